// The built-in clippers, made once and picked by what they promise.
#pragma once

#include <frusta/clip/registry.hpp>
#include <string>
#include <vector>

namespace frusta::testing {

inline const Registry& registry() {
    static const Registry clippers;
    return clippers;
}

inline std::vector<std::string> names_of(Primitive primitive, Promise promise, VolumeKind kind) {
    std::vector<std::string> names;
    for (const ClipperInfo& info : registry().clippers()) {
        if (info.serves(primitive) && info.serves(kind) && info.promise == promise)
            names.push_back(info.name);
    }
    return names;
}

}  // namespace frusta::testing
