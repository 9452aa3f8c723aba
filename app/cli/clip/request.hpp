// One input line of `frusta clip`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <frusta/clip/registry.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "cli/json_text.hpp"

namespace frusta::cli {

inline constexpr std::size_t max_request_bytes = std::size_t{128} << 20;
/// Numbers, strings, arrays and objects in a line: a million points, and their volume.
inline constexpr std::size_t max_request_values = 6'000'000;
inline constexpr int max_request_depth = 64;

/// A volume as a line gives it. Comparing two is far cheaper than building one.
struct VolumeRequest {
    enum class Form : std::uint8_t { frustum, rect, polygon, hull };

    Form form = Form::frustum;
    std::vector<glm::dvec3> points;  ///< a rect has its least and its greatest corner

    /// Throws Error for one that is empty, flat or self-crossing.
    [[nodiscard]] Volume build() const;
    [[nodiscard]] static VolumeRequest of(const Volume& volume);

    friend bool operator==(const VolumeRequest&, const VolumeRequest&) = default;
};

struct ClipRequest {
    enum class Form : std::uint8_t { segment, line, polygon, polyline };

    std::string id;  ///< as JSON; empty for none
    Form form = Form::segment;
    std::vector<ClipPoint> points;
    std::vector<std::vector<ClipPoint>> holes;
    VolumeRequest volume;

    [[nodiscard]] Primitive primitive() const {
        return form == Form::polygon ? Primitive::polygon : Primitive::segment;
    }

    /// The key that gives the points.
    [[nodiscard]] const char* key() const;

    /// Between each point and the next.
    [[nodiscard]] std::vector<Segment> segments() const;

    /// The polygon with its holes, as a batch of one.
    [[nodiscard]] Polygons polygons() const;

    friend bool operator==(const ClipRequest&, const ClipRequest&) = default;
};

/// Fills an empty request from a line of UTF-8. Throws Error, naming the key and the cause; the id is
/// already set then, if the line is JSON at all.
void read_request(std::string_view line, ClipRequest& request);

/// The start of the request's line, or of its answer: an object with the id, if there is one.
[[nodiscard]] JsonObject object_for(const ClipRequest& request);

/// The line, without its end, that reads back as the same request.
[[nodiscard]] std::string to_json(const ClipRequest& request);

/// "[x, y, z, w]"
[[nodiscard]] std::string json_point(const ClipPoint& point);

}  // namespace frusta::cli
