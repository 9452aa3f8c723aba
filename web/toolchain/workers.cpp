// Takes the place of raster/src/workers.cpp. Threads need shared memory, which a page from a file cannot
// have.
#include "raster/workers.hpp"

namespace frusta::raster {

struct Workers::Pool {};

Workers::Workers(int /*threads*/) : count_(1), counters_(1) {}

Workers::~Workers() = default;

void Workers::run(const void* task, void (*call)(const void*, int)) {
    call(task, 0);
}

}  // namespace frusta::raster
