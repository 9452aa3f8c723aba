// The coverage and depth of large polygons, in squares of 4 by 4 pixels. The tile knows how far its squares
// reach, so most of what is hidden is dropped before a pixel is looked at.

namespace frusta::raster::HWY_NAMESPACE {

inline constexpr int square_pixels = strip_width * strip_width;

HWY_INLINE unsigned address_of_square(unsigned square) {
    return square % strip_count * strip_pixels + square / strip_count * square_pixels;
}

/// A polygon's depth in a tile, as the depth at a square's first pixel plus an offset within the square.
struct DepthPlane {
    glm::vec3 plane;
    float nearest, farthest;
    float least_offset;

    HWY_INLINE DepthPlane(const Tile& tile, const Interpolants& interpolants)
        : plane(interpolants.depth.x, interpolants.depth.y,
                value_at(interpolants.depth, {tile.left, tile.top})),
          nearest(interpolants.nearest),
          farthest(interpolants.farthest),
          least_offset(std::min(plane.x * 3, 0.0F) + std::min(plane.y * 3, 0.0F)) {}

    /// For a vector of squares from `strip` on.
    [[nodiscard]] HWY_INLINE Floats at_squares(int strip, int band) const {
        return splat(plane.x) * load(&strip_tables.left[strip]) +
               splat(plane.y * static_cast<float>(band * strip_width) + plane.z);
    }
    [[nodiscard]] HWY_INLINE Floats offsets(int lane) const {
        return splat(plane.x) * load(&strip_tables.x[lane]) + splat(plane.y) * load(&strip_tables.y[lane]);
    }
    [[nodiscard]] HWY_INLINE Floats bounded(Floats depth) const { return clamp(depth, nearest, farthest); }

    /// A bit for each square of a band in which some pixel of the plane may pass the depth test. Rounding is
    /// monotonic, so this is never wrong.
    [[nodiscard]] HWY_INLINE std::uint32_t open_squares(const Tile& tile, int band) const {
        std::uint64_t open = 0;
#pragma GCC unroll 4
        for (int strip = 0; strip < strip_count; strip += lane_count) {
            open |= bits_of(at_most(bounded(at_squares(strip, band) + splat(least_offset)),
                                    load(&tile.farthest[band * strip_count + strip])))
                    << strip;
        }
        return static_cast<std::uint32_t>(open);
    }
};

/// The columns of the tile that a command's polygon lies within; both are included.
HWY_INLINE glm::ivec2 columns_of(const Tile& tile, const DrawPolygon& command) {
    return {std::max(command.left - tile.left, 0), std::min(command.right - tile.left, bin_size - 1)};
}

/// Regroups four rows of a coverage as 16 squares, each of 16 bits in the order of its pixels.
HWY_INLINE void regroup_as_squares(const std::uint64_t* rows, std::uint64_t columns, std::uint16_t* squares) {
#if HWY_TARGET == HWY_SCALAR
    for (int strip = 0; strip < strip_count; ++strip) {
        squares[strip] = 0;
        for (int y = 0; y < 4; ++y)
            squares[strip] |= static_cast<std::uint16_t>(((rows[y] & columns) >> 4 * strip & 15) << 4 * y);
    }
#else
    // Each byte of a row holds two squares' nibbles. Even squares go to one word, and odd ones to another.
    constexpr std::uint64_t low = 0x0f0f0f0f0f0f0f0f;
    constexpr hn::FixedTag<std::uint64_t, 2> pair_tag;
    constexpr hn::FixedTag<std::uint8_t, 16> bytes_tag;
    constexpr hn::FixedTag<std::uint16_t, 8> words_tag;
    const auto first = hn::LoadU(pair_tag, rows) & hn::Set(pair_tag, columns);
    const auto second = hn::LoadU(pair_tag, rows + 2) & hn::Set(pair_tag, columns);
    const auto above = hn::InterleaveLower(pair_tag, first, second),
               below = hn::InterleaveUpper(pair_tag, first, second);
    const auto nibbles = hn::Set(pair_tag, low);
    const auto even = hn::BitCast(bytes_tag, (above & nibbles) | hn::ShiftLeft<4>(below & nibbles));
    const auto odd =
        hn::BitCast(bytes_tag, (hn::ShiftRight<4>(above) & nibbles) | hn::AndNot(nibbles, below));
    const auto upper_halves = hn::InterleaveLower(bytes_tag, even, odd),
               lower_halves = hn::InterleaveUpper(bytes_tag, even, odd);
    hn::StoreU(hn::BitCast(words_tag, hn::InterleaveLower(bytes_tag, upper_halves, lower_halves)), words_tag,
               squares);
    hn::StoreU(hn::BitCast(words_tag, hn::InterleaveUpper(bytes_tag, upper_halves, lower_halves)), words_tag,
               squares + 8);
#endif
}

/// The squares of a polygon that are worth testing.
struct Squares {
    static constexpr int most = strip_count * strip_count;

    Items<std::int32_t, most + lane_count> list;  ///< indices into the arrays below, and into Tile::farthest
    int count = 0;
    Items<std::uint16_t, most> covered;
    Items<float, most> depth;

    HWY_INLINE void add_band(int band, std::uint32_t open, const DepthPlane& plane) {
        constexpr hn::Rebind<std::uint16_t, decltype(int_tag)> bits_tag;
#pragma GCC unroll 4
        for (int strip = 0; strip < strip_count; strip += lane_count) {
            const int first = band * strip_count + strip;
            const Ints bits = hn::PromoteTo(int_tag, hn::LoadU(bits_tag, &covered[first]));
            store(plane.at_squares(strip, band), &depth[first]);
            count += store_masked(iota() + splat(first), (bits > splat(0)) & mask_from_bits(open >> strip),
                                  &list[count]);
        }
    }
};

/// Puts behind everything the lanes whose bits are clear.
HWY_INLINE Ints without_uncovered(Ints depth, std::uint64_t covered) {
#if HWY_TARGET == HWY_AVX2
    alignas(cache_line) static constexpr auto table = [] {
        std::array<std::array<std::int32_t, 8>, 256> flags{};
        for (int i = 0; i < 8 * 256; ++i) flags[i / 8][i % 8] = (i / 8 >> i % 8 & 1) != 0 ? 0 : uncovered;
        return flags;
    }();
    return depth | load(table[covered & 255].data());
#else
    return select(mask_from_bits(covered), depth, splat(uncovered));
#endif
}

/// Adds the vectors that may show to the tile's list. `cover_vector(address, depth)` says whether one may.
template <class CoverVector>
HWY_INLINE void cover_squares(Tile& HWY_RESTRICT tile, const Squares& squares, const DepthPlane& plane,
                              const CoverVector& cover_vector) {
    std::int32_t* const first_kept = tile.unshaded.room_for(squares.count * square_pixels / lane_count);
    std::int32_t* kept = first_kept;
    std::array<Floats, square_pixels / lane_count> offsets;
    for (int lane = 0; lane < square_pixels; lane += lane_count)
        offsets[lane / lane_count] = plane.offsets(lane);
    const Floats nearest = splat(plane.nearest), farthest = splat(plane.farthest);
    for (int i = 0, count = squares.count; i < count; ++i) {
        const auto square = static_cast<unsigned>(squares.list[i]);
        const unsigned first = address_of_square(square);
        const Floats corner = splat(squares.depth[square]);
        const std::uint64_t covered = squares.covered[square];
#pragma GCC unroll 4
        for (int lane = 0; lane < square_pixels; lane += lane_count) {
            const Ints depth =
                bits_as_ints(hn::Min(hn::Max(corner + offsets[lane / lane_count], nearest), farthest));
            const int address = *kept = static_cast<int>(first) + lane;
            kept += cover_vector(address, without_uncovered(depth, covered >> lane)) ? 1 : 0;
        }
    }
    tile.unshaded.passed_count += static_cast<int>(kept - first_kept);
}

struct LeaveTag {
    Tile& tile;
    Ints tag;

    HWY_INLINE bool operator()(int address, Ints depth) const { return leave_tag(tile, address, depth, tag); }
};

struct AddCandidates {
    const Tile& tile;
    FragmentQueue& queue;
    const std::array<PolygonPlanes, 2>& planes;
    Ints tag;

    HWY_INLINE bool operator()(int address, Ints depth) const {
        const Mask hidden = depth > bits_as_ints(load(&tile.depth[address]));
        if (all(hidden)) return false;
        queue.note(depth | flag_if(hidden, uncovered), tag);
        queue.add(address);
        if (queue.is_full()) queue.take_from(OnePolygon{planes});
        return true;
    }
};

HWY_INLINE void update_farthest(Tile& tile, const Squares& squares) {
    for (int i = 0; i < squares.count; ++i) {
        const auto square = static_cast<unsigned>(squares.list[i]);
        const float* depths = &tile.depth[address_of_square(square)];
        Floats farthest = load(depths);
#pragma GCC unroll 4
        for (int lane = lane_count; lane < square_pixels; lane += lane_count)
            farthest = hn::Max(farthest, load(depths + lane));
        tile.farthest[square] = hn::GetLane(hn::MaxOfLanes(float_tag, farthest));
    }
}

/// For a probe, or if the binner could not count the polygon's pixels.
HWY_NOINLINE void count_coverage(Tile& tile, const DrawPolygon& command, const Coverage& coverage,
                                 std::uint64_t columns) {
    for (int row = command.header.first; row < command.header.last; ++row) {
        std::uint64_t bits = coverage[row] & columns;
        if (!command.polygon->is_counted) tile.fragments += std::popcount(bits);
        for (; tile.canvas->probe && bits != 0; bits &= bits - 1)
            ++tile.hits[address_of(std::countr_zero(bits), row)];
    }
}

/// Finds the squares where the polygon may show. Returns whether there are any.
HWY_NOINLINE bool find_squares(Tile& tile, const DrawPolygon& command, const DepthPlane& plane,
                               Squares& squares) {
    const glm::ivec2 box = columns_of(tile, command);
    const std::uint32_t strips = (2U << box.y / strip_width) - (1U << box.x / strip_width);
    std::array<std::uint32_t, strip_count> open;
    std::uint32_t open_bands = 0;
    for (int band = command.header.first / strip_width; band * strip_width < command.header.last; ++band) {
        open[band] = plane.open_squares(tile, band) & strips;
        open_bands |= (open[band] != 0 ? 1U : 0U) << band;
    }
    const bool must_count = tile.canvas->probe || !command.polygon->is_counted;
    if (open_bands == 0 && !must_count) return false;

    int top = command.header.first, bottom = command.header.last;
    if (!must_count) {
        top = std::max(top, std::countr_zero(open_bands) * strip_width);
        bottom = std::min(bottom, static_cast<int>(std::bit_width(open_bands)) * strip_width);
    }
    Coverage coverage;
    cover(tile, *command.polygon, top, bottom, coverage);
    const std::uint64_t columns = ~std::uint64_t{0} >> (bin_size - (tile.scissor.right - tile.scissor.left))
                                                           << tile.scissor.left;
    if (must_count) count_coverage(tile, command, coverage, columns);

    for (; open_bands != 0; open_bands &= open_bands - 1) {
        const int band = std::countr_zero(open_bands);
        regroup_as_squares(&coverage[band * strip_width], columns, &squares.covered[band * strip_count]);
        squares.add_band(band, open[band], plane);
    }
    return squares.count > 0;
}

/// If `hides_more`, other polygons are yet to come.
HWY_NOINLINE void cover_polygon(Tile& tile, const DrawPolygon& command, Tag tag, bool hides_more) {
    const DepthPlane plane(tile, command.polygon->interpolants);
    Squares squares;
    if (!find_squares(tile, command, plane, squares)) return;
    cover_squares(tile, squares, plane, LeaveTag{tile, splat(tag)});
    if (hides_more) update_farthest(tile, squares);
}

HWY_NOINLINE void cover_as_candidates(Tile& tile, const DrawPolygon& command, Tag tag, FragmentQueue& queue) {
    const DepthPlane plane(tile, command.polygon->interpolants);
    Squares squares;
    if (!find_squares(tile, command, plane, squares)) return;
    const std::array<PolygonPlanes, 2> planes = planes_in(tile, command.polygon->interpolants);
    cover_squares(tile, squares, plane, AddCandidates{tile, queue, planes, splat(tag)});
    queue.take_from(OnePolygon{planes});
}

}  // namespace frusta::raster::HWY_NAMESPACE
