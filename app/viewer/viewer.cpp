#include "viewer/viewer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <frusta/engine/image_file.hpp>
#include <utility>

#include "viewer/actions.hpp"
#include "viewer/controls.hpp"
#include "viewer/overlay/overlay.hpp"
#include "viewer/picture.hpp"

namespace frusta::viewer {
namespace {

constexpr double frame_interval = 1.0 / 60;
constexpr double file_check_interval = 0.2;
constexpr double longest_sleep = 60;

std::string unused_screenshot_name() {
    for (int number = 1;; ++number) {
        std::string name = fmt::format("frusta-{:03}.png", number);
        std::error_code unknown;
        if (!std::filesystem::exists(name, unknown)) return name;
    }
}

/// The clippers are named too, for when the overlay is hidden.
std::string window_title(const State& state) {
    const std::string clippers = explain::joined(state.side.active(state.scene(), state.plain_view()));
    return "Frusta - " + state.source.title() + (clippers.empty() ? "" : " - " + clippers);
}

class Loop {
public:
    Loop(State& state, Window& window, const std::function<void(const std::string&)>& print)
        : state_(state), window_(window), print_(print), picture_(state.options.renderer) {}

    void run() {
        title_ = window_title(state_);
        window_.open(title_, state_.size());
        last_advance_ = next_frame_ = window_.now();
        while (!done_) {
            if (state_.stale != Stale::nothing && window_.now() >= next_frame_) show();
            take_events();
            watch_files();
        }
    }

private:
    void compose() {
        picture_.update(state_);
        frame_ = picture_.image();
        state_.hot_spots = draw_overlay(frame_, state_, picture_);
        state_.stale = Stale::nothing;
    }

    void show() {
        // Counting from when this frame was due keeps the rate, though each wait runs a little over.
        next_frame_ = std::max(next_frame_ + frame_interval, window_.now());
        compose();
        window_.show(frame_);
        if (std::string title = window_title(state_); title != title_) {
            title_ = std::move(title);
            window_.set_title(title_);
        }
    }

    [[nodiscard]] double time_to_sleep() const {
        if (state_.stale != Stale::nothing || is_moving(state_))
            return std::max(0.0, next_frame_ - window_.now());
        const double seconds = state_.source.has_files() ? file_check_interval : longest_sleep;
        return state_.notice ? std::min(seconds, state_.notice->seconds_left) : seconds;
    }

    void take_events() {
        std::optional<Event> event = window_.wait(time_to_sleep());
        // The time asleep passed in the state before the events.
        const double now = window_.now();
        advance(state_, now - std::exchange(last_advance_, now));
        for (; event; event = window_.wait(0)) {
            handle(state_, *event);
            for (const Request request : std::exchange(state_.requests, {})) fulfil(request);
            if (done_) return;
        }
    }

    void watch_files() {
        if (window_.now() < next_file_check_) return;
        next_file_check_ = window_.now() + file_check_interval / 2;
        if (state_.source.was_edited()) reload_scene(state_);
    }

    void fulfil(Request request) {
        try {
            switch (request) {
                case Request::quit: done_ = true; break;
                case Request::save_picture: save(picture_.image()); break;
                case Request::save_window: save(frame_); break;
                case Request::print_command: print_command(); break;
                case Request::toggle_full_screen: window_.toggle_full_screen(); break;
            }
        } catch (const std::exception& error) {
            state_.tell(error.what(), true);
        }
    }

    /// `image` is one of those that `compose` brings up to date.
    void save(const Image& image) {
        compose();
        if (&image != &frame_ && !picture_.error().empty()) throw Error("there is no picture to save");
        const std::string name = unused_screenshot_name();
        write_image(image, name);
        state_.tell("Saved " + std::filesystem::absolute(name).string());
    }

    void print_command() {
        const std::string lines = command_lines(state_);
        window_.copy_to_clipboard(lines);
        print_(lines);
        state_.tell("Printed and copied: " + lines);
    }

    State& state_;
    Window& window_;
    const std::function<void(const std::string&)>& print_;
    Picture picture_;
    Image frame_;
    std::string title_;
    double last_advance_ = 0;
    double next_frame_ = 0;
    double next_file_check_ = 0;
    bool done_ = false;
};

}  // namespace

Size window_size(Size scene, Size desktop) {
    const auto room_in = [&](double width, double height) {
        return std::min(width / scene.width, height / scene.height);
    };
    const double fit = room_in(0.92 * desktop.width, 0.92 * desktop.height);
    const double factor =
        fit < 1 ? fit : std::max(1.0, std::floor(2 * std::min(fit, room_in(1440, 960))) / 2);
    return {std::max(1, static_cast<int>(scene.width * factor)),
            std::max(1, static_cast<int>(scene.height * factor))};
}

void run_viewer(State& state, Window& window, const std::function<void(const std::string&)>& print) {
    if (!state.options.size) state.options.size = window_size(state.scene().size, window.desktop());
    Loop(state, window, print).run();
}

}  // namespace frusta::viewer
