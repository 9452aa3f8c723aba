// frusta::clip on its own: a segment through infinity, and a polygon that a window cuts in two.
#include <frusta/clip/registry.hpp>
#include <iostream>
#include <vector>

namespace {

void print(const frusta::ClipPoint& point) {
    std::cout << " (" << point.x / point.w << ", " << point.y / point.w << ")";
}

}  // namespace

int main() {
    const frusta::Registry registry;

    // The ends have w of opposite signs, so the segment leaves by one side and comes back by the other.
    const std::vector<frusta::Segment> segments = {{{0, 0, 0, 1}, {0.5, 0, 0, -1}}};
    std::vector<frusta::SegmentPiece> stretches;
    registry.segment_clipper({"blinn-newell"}, frusta::Volume::frustum())->clip(segments, stretches);
    for (const frusta::SegmentPiece& piece : stretches) {
        std::cout << "t = " << piece.t0 << " to " << piece.t1 << ":";
        print(piece.a);
        print(piece.b);
        std::cout << '\n';
    }

    // An arch whose top is above the window.
    frusta::Polygons polygons;
    polygons.add(std::vector<frusta::ClipPoint>{
        {-3, 0, 0, 1}, {-1, 0, 0, 1}, {0, 4, 0, 1}, {1, 0, 0, 1}, {3, 0, 0, 1}, {0, 6, 0, 1}});
    const frusta::Volume window = frusta::Volume::rect({-4, -2}, {4, 2});
    frusta::PolygonPieces pieces;
    registry.polygon_clipper(frusta::parse_spec("weiler-atherton:number=exact"), window)
        ->clip(polygons, pieces);
    for (const frusta::Ring& ring : pieces.rings) {
        std::cout << "piece:";
        for (const frusta::PieceVertex& vertex : pieces.vertices_of(ring)) {
            print(vertex.position);
        }
        std::cout << '\n';
    }
    return stretches.size() == 2 && pieces.rings.size() == 2 ? 0 : 1;
}
