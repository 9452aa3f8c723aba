// Draws one frame with each clipper, and finds out all that a report says about it.
#pragma once

#include <frusta/compare/difference.hpp>
#include <glm/vec2.hpp>
#include <span>
#include <string>
#include <vector>

namespace frusta::compare {

inline constexpr std::size_t max_columns = 64;

/// The clipper for each kind of primitive.
struct Slots {
    ClipperSpec segments;
    ClipperSpec polygons;

    [[nodiscard]] const ClipperSpec& operator[](Primitive kind) const {
        return kind == Primitive::segment ? segments : polygons;
    }
    [[nodiscard]] bool are_both(const ClipperSpec& spec) const {
        return segments == spec && polygons == spec;
    }
};

/// One clipper that is compared.
struct Column {
    std::string label;  ///< the SPEC as typed
    ClipperInfo clipper;
    Slots slots;    ///< it fills those that it serves, and the defaults fill the other
    bool has_work;  ///< whether the scene has primitives of a kind that it serves
};

struct Measures {
    /// Edges along the volume's boundary that run back over another, with no area between the two.
    std::int64_t bridging_edges = 0;
    /// The farthest that a vertex lies from the other clipper's outline, in drawn pixels. Primitives of which
    /// one clipper leaves nothing are not measured.
    double vertex_error = 0;
};

/// A primitive behind an artifact, with the volume and the clipper that spoil it.
struct Culprit {
    Primitive kind;
    std::vector<std::vector<ClipPoint>> rings;  ///< the outline and its holes, or the two ends of a segment
    Volume volume;
    ClipperSpec clipper;  ///< with the options that the renderer gave it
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
    std::optional<glm::ivec2> worst_spot;  ///< a pixel of the image, in the thick of the artifacts
    std::optional<Culprit> culprit;        ///< of that pixel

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

struct CompareOptions {
    /// SPECs. Without any, the columns are the scene's clippers, or else all that can serve it.
    std::vector<std::string> clippers;
    RendererOptions renderer;
    Registry registry;
};

class Comparer {
public:
    /// The scene must outlive it. Throws as Registry::find and Registry::require do.
    Comparer(const Scene& scene, const View& view, const CompareOptions& options = {});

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
    std::vector<Column> columns_;
    std::vector<std::string> left_out_;
};

}  // namespace frusta::compare
