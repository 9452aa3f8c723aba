#include "format/keyframes.hpp"

#include <algorithm>
#include <cmath>

#include "limits.hpp"

namespace frusta::scenes {
namespace {

enum class Interpolation : std::uint8_t { linear, smooth, ease, step };

template <class T>
struct Keyframes {
    std::vector<double> times;
    std::vector<T> values;
    Interpolation interpolation = Interpolation::linear;
    double period = 0;    ///< 0 if it plays once
    bool closed = false;  ///< the last key is the first one again, a period later

    /// The velocity at a key, from its neighbours (Catmull and Rom).
    [[nodiscard]] T velocity(std::size_t key) const {
        const std::size_t last = times.size() - 1;
        if (closed && (key == 0 || key == last)) {
            return (values[1] - values[last - 1]) / (times[1] + period - times[last - 1]);
        }
        const std::size_t before = key > 0 ? key - 1 : key;
        const std::size_t after = std::min(key + 1, last);
        return (values[after] - values[before]) / (times[after] - times[before]);
    }

    T operator()(double time) const {
        if (period > 0) time -= period * std::floor((time - (closed ? times.front() : 0)) / period);
        if (!(time > times.front())) return values.front();
        if (time >= times.back()) return values.back();
        const std::size_t key = std::upper_bound(times.begin(), times.end(), time) - times.begin() - 1;
        const double span = times[key + 1] - times[key];
        const double t = (time - times[key]) / span;
        const T change = values[key + 1] - values[key];
        if (interpolation == Interpolation::step) return values[key];
        if (interpolation == Interpolation::linear) return values[key] + change * t;
        const T eased = values[key] + change * (t * t * (3 - 2 * t));
        if (interpolation == Interpolation::ease) return eased;
        return eased + (velocity(key) * (1 - t) - velocity(key + 1) * t) * (span * t * (1 - t));
    }
};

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
    Keyframes<T> keys;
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
    return [shared = std::make_shared<const Keyframes<T>>(std::move(keys))](double time) {
        return (*shared)(time);
    };
}

template Animated<double> read_animated(const Value&, double, double (*)(const Value&));
template Animated<glm::dvec3> read_animated(const Value&, double, glm::dvec3 (*)(const Value&));
template Animated<glm::dmat4> read_animated(const Value&, double, glm::dmat4 (*)(const Value&));

}  // namespace frusta::scenes
