#pragma once

#include <frusta/clip/trace.hpp>

#include "trace/request.hpp"

namespace frusta::explain {

/// How one clipper got from a request to its answer.
struct Explanation {
    ClipRequest request;
    Volume volume;
    ClipperSpec clipper;
    Trace trace;
    ClipAnswer answer;
};

}  // namespace frusta::explain
