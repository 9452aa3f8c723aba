#include <sys/mman.h>

#include <frusta/raster/image.hpp>
#include <new>

namespace frusta::detail {
namespace {

// A bin's 64 rows lie on 64 small pages, which soon exhausts the processor's table of them.
constexpr std::size_t huge_page = std::size_t{2} << 20;

std::align_val_t alignment_for(std::size_t bytes) {
    return std::align_val_t{bytes >= huge_page ? huge_page : 64};
}

std::size_t rounded_size(std::size_t bytes) {
    const bool worth_a_page = bytes >= huge_page && bytes % huge_page > huge_page / 2;
    return worth_a_page ? (bytes / huge_page + 1) * huge_page : bytes;
}

}  // namespace

void* allocate_aligned(std::size_t bytes) {
    void* memory = ::operator new(rounded_size(bytes), alignment_for(bytes));
#ifdef MADV_HUGEPAGE
    if (bytes >= huge_page) madvise(memory, rounded_size(bytes), MADV_HUGEPAGE);  // advice, which may fail
#endif
    return memory;
}

void free_aligned(void* memory, std::size_t bytes) {
    ::operator delete(memory, alignment_for(bytes));
}

}  // namespace frusta::detail
