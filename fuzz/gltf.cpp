// A glTF file is refused with an Error, or gives a sound model.
#include "sound_model.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    frusta::scenes::check_reader(frusta::scenes::read_gltf, {data, size}, "fuzz.gltf");
    return 0;
}
