// The fourth channel of a colour counts in few places. Elsewhere it would be dropped in silence.
#include <algorithm>

#include "format/scene_file.hpp"

namespace frusta::scenes {
namespace {

void check_alpha(const Value& value, Loading& loading) {
    if (value.is_table()) return warn_of_idle_alpha(value.table(), loading);
    if (value.is_array()) {
        for (const Value& item : value.items()) check_alpha(item, loading);
    } else if (value.is_text() && parse_color(value.text()).value_or(Color{}).a < 255) {
        loading.warn(value.place() + ": the alpha of " + value.text() +
                     " is ignored; 'opacity' or 'blend' makes a mesh or polygon translucent");
    }
}

}  // namespace

void warn_of_idle_alpha(const Table& table, Loading& loading) {
    // These hold no colours, and some are long.
    static const std::vector<std::string> passed =
        words_of("title about text vertices faces uvs second_uvs normals points segments");
    const bool colors_count = table.has("pattern") || table.has("blend") || table.has("opacity");
    for (const auto& [key, value] : table.entries()) {
        if (std::find(passed.begin(), passed.end(), key) != passed.end()) continue;
        if (key != "colors" || !colors_count) check_alpha(value, loading);
    }
}

}  // namespace frusta::scenes
