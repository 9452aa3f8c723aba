// Draws one frame with each clipper, and finds out all that a report says about it.
#pragma once

#include <string>
#include <vector>

#include "cli/clip/explanation.hpp"
#include "cli/draw_options.hpp"
#include "compare/audit.hpp"
#include "drawing/shapes.hpp"

namespace frusta::compare {

inline constexpr std::size_t max_columns = 64;

/// One clipper that is compared.
struct Column {
    std::string label;  ///< the SPEC as typed
    ClipperInfo clipper;
    Slots slots;    ///< it fills those that it serves, and the defaults fill the other
    bool has_work;  ///< whether the scene has primitives of a kind that it serves
};

struct Result {
    Column column;
    Image image;
    Difference difference;

    // The rest is left out of a glance.
    Measures measures;
    PrimitiveStatistics work;  ///< in the slots that the clipper fills
    double clip_ms = 0;
    double frame_ms = 0;
    std::optional<drawing::Point> worst_spot;  ///< a pixel of the image, in the thick of the artifacts
    std::optional<Primitive> blamed;           ///< the kind of the primitive behind it
    std::optional<cli::Explanation> trace;     ///< of that primitive

    [[nodiscard]] const Counts& counts() const { return difference.counts; }
};

struct Study {
    View view;
    Look look;
    Image reference;
    int pixel_scale = 1;
    bool reference_is_unbridged = false;
    bool has_segments = false;
    bool has_polygons = false;
    bool cuts_anything = false;
    std::vector<Result> results;
    std::vector<std::string> left_out;  ///< clippers that cannot serve the scene's volumes

    /// The one with the most artifacts, if any has some.
    [[nodiscard]] const Result* worst() const;
};

class Comparer {
public:
    /// The columns are the options' clippers, else the scene's, else all that can serve it. Throws as
    /// Registry::find and Registry::require do.
    Comparer(const Scene& scene, const cli::DrawOptions& options, const View& view);

    [[nodiscard]] std::span<const Column> columns() const { return columns_; }

    /// The pictures and their differences alone.
    [[nodiscard]] Study glance(const View& view, std::span<const Column> columns);
    [[nodiscard]] Study study(const View& view);

private:
    void add_column(const std::string& label, const View& view);
    void use(const Column& column);
    void time_frame(const View& view, const Statistics& first, Result& result);

    const Scene& scene_;
    Renderer renderer_;
    Registry built_in_;
    std::vector<Column> columns_;
    std::vector<std::string> left_out_;
};

}  // namespace frusta::compare
