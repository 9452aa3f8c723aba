#include "raster/samples.hpp"

namespace frusta::raster {

void SampleMean::add(std::size_t number, const Image& picture, Workers& workers) {
    const int channels = 4 * picture.width();
    sums_.resize({channels, picture.height()});
    mean_.resize(picture.size());
    workers.for_each(picture.height(), [&, number, channels](int y, int) {
        constexpr int count = rotated_grid.size();
        const auto* __restrict from = reinterpret_cast<const std::uint8_t*>(&picture.at(0, y));
        auto* __restrict mean = reinterpret_cast<std::uint8_t*>(&mean_.at(0, y));
        std::uint16_t* __restrict sums = &sums_.at(0, y);
        if (number == 0) {
            for (int i = 0; i < channels; ++i) sums[i] = from[i];
        } else if (number + 1 < count) {
            for (int i = 0; i < channels; ++i) sums[i] = static_cast<std::uint16_t>(sums[i] + from[i]);
        } else {
            for (int i = 0; i < channels; ++i)
                mean[i] = static_cast<std::uint8_t>((sums[i] + from[i] + count / 2) / count);
        }
    });
}

}  // namespace frusta::raster
