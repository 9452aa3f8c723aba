// Counts every allocation of a test program. It replaces `operator new`, so one source file a program
// includes it.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <new>

namespace frusta::testing {

inline std::atomic<long> allocations = 0;

inline void* counted_allocation(std::size_t bytes, std::size_t alignment) {
    ++allocations;
    if (void* memory = std::aligned_alloc(alignment, (bytes / alignment + 1) * alignment)) {
        return memory;
    }
    throw std::bad_alloc();
}

}  // namespace frusta::testing

void* operator new(std::size_t bytes) {
    return frusta::testing::counted_allocation(bytes, alignof(std::max_align_t));
}
void* operator new(std::size_t bytes, std::align_val_t alignment) {
    return frusta::testing::counted_allocation(bytes,
                                               std::max(static_cast<std::size_t>(alignment), sizeof(void*)));
}
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
    ++frusta::testing::allocations;
    return std::malloc(std::max<std::size_t>(bytes, 1));
}
void operator delete(void* memory) noexcept {
    std::free(memory);
}
void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
    std::free(memory);
}
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
    std::free(memory);
}
void operator delete(void* memory, std::size_t /*bytes*/, std::align_val_t /*alignment*/) noexcept {
    std::free(memory);
}
