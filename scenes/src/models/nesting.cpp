#include "models/nesting.hpp"

#include "models/scan.hpp"

namespace frusta::scenes {
namespace {

struct Subtree {
    std::size_t nodes = 0;  ///< 0 until it is measured
    long height = 0;
};

Subtree measure_subtree(const ModelFile& file, const std::vector<std::vector<std::size_t>>& children,
                        std::size_t node, long depth, std::vector<Subtree>& known) {
    if (depth + known[node].height > max_model_nesting) {
        file.fail("its nodes hold themselves, or are nested deeper than the limit of " +
                  std::to_string(max_model_nesting));
    }
    if (known[node].nodes > 0) return known[node];
    Subtree whole{1, 1};
    for (const std::size_t child : children[node]) {
        const Subtree part = measure_subtree(file, children, child, depth + 1, known);
        whole = {whole.nodes + part.nodes, std::max(whole.height, part.height + 1)};
    }
    if (whole.nodes > max_objects)
        file.fail("more nodes than the limit of " + std::to_string(max_objects) + ", instances included");
    return known[node] = whole;
}

}  // namespace

void check_depth(const ModelFile& file, long depth) {
    if (depth > max_model_nesting)
        file.fail("its parts are nested deeper than the limit of " + std::to_string(max_model_nesting));
}

void check_brackets(const ModelFile& file, std::string_view text, bool is_json) {
    long depth = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '"') {
            in_string = !in_string;
        } else if (in_string) {
            i += is_json && c == '\\' ? 1 : 0;
        } else if (c == ';') {
            i = std::min(text.find('\n', i), text.size());
        } else if (c == '{' || c == '[') {
            check_depth(file, ++depth);
        } else if (c == '}' || c == ']') {
            --depth;
        }
    }
    if (depth > 0 || in_string)
        file.fail("the file is truncated: a bracket or a quote is never closed", last_line_of(text));
}

void check_hierarchy(const ModelFile& file, const std::vector<std::vector<std::size_t>>& children) {
    std::vector<Subtree> known(children.size());
    for (std::size_t node = 0; node < children.size(); ++node)
        measure_subtree(file, children, node, 0, known);
}

}  // namespace frusta::scenes
