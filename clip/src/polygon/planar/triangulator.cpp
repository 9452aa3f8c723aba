#include "polygon/planar/triangulator.hpp"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <iterator>
#include <tuple>

namespace frusta::clip::polygon {
namespace {

bool sweeps_before(const glm::dvec2& a, const glm::dvec2& b) {
    return std::tie(a.y, a.x) < std::tie(b.y, b.x);
}

}  // namespace

std::span<const Triangle> Triangulator::triangulate(std::span<const glm::dvec2> points,
                                                    std::span<const Ring> rings) {
    triangles_.clear();
    links_.clear();
    active_.clear();
    place(points, rings);
    if (!sweep()) {
        fan(rings);
    }
    return triangles_;
}

// Maps the points to the unit square, and shears it so that no likely edge is level with the sweep line.
void Triangulator::place(std::span<const glm::dvec2> points, std::span<const Ring> rings) {
    constexpr double shear = 0.0618033988749895;
    glm::dvec2 min = points.front();
    glm::dvec2 max = min;
    for (const glm::dvec2& p : points) {
        min = glm::min(min, p);
        max = glm::max(max, p);
    }
    const glm::dvec2 size = glm::max(max - min, 0x1p-1000);
    at_.clear();
    for (const glm::dvec2& p : points) {
        const glm::dvec2 unit = (p - min) / size;
        at_.emplace_back(unit.x, unit.y + shear * unit.x);
    }
    const glm::dvec2 reach = glm::max(glm::abs(min), glm::abs(max)) / size;
    tolerance_ = std::min(0x1p-49 * std::max({reach.x, reach.y, 1.0}), 0x1p-30);

    next_.resize(points.size());
    previous_.resize(points.size());
    order_.clear();
    for (const Ring& ring : rings) {
        for (std::uint32_t i = 0; i < ring.count; ++i) {
            const std::uint32_t point = ring.first + i;
            next_[point] = next_in(ring, point);
            previous_[next_[point]] = point;
            order_.push_back(point);
        }
    }
    std::sort(order_.begin(), order_.end(), [&](std::uint32_t a, std::uint32_t b) {
        return at_[a] == at_[b] ? a < b : sweeps_before(at_[a], at_[b]);
    });
    splits_left_ = 4 * order_.size();
}

// A point that rounding may have moved off a line counts as on it, so rings that touch never seem to cross.
int Triangulator::turn(std::uint32_t a, std::uint32_t b, std::uint32_t c) const {
    const glm::dvec2 u = at_[b] - at_[a];
    const glm::dvec2 v = at_[c] - at_[a];
    const double area = u.x * v.y - u.y * v.x;
    const double doubt = tolerance_ * (std::abs(u.x) + std::abs(u.y) + std::abs(v.x) + std::abs(v.y));
    return (area > doubt) - (area < -doubt);
}

// An event is all the points at one place. Returns false on finding that edges cross.
bool Triangulator::sweep() {
    for (auto first = order_.begin(); first != order_.end();) {
        const auto last =
            std::find_if(first, order_.end(), [&](std::uint32_t p) { return at_[p] != at_[*first]; });
        if (!pass({first, last})) {
            return false;
        }
        first = last;
    }
    return true;
}

// Lists the edges that start at an event, and counts those that end there.
std::size_t Triangulator::gather_edges(std::span<const std::uint32_t> event) {
    starting_.clear();
    std::size_t ending = 0;
    for (const std::uint32_t point : event) {
        for (const auto& [other, edge] :
             {std::pair(next_[point], point), std::pair(previous_[point], previous_[point])}) {
            if (sweeps_before(at_[point], at_[other])) {
                starting_.push_back({point, other, edge, {}});
            }
            ending += sweeps_before(at_[other], at_[point]);
        }
    }
    return ending;
}

bool Triangulator::pass(std::span<const std::uint32_t> event) {
    const std::uint32_t point = event.front();
    std::size_t ending = gather_edges(event);

    auto place = active_.lower_bound(point);
    Chain outside;
    Chain& left = place == active_.begin() ? outside : std::prev(place)->chain;
    Chain right = left;
    bool touched = false;
    std::uint32_t last_edge = none;
    for (; place != active_.end() && turn(place->low, place->high, point) == 0;
         place = active_.erase(place)) {
        const bool ends = at_[place->high] == at_[point];
        if (ends) {
            --ending;
        } else {
            // The point touches the edge, which ends here and starts again.
            if (splits_left_-- == 0) {
                return false;
            }
            starting_.push_back({point, place->high, none, {}});
        }
        const std::uint32_t edge = ends ? place->edge : none;
        if (!touched && left.inside()) {
            extend_right(left, point, edge);
        }
        if (touched && right.inside()) {
            close(right, point, last_edge, edge);
        }
        right = place->chain;
        last_edge = edge;
        touched = true;
    }
    if (ending != 0) {
        return false;
    }
    if (!touched && starting_.empty()) {
        return true;
    }
    if (!touched && left.inside()) {
        right = split(left);
        extend_right(left, point, none);
    }
    if (right.inside()) {
        extend_left(right, point, last_edge);
    }

    if (starting_.empty() && left.inside()) {
        // Both chains end in the point: they become one.
        const Link twin = links_[right.left];
        links_[left.right].right = twin.right;
        links_[left.right].edge = twin.edge;
        links_[twin.right].left = left.right;
        left.right = right.right;
    }

    const auto lean = [&](const Active& edge) {
        const glm::dvec2 d = at_[edge.high] - at_[edge.low];
        return d.x / (std::abs(d.x) + d.y);
    };
    std::sort(starting_.begin(), starting_.end(),
              [&](const Active& a, const Active& b) { return lean(a) < lean(b); });
    bool inside = left.inside();
    for (Active& edge : starting_) {
        inside = !inside;
        if (&edge == &starting_.back()) {
            edge.chain = right;
        } else if (inside) {
            const std::uint32_t link = add_link(point);
            edge.chain = {link, link, link};
        }
        active_.insert(place, edge);
    }
    return true;
}

std::uint32_t Triangulator::add_link(std::uint32_t point) {
    links_.push_back({point});
    return static_cast<std::uint32_t>(links_.size() - 1);
}

// Joins a point to the chain's left end, and cuts off the triangles that this makes.
void Triangulator::extend_left(Chain& chain, std::uint32_t point, std::uint32_t edge) {
    while (chain.left != chain.right) {
        const Link& end = links_[chain.left];
        if (turn(point, end.point, links_[end.right].point) <= 0) {
            break;
        }
        triangles_.push_back({{point, end.point, links_[end.right].point}, {edge, end.edge, none}});
        chain.left = end.right;
        edge = none;
    }
    const std::uint32_t link = add_link(point);
    links_[link].right = chain.left;
    links_[link].edge = edge;
    links_[chain.left].left = link;
    chain.left = chain.newest = link;
}

void Triangulator::extend_right(Chain& chain, std::uint32_t point, std::uint32_t edge) {
    while (chain.left != chain.right) {
        const Link& end = links_[chain.right];
        const Link& before = links_[end.left];
        if (turn(before.point, end.point, point) <= 0) {
            break;
        }
        triangles_.push_back({{before.point, end.point, point}, {before.edge, edge, none}});
        chain.right = end.left;
        edge = none;
    }
    const std::uint32_t link = add_link(point);
    links_[link].left = chain.right;
    links_[chain.right].right = link;
    links_[chain.right].edge = edge;
    chain.right = chain.newest = link;
}

// Parts a chain at its newest link, which both halves keep, and returns the right half.
Triangulator::Chain Triangulator::split(Chain& chain) {
    const std::uint32_t twin = add_link(none);
    links_[twin] = links_[chain.newest];
    Chain right{twin, twin, twin};
    if (chain.newest != chain.right) {
        links_[links_[twin].right].left = twin;
        right.right = chain.right;
    }
    chain.right = chain.newest;
    return right;
}

// The stretch ends at a point that sees the whole chain.
void Triangulator::close(Chain chain, std::uint32_t point, std::uint32_t left_edge,
                         std::uint32_t right_edge) {
    for (std::uint32_t i = chain.left; i != chain.right; i = links_[i].right) {
        const Link& link = links_[i];
        triangles_.push_back(
            {{point, link.point, links_[link.right].point},
             {i == chain.left ? left_edge : none, link.edge, link.right == chain.right ? right_edge : none}});
    }
}

void Triangulator::fan(std::span<const Ring> rings) {
    triangles_.clear();
    for (const Ring& ring : rings) {
        const std::uint32_t last = ring.first + ring.count - 1;
        for (std::uint32_t i = ring.first + 1; i < ring.first + ring.count - 1; ++i) {
            triangles_.push_back({{ring.first, i, i + 1},
                                  {i == ring.first + 1 ? ring.first : none, i, i + 1 == last ? last : none}});
        }
    }
}

}  // namespace frusta::clip::polygon
