// All that the viewer knows. Controls change it; the picture and the overlay are drawn from it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cli/draw_options.hpp"
#include "inspector/inspection.hpp"
#include "viewer/event.hpp"
#include "viewer/open_scene.hpp"
#include "viewer/shelf.hpp"
#include "viewer/side.hpp"
#include "viewing/modes.hpp"

namespace frusta::viewer {

using explain::Mode;

/// How much must be done again for the next frame. Each includes those before it.
enum class Stale : std::uint8_t {
    nothing,
    overlay,
    arrangement,  ///< where the split is, or how the inspector looks at its frame
    rendering,
};

/// What the controls cannot do without the window or the terminal.
enum class Request : std::uint8_t {
    quit,
    save_picture,
    save_window,
    record_picture,  ///< this and the next also end a recording
    record_window,
    print_command,
    toggle_full_screen,
};

struct Notice {
    std::string text;
    bool warning = false;
    double seconds_left = 0;
};

/// A part of the overlay that takes the pointer.
struct HotSpot {
    enum class Kind : std::uint8_t {
        clipper,
        more_clippers,
        mode,
        help,
        menu,
        scene,
        timeline,
        morph,
        divider
    };

    Kind kind;
    drawing::Rect area;
    std::size_t index = 0;  ///< of the clipper in the list, the mode, or the scene on the shelf
};

struct Drag {
    Button button;
    std::optional<HotSpot> spot;  ///< without one it moves the camera
};

struct Settings {
    std::string scene;
    cli::DrawOptions draw;
    std::vector<std::string> against;  ///< the SPECs of the second side
    std::optional<Mode> mode;
    bool paused = false;
    bool overlay = true;
};

struct State {
    /// Throws Error for a scene or an option that is wrong.
    explicit State(const Settings& settings);

    OpenScene source;
    Shelf shelf;
    /// What `frusta render` would be told. Its size is the picture's; its clippers are in `side`.
    cli::DrawOptions options;
    Side side;
    Side other_side;
    bool other_side_chosen = false;  ///< otherwise it is the scene's reference

    Size window;
    int density = 1;
    bool fills_window;  ///< whatever that does to the scene's shape, as --size has asked

    Mode mode;
    double split = 0.5;  ///< where the divider is, in widths of the picture
    explain::Inspection inspection;
    bool morphing = false;  ///< toward the shape that the mode names

    double clock;  ///< the scene's time; `options.time` is this in whole milliseconds
    bool paused;

    bool overlay;
    int help_page = 0;                ///< from 1; 0 while help is closed
    std::optional<std::size_t> menu;  ///< while it is open, the marked scene of the shelf
    std::optional<double> recorded;   ///< seconds, while a GIF is being recorded
    bool all_clippers = false;        ///< the list goes beyond the scene's own
    std::size_t list_top = 0;         ///< the first row shown, in a window too low for them all
    std::optional<Notice> notice;
    std::string load_error;  ///< stays until the scene loads again

    drawing::Point pointer{-1, -1};
    std::optional<Drag> drag;
    std::set<Key> held;
    std::vector<HotSpot> hot_spots;  ///< of the frame on the screen; the later lies on top

    Stale stale = Stale::rendering;
    std::vector<Request> requests;

    [[nodiscard]] const Scene& scene() const { return source.scene(); }
    [[nodiscard]] Size size() const { return options.size.value_or(scene().size); }
    /// Where the picture lies in the window.
    [[nodiscard]] drawing::Rect picture_area() const;
    /// The view without its camera: enough to know what is drawn, and it cannot fail.
    [[nodiscard]] View plain_view() const;
    /// What C steps through: the scene's clippers if it names any, else all that fit.
    [[nodiscard]] std::vector<ClipperSpec> clipper_list() const;
    [[nodiscard]] const HotSpot* spot_under_pointer() const;
    /// Whether time changes the picture.
    [[nodiscard]] bool is_animated() const;

    /// Gives the picture the window's size, or as much of it as leaves the scene unstretched.
    void fit_picture();
    /// Gives the other side the reference for this scene and look, unless it was chosen.
    void follow_reference();
    void invalidate(Stale what) { stale = std::max(stale, what); }
    void tell(std::string text, bool warning = false);
};

}  // namespace frusta::viewer
