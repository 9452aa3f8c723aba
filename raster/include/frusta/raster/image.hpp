#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace frusta {

/// Eight bits a channel, in the byte order of image files. No gamma is applied anywhere.
struct alignas(4) Color {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 255;

    friend bool operator==(Color, Color) = default;
};

/// The opaque colour 0xrrggbb.
constexpr Color rgb(std::uint32_t hex) {
    return {static_cast<std::uint8_t>(hex >> 16), static_cast<std::uint8_t>(hex >> 8),
            static_cast<std::uint8_t>(hex)};
}

struct Size {
    int width = 0;
    int height = 0;

    [[nodiscard]] std::size_t area() const { return static_cast<std::size_t>(width) * height; }
    [[nodiscard]] double aspect() const { return static_cast<double>(width) / height; }

    friend bool operator==(Size, Size) = default;
};

/// The longest side of an image or texture, in pixels.
inline constexpr int max_image_side = 16384;

namespace detail {
/// Memory that starts on a cache line, and lies on huge pages if it is large and the system has them.
[[nodiscard]] void* allocate_aligned(std::size_t bytes);
void free_aligned(void* memory, std::size_t bytes);

template <class T>
struct AlignedAllocator {
    using value_type = T;

    AlignedAllocator() = default;
    template <class Other>
    AlignedAllocator(const AlignedAllocator<Other>& /*other*/) {}
    T* allocate(std::size_t count) { return static_cast<T*>(allocate_aligned(count * sizeof(T))); }
    void deallocate(T* memory, std::size_t count) { free_aligned(memory, count * sizeof(T)); }
    bool operator==(const AlignedAllocator&) const = default;
};
}  // namespace detail

/// A value for each pixel, row by row from the top.
template <class T>
class Grid {
public:
    Grid() = default;
    explicit Grid(Size size, T value = {}) : size_(size), pixels_(size.area(), value) {}
    Grid(const Grid&) = default;
    Grid& operator=(const Grid&) = default;
    /// A move leaves a grid of size 0 by 0.
    Grid(Grid&& other) noexcept { *this = std::move(other); }
    Grid& operator=(Grid&& other) noexcept {
        size_ = std::exchange(other.size_, {});
        pixels_ = std::exchange(other.pixels_, {});
        return *this;
    }

    [[nodiscard]] Size size() const { return size_; }
    [[nodiscard]] int width() const { return size_.width; }
    [[nodiscard]] int height() const { return size_.height; }

    [[nodiscard]] T& at(int x, int y) { return pixels_[index(x, y)]; }
    [[nodiscard]] const T& at(int x, int y) const { return pixels_[index(x, y)]; }
    [[nodiscard]] std::span<T> pixels() { return pixels_; }
    [[nodiscard]] std::span<const T> pixels() const { return pixels_; }
    [[nodiscard]] std::span<T> row(int y) { return pixels().subspan(index(0, y), size_.width); }
    [[nodiscard]] std::span<const T> row(int y) const { return pixels().subspan(index(0, y), size_.width); }

    /// Keeps the storage if it is large enough. The values are then unspecified.
    void resize(Size size) {
        size_ = size;
        pixels_.resize(size.area());
    }

    friend bool operator==(const Grid&, const Grid&) = default;

private:
    [[nodiscard]] std::size_t index(int x, int y) const {
        return static_cast<std::size_t>(y) * size_.width + x;
    }

    Size size_;
    std::vector<T, detail::AlignedAllocator<T>> pixels_;
};

using Image = Grid<Color>;

}  // namespace frusta
