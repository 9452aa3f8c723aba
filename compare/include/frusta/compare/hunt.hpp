// Views in which clippers have something to get wrong.
#pragma once

#include <cstdint>
#include <frusta/engine/renderer.hpp>
#include <memory>

namespace frusta::compare {

/// Perspective cameras whose near plane, far plane and borders go through a scene's surfaces and lines. They
/// depend on the scene, the view and the seed, and not on the clippers that are to be compared.
class Hunt {
public:
    /// The scene must outlive it. Throws Error if the view draws nothing finite to aim at.
    Hunt(const Scene& scene, const View& view, std::uint32_t seed = 1);
    ~Hunt();

    [[nodiscard]] Camera next();

private:
    class Hunter;
    std::unique_ptr<Hunter> hunter_;
};

}  // namespace frusta::compare
