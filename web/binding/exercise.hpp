// What the Step through view clips: a segment or polygon, and its window.
#pragma once

#include "board.hpp"
#include "trace/request.hpp"

namespace frusta::web {

class Exercise {
public:
    explicit Exercise(const Address& address);

    /// Moves a corner or a whole shape, or adds or removes a corner.
    void follow(const Gesture& gesture, Address& address);

    [[nodiscard]] explain::ClipRequest request() const;
    [[nodiscard]] Json handles() const;
    /// Both shapes on squared paper, under the handles.
    [[nodiscard]] std::string svg() const;

private:
    struct Shape {
        std::string key;  ///< "segment" or "polygon"; "rect" or "window"
        std::vector<glm::dvec2> points;

        /// A rect has four, of which the address holds two.
        [[nodiscard]] std::vector<glm::dvec2> corners() const;
        [[nodiscard]] glm::dvec2 grip() const;
        void follow(const Gesture& gesture);
    };

    Shape primitive_;
    Shape window_;
};

}  // namespace frusta::web
