#pragma once

#include <array>

#include "models/ply/header.hpp"

namespace frusta::scenes {

/// The rows of a PLY file's body, from text or binary.
class PlyRows {
public:
    PlyRows(const ModelFile& file, const PlyHeader& header);

    /// Fails if the file has no room for the element's rows.
    void start(const PlyElement& element);
    void read_row();
    /// Warns of what is left.
    void finish() const;

    /// Colours that are whole numbers are scaled to run from 0 to 1.
    [[nodiscard]] double value(PlyField field) const { return row_[static_cast<std::size_t>(field)]; }
    [[nodiscard]] glm::dvec3 triple(PlyField first) const {
        const auto at = static_cast<std::size_t>(first);
        return {row_[at], row_[at + 1], row_[at + 2]};
    }
    std::vector<double> corners, corner_uvs;  ///< the lists of the row

    /// 0 in a binary body, which has no lines.
    [[nodiscard]] std::size_t line() const { return order_ ? 0 : line_; }

private:
    template <class T>
    double next_binary();
    double next(PlyType type);
    [[nodiscard]] std::string_view rest_of_line() const;
    [[noreturn]] void fail_truncated() const;

    const ModelFile& file_;
    std::string_view rest_;
    std::size_t line_;
    std::optional<std::endian> order_;
    bool has_a_line_a_row_ = false;
    bool has_warned_ = false;
    const PlyElement* element_ = nullptr;
    std::array<double, static_cast<std::size_t>(PlyField::other) + 1> row_{};
};

}  // namespace frusta::scenes
