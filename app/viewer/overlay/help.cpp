#include <algorithm>
#include <array>

#include "viewer/keys.hpp"
#include "viewer/overlay/panels.hpp"

namespace frusta::viewer {
namespace {

struct HelpColumn {
    std::vector<Line> keys;
    std::vector<Line> meanings;

    void add(const Words& key, const Words& meaning) {
        keys.push_back({key});
        meanings.push_back({meaning});
    }
};

/// Two groups in each.
std::array<HelpColumn, 2> help_columns() {
    std::array<HelpColumn, 2> columns;
    std::string_view group;
    int groups = 0;
    for (const Binding& binding : bindings()) {
        const bool starts_group = binding.group != group;
        group = binding.group;
        if (starts_group) ++groups;
        HelpColumn& column = columns[groups <= 2 ? 0 : 1];
        if (starts_group && !column.keys.empty()) column.add({}, {});
        if (starts_group) column.add({std::string(group), theme::text, true}, {});
        column.add({std::string(binding.label), theme::blue}, {std::string(binding.help), theme::text});
    }
    return columns;
}

}  // namespace

void draw_help(Sheet& sheet) {
    constexpr int border = 14;
    const std::array<HelpColumn, 2> columns = help_columns();
    const Line footer = {{"Drop a scene or model file on the window to open it. Edited files reload."}};
    Size size{border, 0};
    for (const HelpColumn& column : columns) {
        size.width += Sheet::size_of(column.keys).width + Sheet::size_of(column.meanings).width;
        size.height = std::max(size.height, Sheet::size_of(column.keys).height + Sheet::row + 2 * border);
    }
    const drawing::Rect area{std::max(0, (sheet.width() - size.width) / 2),
                             std::max(0, (sheet.height() - size.height) / 2), size.width, size.height};
    sheet.panel(area, theme::rim, drawing::with_alpha(theme::panel, 245));
    sheet.hot_spot(HotSpot::Kind::help, area);

    int x = area.x + border;
    const auto write_column = [&](const std::vector<Line>& lines) {
        for (std::size_t i = 0; i < lines.size(); ++i) {
            sheet.write({x, area.y + border + static_cast<int>(i) * Sheet::row}, lines[i]);
        }
        x += Sheet::size_of(lines).width;
    };
    for (const HelpColumn& column : columns) {
        write_column(column.keys);
        write_column(column.meanings);
    }
    sheet.write({area.x + border, area.bottom() - border - Sheet::row + 3}, footer);
}

}  // namespace frusta::viewer
