#include <frusta/scenes/text.hpp>

#include "models/scan.hpp"
#include "models/screen.hpp"

namespace frusta::scenes {
namespace {

/// The value of an XML tag's attribute, or "".
std::string_view attribute_of(std::string_view tag, std::string_view name) {
    for (std::size_t at = 1; (at = tag.find(name, at)) != std::string_view::npos; ++at) {
        const std::string_view rest = tag.substr(at + name.size());
        if (is_blank(tag[at - 1]) && rest.size() > 2 && rest[0] == '=')
            return rest.substr(2, rest.find(rest[1], 2) - 2);
    }
    return {};
}

/// Follows the <node> and <instance_node> tags.
class ColladaNodes {
public:
    void visit(std::string_view tag) {
        const std::string_view name = tag.substr(1, tag.find_first_of(" \t\n/", 2) - 1);
        if (name == "/node" && !open_.empty()) open_.pop_back();
        if (name == "instance_node" && !open_.empty())
            instances_.emplace_back(open_.back(), attribute_of(tag, "url"));
        if (name != "node") return;
        if (!open_.empty()) children_[open_.back()].push_back(children_.size());
        by_id_.emplace(attribute_of(tag, "id"), children_.size());
        if (!tag.ends_with('/')) open_.push_back(children_.size());
        children_.emplace_back();
    }

    void check(const ModelFile& file) {
        for (const auto& [parent, url] : instances_) {
            const auto node = url.starts_with('#') ? by_id_.find(url.substr(1)) : by_id_.end();
            if (node != by_id_.end()) children_[parent].push_back(node->second);
        }
        check_hierarchy(file, children_);
    }

private:
    std::vector<std::vector<std::size_t>> children_;
    std::vector<std::size_t> open_;
    std::map<std::string_view, std::size_t> by_id_;
    std::vector<std::pair<std::size_t, std::string_view>> instances_;
};

}  // namespace

void screen_collada(ModelFile& file) {
    const std::string text = decode_text(file.bytes);
    if (text.find("<COLLADA") == std::string::npos) file.fail("this is not a Collada file");
    if (text.rfind("</COLLADA") == std::string::npos)
        file.fail("the file is truncated: </COLLADA> is missing", last_line_of(text));
    for (const std::size_t count : numbers_after(text, " count=", "\"'"))
        check_claim(file, count, text.size());

    // Assimp refuses numbers that blanks come before, and the declared encoding no longer holds.
    file.bytes.clear();
    ColladaNodes nodes;
    long depth = 0;
    for (std::string_view rest = text; rest.find('<') != std::string_view::npos;) {
        file.bytes += trimmed(rest.substr(0, rest.find('<')));
        rest.remove_prefix(rest.find('<'));
        const std::string_view end = rest.starts_with("<!--") ? "-->" : rest.starts_with("<![") ? "]]>" : ">";
        const std::string_view tag = rest.substr(0, rest.find(end));
        rest.remove_prefix(std::min(rest.size(), tag.size() + end.size()));
        if (tag.starts_with("<?")) continue;
        file.bytes.append(tag).append(end);
        if (tag.starts_with("<!")) continue;
        if (!tag.ends_with('/')) check_depth(file, depth += tag.starts_with("</") ? -1 : 1);
        nodes.visit(tag);
    }
    nodes.check(file);
}

}  // namespace frusta::scenes
