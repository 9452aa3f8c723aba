#pragma once

#include <atomic>
#include <memory>
#include <vector>

namespace frusta::raster {

/// A fixed number of threads that share loops. Results must never depend on which worker did what.
class Workers {
public:
    /// 0 threads means one for each core.
    explicit Workers(int threads);
    ~Workers();

    [[nodiscard]] int count() const { return count_; }

    /// Calls `task(worker)` once for each worker number, in parallel, and waits. Exceptions reach the caller.
    template <class Task>
    void run(const Task& task) {
        run(&task, [](const void* erased, int worker) { (*static_cast<const Task*>(erased))(worker); });
    }

    /// Calls `body(index, worker)` for each index below `count`. A worker sees its indices in rising order.
    template <class Body>
    void for_each(int count, const Body& body) {
        std::atomic<int> next = 0;
        run([&](int worker) {
            for (int index = next++; index < count; index = next++) body(index, worker);
        });
    }

    /// Calls `body(column, row, worker)` for each cell of a grid. Rows are dealt out in turn, and a worker
    /// takes from others only when it has done its own. So from call to call most cells stay with the core
    /// that has them in cache.
    template <class Body>
    void for_each_cell(int columns, int rows, const Body& body) {
        for (Counter& counter : counters_) counter.next = 0;
        run([&](int worker) {
            for (int turn = 0; turn < count_; ++turn) {
                const int owner = (worker + turn) % count_;
                for (;;) {
                    const int cell = counters_[owner].next++, row = cell / columns * count_ + owner;
                    if (row >= rows) break;
                    body(cell % columns, row, worker);
                }
            }
        });
    }

private:
    struct alignas(128) Counter {
        std::atomic<int> next;
    };

    void run(const void* task, void (*call)(const void*, int));

    struct Pool;
    int count_;
    std::vector<Counter> counters_;
    std::unique_ptr<Pool> pool_;
};

}  // namespace frusta::raster
