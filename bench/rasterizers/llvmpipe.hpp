#pragma once

#include "support/workloads.hpp"

namespace frusta::bench {

struct PeerResult {
    double median_ms;
    Image image;
};

/// Draws a workload with llvmpipe at its best. Call it once a process: Mesa reads its thread count only once.
PeerResult run_llvmpipe(const Workload& workload, int threads, double seconds);

}  // namespace frusta::bench
