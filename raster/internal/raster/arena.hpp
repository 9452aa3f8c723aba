// Memory for what is binned. It is all given back at once, and used again, so a warm frame allocates nothing.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>
#include <new>
#include <type_traits>
#include <vector>

namespace frusta::raster {

inline constexpr std::size_t cache_line = 64;

/// The blocks that all workers draw on.
class BlockPool {
public:
    BlockPool() = default;
    ~BlockPool();

    /// `bytes` is a multiple of the cache line.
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
            left_ = bytes > block_bytes ? bytes : block_bytes;
            next_ = pool_->take(left_);
        }
        T* room = reinterpret_cast<T*>(next_);
        next_ += bytes;
        left_ -= bytes;
        return room;
    }

    template <class T>
    [[nodiscard]] T* copy(const T* objects, std::size_t count = 1) {
        T* room = allocate<T>(count);
        std::uninitialized_copy_n(objects, count, room);
        return room;
    }

    /// For when the pool takes its blocks back.
    void forget() { left_ = 0; }

private:
    static constexpr std::size_t block_bytes = std::size_t{64} << 10;

    BlockPool* pool_;
    std::byte* next_ = nullptr;
    std::size_t left_ = 0;
};

}  // namespace frusta::raster
