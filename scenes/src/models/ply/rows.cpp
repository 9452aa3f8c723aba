#include "models/ply/rows.hpp"

#include <utility>

#include "models/scan.hpp"

namespace frusta::scenes {

PlyRows::PlyRows(const ModelFile& file, const PlyHeader& header)
    : file_(file), rest_(header.body), line_(header.line), order_(header.order) {
    if (order_) return;
    // Most files have a line for each row, but the format allows any layout.
    std::size_t rows = 0;
    for (const PlyElement& element : header.elements) rows += element.properties.empty() ? 0 : element.count;
    std::size_t lines = 0;
    for (std::string_view rest = rest_; !rest.empty();)
        lines += trimmed_left(take_line(rest)).empty() ? 0 : 1;
    has_a_line_a_row_ = lines == rows;
}

void PlyRows::start(const PlyElement& element) {
    element_ = &element;
    row_ = {};
    std::size_t least_bytes = 0;
    for (const PlyProperty& property : element.properties) {
        constexpr std::array<std::size_t, 8> sizes = {1, 1, 2, 2, 4, 4, 4, 8};
        least_bytes +=
            order_ ? sizes[static_cast<std::size_t>(property.count_type.value_or(property.type))] : 1;
    }
    if (least_bytes > 0 && element.count > rest_.size() / least_bytes) fail_truncated();
}

template <class T>
double PlyRows::next_binary() {
    if (rest_.size() < sizeof(T)) fail_truncated();
    const T number = number_at<T>(rest_, 0, order_.value_or(std::endian::little));
    rest_.remove_prefix(sizeof(T));
    return number;
}

double PlyRows::next(PlyType type) {
    if (!order_) {
        for (; !rest_.empty() && is_blank(rest_[0]); rest_.remove_prefix(1))
            line_ += rest_[0] == '\n' ? 1 : 0;
        if (rest_.empty()) fail_truncated();
        const std::string_view word = take_word(rest_);
        const std::optional<double> number = parse_number(word);
        if (!number) file_.fail("expected a number, not " + in_quotes(word), line_);
        return *number;
    }
    switch (type) {
        case PlyType::int8: return next_binary<std::int8_t>();
        case PlyType::uint8: return next_binary<std::uint8_t>();
        case PlyType::int16: return next_binary<std::int16_t>();
        case PlyType::uint16: return next_binary<std::uint16_t>();
        case PlyType::int32: return next_binary<std::int32_t>();
        case PlyType::uint32: return next_binary<std::uint32_t>();
        case PlyType::float32: return next_binary<float>();
        default: return next_binary<double>();
    }
}

void PlyRows::read_row() {
    corners.clear();
    corner_uvs.clear();
    for (const PlyProperty& property : element_->properties) {
        if (!property.count_type) {
            const bool is_channel = property.field >= PlyField::red && property.field <= PlyField::blue;
            const double full = !is_channel || property.type >= PlyType::float32 ? 1
                                : property.type == PlyType::uint16               ? 65535
                                                                                 : 255;
            row_[static_cast<std::size_t>(property.field)] = next(property.type) / full;
            continue;
        }
        // Some writers leave an empty list out at the end of a line.
        if (!order_ && &property != element_->properties.data() &&
            (rest_.starts_with('\n') || (has_a_line_a_row_ && rest_of_line().empty()))) {
            continue;
        }
        const double length = next(*property.count_type);
        if (!(length >= 0 && length <= static_cast<double>(rest_.size()))) fail_truncated();
        for (auto left = static_cast<std::size_t>(length); left > 0; --left) {
            const double number = next(property.type);
            if (property.field == PlyField::corners) corners.push_back(number);
            if (property.field == PlyField::corner_uvs) corner_uvs.push_back(number);
        }
    }
    if (!has_a_line_a_row_ || rest_of_line().empty()) return;
    if (!std::exchange(has_warned_, true))
        file_.warn("this line, and maybe others, has more values than the header names; they are skipped",
                   line_);
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
}

void PlyRows::finish() const {
    if (!order_ && !trimmed_left(rest_).empty())
        file_.warn("there are more values than the header names; those after this line are left out", line_);
}

std::string_view PlyRows::rest_of_line() const {
    return trimmed_left(rest_.substr(0, rest_.find('\n')));
}

void PlyRows::fail_truncated() const {
    file_.fail("the file is truncated: it ends within the " + std::to_string(element_->count) + " " +
                   in_quotes(element_->name) + " elements that it claims",
               line());
}

}  // namespace frusta::scenes
