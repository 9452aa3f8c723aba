#include "inspector/morph.hpp"

#include <cmath>
#include <glm/trigonometric.hpp>

namespace frusta::explain {

glm::dmat4 morph_transform(const Camera& camera, double aspect, double amount) {
    double taper = 1;  // how many times as large the far face is as the near face
    double top = 1;    // half the far face's height
    double right = 1;
    glm::dmat4 lean(1);
    if (camera.has_eye()) {
        const bool tapers = camera.projection == Projection::perspective;
        const double height =
            tapers ? 2 * camera.far * std::tan(glm::radians(camera.fov) / 2) : camera.height;
        // Ratios are interpolated, not lengths, or nearly all the change would come in the first moment.
        taper = tapers ? std::pow(camera.far / camera.near, 1 - amount) : 1;
        top = std::pow(height / (camera.far - camera.near), 1 - amount);
        right = top * std::pow(aspect, 1 - amount);
        lean[2] = {-camera.oblique * (1 - amount), 1, 0};
    }
    // The new w is `taper` on the near face and 1 on the far face.
    const double mean = (taper + 1) / 2;
    const double spread = (taper - 1) / 2;
    return lean * glm::dmat4{{right, 0, 0, 0}, {0, top, 0, 0}, {0, 0, -mean, -spread}, {0, 0, spread, mean}};
}

}  // namespace frusta::explain
