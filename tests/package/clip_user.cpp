#include <cstdio>
#include <frusta/clip/registry.hpp>

int main() {
    const frusta::Segment through_infinity{{0, 0, 0, 1}, {0.5, 0, 0, -1}};
    std::vector<frusta::SegmentPiece> pieces;
    frusta::Registry()
        .segment_clipper(frusta::parse_spec("exact"), frusta::Volume::frustum())
        ->clip({&through_infinity, 1}, pieces);
    std::printf("%zu pieces\n", pieces.size());
}
