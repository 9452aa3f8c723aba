#include "levels/bsp.hpp"

#include <cmath>
#include <frusta/clip/error.hpp>
#include <span>

#include "levels/words.hpp"
#include "limits.hpp"
#include "models/scan.hpp"

namespace frusta::scenes::levels {
namespace {

constexpr std::size_t header_bytes = 8 + 17 * 8;
constexpr std::size_t max_shaders = 4096;  // four times what the game takes
constexpr float max_coordinate = 1e7;      // the game's world ends at 65,536

/// Little-endian fields of four bytes, by their number.
struct Record {
    std::string_view bytes;

    [[nodiscard]] std::uint32_t bits(std::size_t field) const {
        return number_at<std::uint32_t>(bytes, 4 * field);
    }
    [[nodiscard]] int integer(std::size_t field) const { return static_cast<std::int32_t>(bits(field)); }
    [[nodiscard]] float real(std::size_t field) const { return number_at<float>(bytes, 4 * field); }
    /// Map compilers leave rubbish in the attributes that a face does not use.
    [[nodiscard]] float real_or_zero(std::size_t field) const {
        return std::abs(real(field)) <= max_coordinate ? real(field) : 0;
    }
};

/// One of the file's tables.
class Lump {
public:
    Lump(std::string_view file, std::size_t number, const std::string& name, std::size_t record_bytes)
        : record_bytes_(record_bytes) {
        const std::size_t first = Record{file}.bits(2 + 2 * number),
                          length = Record{file}.bits(3 + 2 * number);
        if (length == 0) return;
        if (first > file.size() || length > file.size() - first) {
            throw Error("the file is cut short: it has " + std::to_string(file.size()) + " bytes, and its " +
                        name + " end at byte " + std::to_string(std::uint64_t{first} + length));
        }
        if (length % record_bytes != 0) {
            throw Error("its " + name + " take " + std::to_string(length) +
                        " bytes, which is no multiple of " + std::to_string(record_bytes));
        }
        bytes_ = file.substr(first, length);
    }

    [[nodiscard]] std::string_view bytes() const { return bytes_; }

    /// What `read` makes of each record. Its errors gain the record's `name` and number.
    template <class Read>
    [[nodiscard]] auto read_each(const std::string& name, Read read) const {
        std::vector<decltype(read(Record{}))> all;
        all.reserve(bytes_.size() / record_bytes_);
        try {
            for (std::size_t at = 0; at < bytes_.size(); at += record_bytes_)
                all.push_back(read(Record{bytes_.substr(at, record_bytes_)}));
        } catch (const Error& error) {
            throw Error(name + " " + std::to_string(all.size()) + " " + error.what());
        }
        return all;
    }

private:
    std::string_view bytes_;
    std::size_t record_bytes_;
};

void check_header(std::string_view bytes) {
    if (bytes.size() >= 8) {
        const int first = Record{bytes}.integer(0), version = Record{bytes}.integer(1);
        const char* const game = first == 29 || bytes.starts_with("BSP2")     ? "Quake"
                                 : first == 30                                ? "Half-Life"
                                 : bytes.starts_with("IBSP") && version == 38 ? "Quake II"
                                 : bytes.starts_with("VBSP")                  ? "the Source engine"
                                 : bytes.starts_with("RBSP")                  ? "one of Raven's games"
                                                                              : nullptr;
        if (game != nullptr)
            throw Error("is a level of " + std::string(game) + "; only Quake III's are read");
        if (!bytes.starts_with("IBSP")) throw Error("is no Quake III level, which starts with 'IBSP'");
        // Quake Live and Wolfenstein write 47 on the same tables.
        if (version != 46 && version != 47)
            throw Error("is of version " + std::to_string(version) +
                        ", and a Quake III level is of 46 or 47");
    }
    if (bytes.size() < header_bytes) throw Error("the file is cut short, within its header");
}

/// The two fields at `field`, as a part of `total` things.
BspRange read_range(const Record& record, std::size_t field, std::size_t total, const char* things) {
    const BspRange range{record.bits(field), record.bits(field + 1)};
    if (range.count == 0) return {};
    if (range.first <= total && range.count <= total - range.first) return range;
    throw Error("takes " + std::to_string(record.integer(field + 1)) + " " + things + " from number " +
                std::to_string(record.integer(field)) + ", and the file has " + std::to_string(total));
}

BspShader read_shader(const Record& record) {
    const std::string_view name = record.bytes.substr(0, 64);
    return {game_name(name.substr(0, name.find('\0'))), record.bits(16), record.bits(17)};
}

BspVertex read_vertex(const Record& record) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (!(std::abs(record.real(axis)) <= max_coordinate)) throw Error("is NaN, or farther out than 1e7");
    }
    const auto channel = [&](std::size_t i) { return static_cast<std::uint8_t>(record.bytes[40 + i]); };
    return {{record.real(0), record.real(1), record.real(2)},
            {record.real_or_zero(3), record.real_or_zero(4)},
            {record.real_or_zero(5), record.real_or_zero(6)},
            {record.real_or_zero(7), record.real_or_zero(8), record.real_or_zero(9)},
            {channel(0), channel(1), channel(2), channel(3)}};
}

BspFace read_face(const Record& record, const Bsp& bsp) {
    constexpr int polygon = 1, patch = 2, mesh = 3, flare = 4;
    const int kind = record.integer(2);
    if (kind == flare) return {};
    if (kind != polygon && kind != patch && kind != mesh)
        throw Error("is of the unknown kind " + std::to_string(kind));
    BspFace face{kind == patch ? BspFace::Kind::patch : BspFace::Kind::triangles, record.bits(0),
                 read_range(record, 3, bsp.vertices.size(), "vertices")};
    if (face.shader >= bsp.shaders.size()) {
        throw Error("has shader " + std::to_string(record.integer(0)) + ", and the file has " +
                    std::to_string(bsp.shaders.size()));
    }
    // The game lights a face at its vertices if its lightmap is not in the file.
    if (record.bits(7) < bsp.lightmaps.size() / lightmap_bytes) face.lightmap = record.integer(7);
    if (kind == patch) {
        face.grid = {record.integer(24), record.integer(25)};
        const auto is_valid = [](int side) { return side >= 3 && side % 2 == 1; };
        if (is_valid(face.grid.width) && is_valid(face.grid.height) &&
            face.grid.area() <= face.vertices.count)
            return face;
        throw Error("is a patch of " + std::to_string(face.grid.width) + " by " +
                    std::to_string(face.grid.height) + " points with " + std::to_string(face.vertices.count) +
                    " vertices; a side is odd, and at least 3");
    }
    face.corners = read_range(record, 5, bsp.corners.size(), "corners");
    if (face.corners.count % 3 != 0)
        throw Error("has " + std::to_string(face.corners.count) + " corners, which make no whole triangles");
    return face;
}

/// Faces may share corners, so the total is bounded as it is checked.
void check_corners(const Bsp& bsp) {
    std::size_t checked = 0;
    for (std::size_t number = 0; number < bsp.faces.size(); ++number) {
        const BspFace& face = bsp.faces[number];
        if ((checked += face.corners.count) > 3 * max_generated_primitives)
            throw Error("its faces pass the limit of " + std::to_string(max_generated_primitives) +
                        " triangles");
        for (const std::uint32_t corner :
             std::span(bsp.corners).subspan(face.corners.first, face.corners.count)) {
            if (corner < face.vertices.count) continue;
            throw Error("face " + std::to_string(number) + " has a corner at vertex " +
                        std::to_string(corner) + " of its " + std::to_string(face.vertices.count));
        }
    }
}

}  // namespace

Bsp parse_bsp(std::string_view bytes) {
    check_header(bytes);
    Bsp bsp;
    bsp.entities = Lump(bytes, 0, "entities", 1).bytes();
    bsp.lightmaps = Lump(bytes, 14, "lightmaps", lightmap_bytes).bytes();
    bsp.shaders = Lump(bytes, 1, "shaders", 72).read_each("shader", read_shader);
    if (bsp.shaders.size() > max_shaders)
        throw Error("its shaders pass the limit of " + std::to_string(max_shaders));
    bsp.vertices = Lump(bytes, 10, "vertices", 44).read_each("vertex", read_vertex);
    bsp.corners =
        Lump(bytes, 11, "corners", 4).read_each("corner", [](Record record) { return record.bits(0); });
    bsp.faces = Lump(bytes, 13, "faces", 104).read_each("face", [&](Record record) {
        return read_face(record, bsp);
    });
    bsp.models = Lump(bytes, 7, "models", 40).read_each("model", [&](Record record) {
        return read_range(record, 6, bsp.faces.size(), "faces");
    });
    if (bsp.models.empty()) throw Error("it has no model of the world");
    check_corners(bsp);
    return bsp;
}

}  // namespace frusta::scenes::levels
