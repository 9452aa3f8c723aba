#include "format/keyframes.hpp"

#include "geometry/colors.hpp"
#include "geometry/track.hpp"
#include "limits.hpp"

namespace frusta::scenes {
namespace {

std::vector<double> read_key_times(const Table& table, std::size_t count, double duration) {
    std::vector<double> times;
    if (!table.has("times")) {
        if (duration == 0) table.fail("keyframes need 'times', or a 'duration' at the top of the scene");
        for (std::size_t i = 0; i < count; ++i) {
            times.push_back(duration * static_cast<double>(i) / static_cast<double>(count));
        }
        return times;
    }
    for (const Value& item : table.at("times").items(count, count)) {
        const double time = item.number(0, duration > 0 ? duration : max_duration);
        if (!times.empty() && time <= times.back()) item.fail("each time must be later than the one before");
        times.push_back(time);
    }
    return times;
}

}  // namespace

template <class T>
Animated<T> read_animated(const Value& value, double duration, T (*read)(const Value&)) {
    if (!value.is_table()) return read(value);
    const Table table = value.table();
    table.allow({"values times interpolation"});
    Track<T> keys;
    for (const Value& item : table.at("values").items(1, max_keyframes)) keys.values.push_back(read(item));
    keys.times = read_key_times(table, keys.values.size(), duration);
    keys.interpolation = table.choice("interpolation", "linear smooth ease step", Interpolation::linear);
    if (keys.values.size() == 1) return keys.values.front();

    keys.period = duration;
    if (keys.times.back() < duration) {
        keys.times.push_back(keys.times.front() + duration);
        keys.values.push_back(keys.values.front());
    }
    keys.closed = duration > 0 && keys.times.back() == keys.times.front() + duration &&
                  keys.values.back() == keys.values.front();
    // Shared, so that copies of an object do not copy its keys.
    return
        [shared = std::make_shared<const Track<T>>(std::move(keys))](double time) { return (*shared)(time); };
}

template Animated<double> read_animated(const Value&, double, double (*)(const Value&));
template Animated<glm::dvec2> read_animated(const Value&, double, glm::dvec2 (*)(const Value&));
template Animated<glm::dvec3> read_animated(const Value&, double, glm::dvec3 (*)(const Value&));
template Animated<glm::dmat4> read_animated(const Value&, double, glm::dmat4 (*)(const Value&));

Animated<Color> read_animated_color(const Table& table, std::string_view key, Color fallback,
                                    double duration) {
    const auto channels =
        read_animated<glm::dvec3>(table, key, channels_of(fallback), duration,
                                  [](const Value& value) { return channels_of(value.color()); });
    if (!channels.moves()) return color_of(channels.at(0));
    return [channels](double time) { return color_of(channels.at(time)); };
}

void read_tinted_color(const Table& table, std::string_view key, double duration, Color& color,
                       Animated<Color>& tint) {
    const Animated<Color> given = read_animated_color(table, key, color, duration);
    color = given.moves() ? rgb(0xffffff) : given.at(0);
    if (given.moves()) tint = given;
}

}  // namespace frusta::scenes
