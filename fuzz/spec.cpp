// A SPEC is refused with an Error, or reads back from its own text.
#include <cstdlib>
#include <frusta/clip/error.hpp>
#include <frusta/clip/registry.hpp>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    static const frusta::Registry registry;
    std::optional<frusta::ClipperSpec> spec;
    try {
        spec = frusta::parse_spec({data, size});
    } catch (const frusta::UsageError&) {
        return 0;
    }
    if (frusta::parse_spec(to_string(*spec)) != *spec) std::abort();
    try {
        if (registry.find(*spec).name != spec->name) std::abort();
    } catch (const frusta::Error&) {
        return 0;
    }
    return 0;
}
