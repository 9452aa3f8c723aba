// The stack is run on each texel three times: in the dark, in full light, and in full light over a grey
// background. The differences tell what the surface glows with, what it reflects and what it lets through.
#include "levels/coats.hpp"

#include <algorithm>
#include <glm/common.hpp>
#include <span>
#include <tuple>
#include <utility>

#include "levels/light.hpp"

namespace frusta::scenes::levels {
namespace {

constexpr int max_baked_side = 1024;
constexpr float usual_background = 0.25F;
constexpr float faint = 3.0F / 255;

struct Layer : Stage {
    const Picture* picture = nullptr;

    [[nodiscard]] bool has_pattern() const { return picture != nullptr && !is_reflection; }
};

float mean_of(const glm::vec3& color) {
    return (color.r + color.g + color.b) / 3;
}

Color to_color(const glm::vec3& color, float alpha = 1) {
    const glm::ivec4 bytes(glm::clamp(glm::vec4(color, alpha), 0.0F, 1.0F) * 255.0F + 0.5F);
    const auto byte = [&](int channel) { return static_cast<std::uint8_t>(bytes[channel]); };
    return {byte(0), byte(1), byte(2), byte(3)};
}

glm::vec4 texel_of(const Image& image, int x, int y) {
    const Color texel = image.at(x, y);
    return glm::vec4(texel.r, texel.g, texel.b, texel.a) * (1.0F / 255);
}

/// Bilinear and repeating; `uv` is not negative.
glm::vec4 sample(const Image& image, glm::vec2 uv) {
    const glm::ivec2 size(image.width(), image.height());
    const glm::vec2 place = (uv + 1.0F) * glm::vec2(size) - 0.5F;
    const glm::ivec2 whole(place), low = whole % size, high = (whole + 1) % size;
    const glm::vec2 part = place - glm::vec2(whole);
    return glm::mix(glm::mix(texel_of(image, low.x, low.y), texel_of(image, high.x, low.y), part.x),
                    glm::mix(texel_of(image, low.x, high.y), texel_of(image, high.x, high.y), part.x),
                    part.y);
}

glm::vec3 weight(Factor factor, const glm::vec4& source, const glm::vec3& destination) {
    switch (factor) {
        case Factor::zero: return glm::vec3(0);
        case Factor::one: break;
        case Factor::src_color: return source;
        case Factor::one_minus_src_color: return 1.0F - source;
        case Factor::dst_color: return destination;
        case Factor::one_minus_dst_color: return 1.0F - destination;
        case Factor::src_alpha: return glm::vec3(source.a);
        case Factor::one_minus_src_alpha: return glm::vec3(1 - source.a);
    }
    return glm::vec3(1);
}

/// Nothing is clamped on the way, so that the differences hold.
struct Outcome {
    glm::vec3 dark{0}, lit{0}, over{usual_background};
    float alpha = 1;  ///< of the first layer

    void lay(const Layer& layer, const glm::vec4& texel) {
        const glm::vec4 bright = texel * layer.color;
        if (bright.a < layer.alpha_cutoff) return;
        const auto blend = [&](const glm::vec4& source, glm::vec3& to) {
            to = glm::vec3(source) * weight(layer.source, source, to) +
                 to * weight(layer.destination, source, to);
        };
        blend(layer.is_lightmap || layer.has_vertex_color ? glm::vec4(0, 0, 0, bright.a) : bright, dark);
        blend(bright, lit);
        blend(bright, over);
    }

    /// The share of the background that is left. Water that brightens what is below has more than 1.
    [[nodiscard]] glm::vec3 through() const { return (over - lit) / usual_background; }
};

/// A stack, laid out in the texture coordinates of its chief layer.
class Stack {
public:
    Stack(std::vector<Layer> layers, const Shader& shader, Pictures& pictures, Loading& loading)
        : layers_(std::move(layers)), pictures_(pictures), loading_(loading) {
        // What stands still comes first: a floor does not scroll because the lava in its cracks does.
        const auto merit = [](const Layer& layer) {
            return std::tuple(layer.has_pattern(), layer.picture != nullptr, layer.scroll == glm::vec2(0));
        };
        chief_ = &*std::max_element(layers_.begin(), layers_.end(),
                                    [&](const Layer& a, const Layer& b) { return merit(a) < merit(b); });
        Material& material = coat_.material;
        material.shading = Shading::unlit;
        material.cull = shader.cull;
        if (chief_->is_clamped) material.wrap = {Wrap::clamp, Wrap::clamp};
        if (const glm::dvec2 speed(chief_->scroll.x, -chief_->scroll.y);
            speed != glm::dvec2(0) && !chief_->is_clamped)
            material.uv_offset = [speed](double time) { return glm::fract(speed * time); };
        coat_.uv_scale = chief_->scale;
        for (const Layer& layer : layers_) {
            if (layer.has_vertex_color) coat_.lighting = LightSource::vertices;
            if (layer.is_lightmap) coat_.lighting = LightSource::lightmap;
        }
        Layer& first = layers_[0];
        if (first.alpha_cutoff > 0 &&
            (first.replaces() || first.destination == Factor::one_minus_src_alpha)) {
            is_cut_out_ = true;
            material.alpha_cutoff = std::exchange(first.alpha_cutoff, 0);
            first.source = Factor::one;
            first.destination = Factor::zero;
        }
    }

    std::vector<Coat> coats() {
        if (is_plain()) {
            coat_.material.color = to_color(chief_->color);
            if (chief_->picture == nullptr) return {coat_};
            if (coat_.lighting != LightSource::none) coat_.gain = gain_for(chief_->picture->image);
            coat_.material.texture = pictures_.texture(*chief_->picture, is_cut_out_, coat_.gain);
            return {coat_};
        }
        bake();
        if (!any([](const Outcome& texel) { return mean_of(texel.lit - texel.dark) > faint; }))
            coat_.lighting = LightSource::none;
        const bool is_opaque = !any([](const Outcome& texel) { return mean_of(texel.through()) > faint; });
        return is_opaque ? opaque_coats() : std::vector{clear_coat()};
    }

private:
    /// An image, with or without a lightmap over it, needs no baking.
    [[nodiscard]] bool is_plain() const {
        if (!layers_[0].replaces() || chief_->is_lightmap) return false;
        if (layers_.size() != 2) return layers_.size() == 1;
        const Layer& other = layers_[chief_ == layers_.data() ? 1 : 0];
        return other.is_lightmap && other.color == glm::vec4(1) && layers_[1].source == Factor::dst_color &&
               layers_[1].destination == Factor::zero && layers_[1].alpha_cutoff == 0;
    }

    /// How often a layer repeats across the chief; 0 where its mean serves better.
    [[nodiscard]] glm::vec2 repeats_of(const Layer& layer) const {
        if (&layer == chief_ && layer.has_pattern()) return glm::vec2(1);
        const glm::vec2 repeats =
            glm::max(glm::round(glm::abs(layer.scale) / glm::max(glm::abs(chief_->scale), 1e-3F)), 1.0F);
        return layer.has_pattern() && std::max(repeats.x, repeats.y) <= 4 ? repeats : glm::vec2(0);
    }

    void bake() {
        Size size{1, 1};
        for (const Layer& layer : layers_) {
            if (layer.picture == nullptr || repeats_of(layer).x == 0) continue;
            size = {std::clamp(layer.picture->image.width(), size.width, max_baked_side),
                    std::clamp(layer.picture->image.height(), size.height, max_baked_side)};
        }
        loading_.image_pixels.spend(size.area(), layers_.size());
        texels_ = Grid<Outcome>(size);
        const glm::vec2 texel_size = 1.0F / glm::vec2(size.width, size.height);
        for (const Layer& layer : layers_) {
            const glm::vec2 repeats = repeats_of(layer);
            const bool is_even = layer.picture == nullptr || repeats.x == 0;
            const bool fits = !is_even && repeats == glm::vec2(1) && layer.picture->image.size() == size;
            const glm::vec4 mean = layer.picture != nullptr ? layer.picture->mean : glm::vec4(1);
            for (int y = 0; y < size.height; ++y) {
                for (int x = 0; x < size.width; ++x) {
                    const glm::vec4 texel = is_even ? mean
                                            : fits  ? texel_of(layer.picture->image, x, y)
                                                    : sample(layer.picture->image,
                                                             (glm::vec2(x, y) + 0.5F) * texel_size * repeats);
                    texels_.at(x, y).lay(layer, texel);
                    if (is_cut_out_ && &layer == layers_.data()) texels_.at(x, y).alpha = texel.a;
                }
            }
        }
    }

    template <class Test>
    [[nodiscard]] bool any(Test test) const {
        return std::any_of(texels_.pixels().begin(), texels_.pixels().end(), test);
    }

    template <class Paint>
    [[nodiscard]] Coat painted(Blend blend, Paint paint) const {
        Image image(texels_.size());
        std::transform(texels_.pixels().begin(), texels_.pixels().end(), image.pixels().begin(), paint);
        Coat coat = coat_;
        coat.material.blend = blend;
        if (blend == Blend::none && coat.lighting != LightSource::none) coat.gain = gain_for(image);
        coat.material.texture = std::make_shared<const Texture>(brightened(std::move(image), coat.gain));
        return coat;
    }

    [[nodiscard]] std::vector<Coat> opaque_coats() const {
        const bool glows = coat_.lighting != LightSource::none &&
                           any([](const Outcome& texel) { return mean_of(texel.dark) > 4 * faint; });
        std::vector coats{painted(Blend::none, [&](const Outcome& texel) {
            return to_color(glows ? texel.lit - texel.dark : texel.lit, texel.alpha);
        })};
        if (!glows) return coats;
        // An emissive map would have to share the lightmap's coordinates.
        coats.push_back(
            painted(Blend::add, [](const Outcome& texel) { return to_color(texel.dark, texel.alpha); }));
        coats.back().lighting = LightSource::none;
        return coats;
    }

    /// Each form gives the stack's own colour over the usual background.
    [[nodiscard]] Coat clear_coat() const {
        if (!any([](const Outcome& texel) { return mean_of(texel.through()) < 0.9F; }))
            return painted(Blend::add,
                           [](const Outcome& texel) { return to_color(texel.over - usual_background); });
        if (!any([](const Outcome& texel) {
                return mean_of(texel.lit) > faint || mean_of(texel.through()) > 1.1F;
            }))
            return painted(Blend::multiply, [](const Outcome& texel) { return to_color(texel.through()); });
        return painted(Blend::alpha, [](const Outcome& texel) {
            const float alpha = std::clamp(1 - mean_of(texel.through()), 0.0F, 1.0F);
            return to_color((texel.over - (1 - alpha) * usual_background) / std::max(alpha, faint), alpha);
        });
    }

    std::vector<Layer> layers_;
    Pictures& pictures_;
    Loading& loading_;
    const Layer* chief_;
    Coat coat_;
    bool is_cut_out_ = false;
    Grid<Outcome> texels_;
};

/// The stages that can be seen, with their images.
std::vector<Layer> layers_of(std::span<const Stage> stages, Pictures& pictures) {
    const auto covers = [](const Stage& stage) { return stage.replaces() && stage.alpha_cutoff == 0; };
    const auto last_cover = std::find_if(stages.rbegin(), stages.rend(), covers);
    if (last_cover != stages.rend()) stages = stages.last(1 + (last_cover - stages.rbegin()));
    const bool has_lightmap = std::any_of(stages.begin(), stages.end(), std::mem_fn(&Stage::is_lightmap));
    std::vector<Layer> layers;
    for (const Stage& stage : stages) {
        Layer layer{stage, stage.image.empty() ? nullptr : pictures.find(stage.image)};
        const bool is_missing = !stage.image.empty() && layer.picture == nullptr;
        if (is_missing && !covers(stage)) continue;
        // A coat has one kind of light.
        if (is_missing || (has_lightmap && std::exchange(layer.has_vertex_color, false)))
            layer.color *= glm::vec4(0.5F, 0.5F, 0.5F, 1);
        layers.push_back(layer);
    }
    return layers;
}

}  // namespace

std::vector<Coat> coats_of(const Shader& shader, Pictures& pictures, Loading& loading) {
    std::vector<Layer> layers = layers_of(shader.stages, pictures);
    if (layers.empty()) return {};
    const auto fades = [](const Layer& layer) {
        return layer.has_vertex_alpha && layer.source == Factor::src_alpha && layer.picture != nullptr;
    };
    std::vector<Layer> fading;  // that layer, and the light and all else that lies on both
    if (const auto found = std::find_if(layers.begin() + 1, layers.end(), fades); found != layers.end()) {
        fading.assign(found, layers.end());
        layers.erase(found);
    }
    std::vector<Coat> coats = Stack(layers, shader, pictures, loading).coats();
    coats[0].has_vertex_alpha = fades(layers[0]);
    if (fading.empty()) return coats;
    fading[0].source = Factor::one;
    fading[0].destination = Factor::zero;
    fading[0].alpha_cutoff = 0;
    Coat& over = coats.emplace_back(Stack(fading, shader, pictures, loading).coats()[0]);
    over.material.blend = Blend::alpha;
    over.has_vertex_alpha = true;
    return coats;
}

}  // namespace frusta::scenes::levels
