#include "raster/arena.hpp"

#include <algorithm>
#include <frusta/raster/image.hpp>

namespace frusta::raster {

BlockPool::~BlockPool() {
    for (const Slab& slab : slabs_) detail::free_aligned(slab.bytes, slab.size);
}

std::byte* BlockPool::take(std::size_t bytes) {
    // Large enough that most frames need one. Pages that stay untouched cost no memory.
    constexpr std::size_t slab_bytes = std::size_t{32} << 20;

    const std::scoped_lock lock(mutex_);
    if (taken() + bytes > ceiling) throw BinsOverflow();
    auto slab =
        std::find_if(slabs_.begin(), slabs_.end(), [&](const Slab& s) { return s.size - s.used >= bytes; });
    if (slab == slabs_.end()) {
        const std::size_t size = std::max(bytes, slab_bytes);
        slab = slabs_.insert(slab, {static_cast<std::byte*>(detail::allocate_aligned(size)), size, 0});
    }
    std::byte* block = slab->bytes + slab->used;
    slab->used += bytes;
    taken_.store(taken() + bytes, std::memory_order_relaxed);
    return block;
}

void BlockPool::take_back_all() {
    for (Slab& slab : slabs_) slab.used = 0;
    taken_ = 0;
}

}  // namespace frusta::raster
