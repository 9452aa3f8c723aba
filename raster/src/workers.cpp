#include "raster/workers.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <optional>

namespace frusta::raster {

struct Workers::Pool {
    // oneTBB starts no more threads than there are cores unless it is told to.
    std::optional<tbb::global_control> oversubscription;
    tbb::task_arena arena;
};

Workers::Workers(int threads)
    : count_(threads > 0 ? threads : tbb::info::default_concurrency()), counters_(count_) {
    if (count_ == 1) return;
    pool_ = std::make_unique<Pool>();
    if (count_ > tbb::info::default_concurrency()) {
        pool_->oversubscription.emplace(tbb::global_control::max_allowed_parallelism, count_);
    }
    pool_->arena.initialize(count_);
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
