// The only file that knows SDL.
#include "viewer/window.hpp"

#ifndef FRUSTA_VIEWER

std::unique_ptr<frusta::viewer::Window> frusta::viewer::connect_to_display() {
    throw NoDisplay("this build has no window");
}

#else

#include <SDL.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace frusta::viewer {
namespace {

Key key_of(const SDL_Keysym& key) {
    // By position, because some layouts need Shift for digits.
    if (key.scancode >= SDL_SCANCODE_1 && key.scancode <= SDL_SCANCODE_9) {
        return static_cast<Key>('1' + key.scancode - SDL_SCANCODE_1);
    }
    switch (key.sym) {
        case SDLK_LEFT: return Key::left;
        case SDLK_RIGHT: return Key::right;
        case SDLK_HOME: return Key::home;
        case SDLK_PAGEUP: return Key::page_up;
        case SDLK_PAGEDOWN: return Key::page_down;
        case SDLK_LSHIFT:
        case SDLK_RSHIFT: return Key::shift;
        case SDLK_F1: return Key::f1;
        case SDLK_F5: return Key::f5;
        case SDLK_F11: return Key::f11;
        case SDLK_F12: return Key::f12;
        default: return key.sym < 128 ? static_cast<Key>(key.sym) : Key::none;
    }
}

Button button_of(Uint8 button) {
    if (button == SDL_BUTTON_LEFT) return Button::left;
    return button == SDL_BUTTON_RIGHT ? Button::right : Button::middle;
}

std::optional<Event> translate(const SDL_Event& event) {
    switch (event.type) {
        case SDL_QUIT: return Close{};
        case SDL_KEYDOWN:
            if ((event.key.keysym.mod & (KMOD_CTRL | KMOD_LALT | KMOD_GUI)) != 0) return std::nullopt;
            return KeyPress{key_of(event.key.keysym), (event.key.keysym.mod & KMOD_SHIFT) != 0,
                            event.key.repeat != 0};
        case SDL_KEYUP: return KeyRelease{key_of(event.key.keysym)};
        case SDL_MOUSEBUTTONDOWN:
            return ButtonPress{button_of(event.button.button), {event.button.x, event.button.y}};
        case SDL_MOUSEBUTTONUP: return ButtonRelease{};
        case SDL_MOUSEMOTION: return PointerMove{{event.motion.x, event.motion.y}};
        case SDL_MOUSEWHEEL: return Wheel{event.wheel.y};
        case SDL_DROPFILE: {
            const std::unique_ptr<char, decltype(&SDL_free)> path(event.drop.file, SDL_free);
            return FileDrop{path.get()};
        }
        case SDL_DROPTEXT: SDL_free(event.drop.file); return std::nullopt;
        case SDL_WINDOWEVENT:
            if (event.window.event == SDL_WINDOWEVENT_EXPOSED) return Expose{};
            if (event.window.event != SDL_WINDOWEVENT_SIZE_CHANGED) return std::nullopt;
            return Resize{{event.window.data1, event.window.data2}};
        default: return std::nullopt;
    }
}

class SdlWindow final : public Window {
public:
    SdlWindow() = default;
    SdlWindow(const SdlWindow&) = delete;
    SdlWindow& operator=(const SdlWindow&) = delete;

    /// An open window is left to close with the process. SDL 2.26 wakes itself by messages to the window over
    /// a second X connection, and if one arrives after the window is destroyed, Xlib exits with status 1.
    ~SdlWindow() override {
        if (window_ == nullptr) SDL_Quit();
    }

    [[nodiscard]] Size desktop() const override {
        SDL_Rect bounds{};
        return SDL_GetDisplayUsableBounds(0, &bounds) == 0 ? Size{bounds.w, bounds.h} : Size{1024, 768};
    }

    void open(const std::string& title, Size size) override {
        window_ = SDL_CreateWindow(title.c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, size.width,
                                   size.height, SDL_WINDOW_RESIZABLE);
        if (window_ == nullptr) throw Error(std::string("cannot open a window: ") + SDL_GetError());
        SDL_StopTextInput();  // or an input method would take the keys
    }

    std::optional<Event> wait(double seconds) override {
        const double deadline = now() + seconds;
        SDL_Event event;
        while (SDL_WaitEventTimeout(&event,
                                    static_cast<int>(std::max(0.0, std::ceil(1000 * (deadline - now())))))) {
            if (auto translated = translate(event)) return translated;
        }
        return std::nullopt;
    }

    [[nodiscard]] double now() const override {
        return static_cast<double>(SDL_GetPerformanceCounter()) /
               static_cast<double>(SDL_GetPerformanceFrequency());
    }

    void show(const Image& image) override {
        SDL_Surface* surface = SDL_GetWindowSurface(window_);
        // The sizes differ for a moment while the window is being resized.
        if (surface == nullptr ||
            SDL_ConvertPixels(std::min(image.width(), surface->w), std::min(image.height(), surface->h),
                              SDL_PIXELFORMAT_RGBA32, image.pixels().data(), image.width() * 4,
                              surface->format->format, surface->pixels, surface->pitch) != 0) {
            throw Error(std::string("cannot draw in the window: ") + SDL_GetError());
        }
        SDL_UpdateWindowSurface(window_);
    }

    void set_title(const std::string& title) override { SDL_SetWindowTitle(window_, title.c_str()); }

    void copy_to_clipboard(const std::string& text) override { SDL_SetClipboardText(text.c_str()); }

    void toggle_full_screen() override {
        const bool full = (SDL_GetWindowFlags(window_) & SDL_WINDOW_FULLSCREEN) != 0;
        SDL_SetWindowFullscreen(window_, full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
    }

private:
    SDL_Window* window_ = nullptr;
};

bool is_in_environment(const char* name) {
    const char* value = SDL_getenv(name);
    return value != nullptr && *value != '\0';
}

}  // namespace

std::unique_ptr<Window> connect_to_display() {
#ifdef __linux__
    // Left to itself, SDL would take over the console of a machine that was reached through ssh.
    if (std::ranges::none_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"},
                             is_in_environment)) {
        throw NoDisplay("there is no display");
    }
#endif
    auto window = std::make_unique<SdlWindow>();
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        throw NoDisplay(std::string("cannot reach the display: ") + SDL_GetError());
    const std::string driver = SDL_GetCurrentVideoDriver();
    if (driver == "offscreen" || driver == "dummy" || driver == "evdev")
        throw NoDisplay("there is no display");
    // X11 takes pixels as they are. Going through OpenGL would only cost time, and much of it without a GPU.
    if (driver == "x11") SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return window;
}

}  // namespace frusta::viewer

#endif
