// Memory for what is binned. It is all given back at once, and used again, so a warm frame allocates nothing.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <mutex>
#include <new>
#include <type_traits>
#include <vector>

namespace frusta::raster {

inline constexpr std::size_t cache_line = 64;

/// Starts to fetch memory. What is binned goes from one core to another and back, which can be as slow as
/// main memory.
template <int locality = 3>
inline void prefetch(const void* memory, std::size_t bytes) {
    for (std::size_t i = 0; i < bytes; i += cache_line) {
        __builtin_prefetch(static_cast<const std::byte*>(memory) + i, 0, locality);
        asm volatile("");  // or g++ finds that the loop has no effect, and drops it
    }
}

inline void prefetch_to_write(const std::byte* memory, std::size_t bytes) {
    for (std::size_t i = 0; i < bytes; i += cache_line) {
#ifdef __x86_64__
        asm("prefetchw (%0)" : : "r"(memory + i));  // the built-in would only fetch it to read
#else
        __builtin_prefetch(memory + i, 1);
#endif
    }
}

/// The bins would take more memory than they may.
struct BinsOverflow : std::exception {};

/// The blocks that all workers draw on.
class BlockPool {
public:
    BlockPool() = default;
    ~BlockPool();

    std::size_t ceiling = 0;  ///< in bytes

    /// `bytes` is a multiple of the cache line. Throws BinsOverflow if that would pass the ceiling.
    [[nodiscard]] std::byte* take(std::size_t bytes);
    [[nodiscard]] std::size_t taken() const { return taken_.load(std::memory_order_relaxed); }
    void take_back_all();

private:
    struct Slab {
        std::byte* bytes;
        std::size_t size;
        std::size_t used;
    };

    std::mutex mutex_;
    std::vector<Slab> slabs_;
    std::atomic<std::size_t> taken_ = 0;
};

/// One worker's share of a pool.
class Arena {
public:
    explicit Arena(BlockPool& pool) : pool_(&pool) {}

    /// Uninitialised room for `count` objects, starting on a cache line.
    template <class T>
    [[nodiscard]] T* allocate(std::size_t count = 1) {
        static_assert(std::is_trivially_destructible_v<T>);
        const std::size_t bytes = (count * sizeof(T) + cache_line - 1) / cache_line * cache_line;
        if (bytes > left_) {
            const std::size_t block = bytes > block_bytes ? bytes : block_bytes;
            next_ = pool_->take(block);
            left_ = block;
            prefetch_to_write(next_, look_ahead);
        }
        T* room = reinterpret_cast<T*>(next_);
        if (left_ > look_ahead)
            prefetch_to_write(next_ + look_ahead, std::min({bytes, look_ahead, left_ - look_ahead}));
        next_ += bytes;
        left_ -= bytes;
        return room;
    }

    template <class T>
    [[nodiscard]] T* copy(const T& object) {
        return new (allocate<T>()) T(object);
    }

    /// For when the pool takes its blocks back.
    void forget() { left_ = 0; }

private:
    static constexpr std::size_t block_bytes = std::size_t{64} << 10;
    static constexpr std::size_t look_ahead = 2048;

    BlockPool* pool_;
    std::byte* next_ = nullptr;
    std::size_t left_ = 0;
};

}  // namespace frusta::raster
