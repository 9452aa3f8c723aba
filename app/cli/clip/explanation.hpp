#pragma once

#include <frusta/clip/trace.hpp>

#include "cli/clip/answer.hpp"
#include "cli/clip/request.hpp"

namespace frusta::cli {

/// How one clipper got from a request to its answer.
struct Explanation {
    ClipRequest request;
    Volume volume;
    ClipperSpec clipper;
    Trace trace;
    ClipAnswer answer;
};

}  // namespace frusta::cli
