// The parts of table.hpp that touch toml++.
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "files/names.hpp"
#include "format/table.hpp"
#include "limits.hpp"

namespace frusta::scenes {
namespace {

const toml::node& node_of(const void* node) {
    return *static_cast<const toml::node*>(node);
}

/// The index of the last character of the string or comment that starts at `start`.
std::size_t end_of_quoted(std::string_view text, std::size_t start) {
    const char quote = text[start];
    if (quote == '#') return std::min(text.find('\n', start), text.size()) - 1;
    const std::string triple(3, quote);
    const bool multiline = text.substr(start).starts_with(triple);
    for (std::size_t i = start + (multiline ? 3 : 1); i < text.size(); ++i) {
        if (text[i] == '\\' && quote == '"') {
            ++i;
        } else if (!multiline && text[i] == quote) {
            return i;
        } else if (multiline && text.substr(i).starts_with(triple)) {
            return std::min(text.find_first_not_of(quote, i), text.size()) - 1;
        }
    }
    return text.size();
}

/// toml++ recurses for each part of a dotted key, and spends 100 bytes or more on each value.
void check_extent(std::string_view text, const std::string& file) {
    int brackets = 0;
    int dots = 0;
    std::size_t values = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        switch (text[i]) {
            case '#':
            case '"':
            case '\'': i = end_of_quoted(text, i); continue;
            case '[':
            case '{': ++brackets, ++values; break;
            case ']':
            case '}': --brackets; break;
            case '.': values += dots++ > 0 ? 1 : 0; break;
            case ',':
            case '=': ++values, dots = 0; break;
            case '\n': dots = 0; break;
            default: continue;
        }
        if (std::max(brackets, dots) <= max_nesting && values <= max_scene_values) continue;
        const auto line = 1 + std::count(text.begin(), text.begin() + i, '\n');
        throw Error(file + ":" + std::to_string(line) + ": " +
                    (values > max_scene_values
                         ? "more values than the limit of " + std::to_string(max_scene_values) +
                               "; put large meshes in model files"
                         : "nested deeper than the limit of " + std::to_string(max_nesting) + " levels"));
    }
}

/// The start of a line, to show beside a syntax error. Lines count from 1.
std::string excerpt_of(std::string_view text, std::size_t line) {
    for (; line > 1 && text.find('\n') != std::string_view::npos; --line) {
        text.remove_prefix(text.find('\n') + 1);
    }
    std::size_t length = std::min({text.find('\n'), text.size(), std::size_t{60}});
    while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
    std::string excerpt(text.substr(0, length));
    std::replace_if(
        excerpt.begin(), excerpt.end(), [](unsigned char c) { return c < ' '; }, ' ');
    return excerpt;
}

}  // namespace

struct TomlDocument::Tree {
    std::string file;
    toml::table root;
};

TomlDocument::TomlDocument(std::string_view text, std::string file) : tree_(std::make_unique<Tree>()) {
    tree_->file = std::move(file);
    check_extent(text, tree_->file);
    try {
        tree_->root = toml::parse(text);
    } catch (const toml::parse_error& error) {
        const std::size_t line = error.source().begin.line;
        std::string message =
            tree_->file + ":" + std::to_string(line) + ": " + std::string(error.description());
        if (const std::string excerpt = excerpt_of(text, line); !excerpt.empty())
            message += ", in: " + excerpt;
        if (error.description().find("escape sequence") != std::string_view::npos) {
            message += " (write a path with backslashes in 'single quotes')";
        }
        throw Error(message);
    }
}

TomlDocument::~TomlDocument() = default;

Table TomlDocument::root() const {
    return Value(static_cast<const toml::node*>(&tree_->root), &tree_->file, "", "").table();
}

bool Value::is_number() const {
    return node_of(node_).is_number();
}

bool Value::is_boolean() const {
    return node_of(node_).is_boolean();
}

bool Value::is_text() const {
    return node_of(node_).is_string();
}

bool Value::is_array() const {
    return node_of(node_).is_array();
}

bool Value::is_table() const {
    return node_of(node_).is_table();
}

double Value::number() const {
    if (const auto* whole = node_of(node_).as_integer()) return static_cast<double>(whole->get());
    const auto* real = node_of(node_).as_floating_point();
    if (real == nullptr) expected("a number");
    if (std::isnan(real->get())) fail("must be a finite number, not NaN");
    if (std::isinf(real->get())) fail("must be a finite number, not infinity");
    return real->get();
}

double Value::number_or_infinity() const {
    const auto* real = node_of(node_).as_floating_point();
    return real != nullptr && std::isinf(real->get()) ? real->get() : number();
}

bool Value::boolean() const {
    if (!is_boolean()) expected("true or false");
    return node_of(node_).as_boolean()->get();
}

std::string Value::text() const {
    if (!is_text()) expected("a text in quotes");
    return node_of(node_).as_string()->get();
}

std::vector<Value> Value::items() const {
    const toml::array* array = node_of(node_).as_array();
    if (array == nullptr) expected("an array in [brackets]");
    std::vector<Value> result(array->size(), *this);
    for (std::size_t i = 0; i < result.size(); ++i) result[i].node_ = array->get(i);
    return result;
}

std::string Value::place() const {
    std::string text = *file_ + ":" + std::to_string(std::max(1U, node_of(node_).source().begin.line));
    if (!key_.empty()) text += ": " + std::string(table_) + (table_.empty() ? "" : ".") + std::string(key_);
    return text;
}

std::optional<Value> Table::find(std::string_view key) const {
    const toml::table& table = *node_of(value_.node_).as_table();
    const auto entry = table.find(key);
    if (entry == table.end()) return std::nullopt;
    return Value(&entry->second, value_.file_, value_.key_, entry->first.str());
}

std::vector<std::pair<std::string_view, Value>> Table::entries() const {
    std::vector<std::pair<std::string_view, Value>> all;
    for (const auto& [key, node] : *node_of(value_.node_).as_table())
        all.emplace_back(key.str(), Value(&node, value_.file_, value_.key_, key.str()));
    return all;
}

void Table::allow(std::initializer_list<std::string_view> lists) const {
    std::string all;
    for (const std::string_view list : lists) all.append(" ").append(list);
    all += ' ';
    const toml::key* unknown = nullptr;
    for (const auto& entry : *node_of(value_.node_).as_table()) {
        const std::string key(entry.first.str());
        if (!key.empty() && key.find(' ') == std::string::npos &&
            all.find(' ' + key + ' ') != std::string::npos)
            continue;
        if (unknown == nullptr || entry.first.source().begin < unknown->source().begin)
            unknown = &entry.first;
    }
    if (unknown == nullptr) return;

    const std::string key = excerpt_of(unknown->str(), 1);
    const std::vector<std::string> known = words_of(all);
    std::string hint = did_you_mean(key, known);
    if (hint.empty()) hint = "; the keys here are " + listed(known);
    const std::string table = value_.key_.empty() ? "" : " in " + std::string(value_.key_);
    throw Error(*value_.file_ + ":" + std::to_string(unknown->source().begin.line) + ": unknown key '" + key +
                "'" + table + hint);
}

}  // namespace frusta::scenes
