#include "raster/workers.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace frusta::raster {

struct Workers::Pool {
    tbb::task_arena arena;
};

Workers::Workers(int threads)
    : count_(threads > 0 ? threads : tbb::info::default_concurrency()), counters_(count_) {
    if (count_ == 1) return;
    pool_ = std::make_unique<Pool>();
    // More threads than cores would need a oneTBB setting for the whole process, so the rest take turns.
    pool_->arena.initialize(std::min(count_, tbb::info::default_concurrency()));
}

Workers::~Workers() = default;

void Workers::run(const void* task, void (*call)(const void*, int)) {
    if (!pool_) return call(task, 0);
    pool_->arena.execute([&] {
        tbb::parallel_for(
            0, count_, [&](int worker) { call(task, worker); }, tbb::simple_partitioner());
    });
}

}  // namespace frusta::raster
