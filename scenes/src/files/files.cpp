#include "files/files.hpp"

#include <cerrno>
#include <charconv>
#include <cstdio>

#include "files/names.hpp"

namespace frusta::scenes {
namespace {

namespace fs = std::filesystem;

/// Sorted, so that a choice between them does not depend on the file system.
std::vector<std::string> names_in(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
         entry.increment(error)) {
        names.push_back(entry->path().filename().string());
    }
    std::sort(names.begin(), names.end());
    return names;
}

std::optional<fs::path> find_in_any_case(fs::path found, const fs::path& name) {
    std::error_code error;
    for (const fs::path& part : name) {
        if (fs::exists(found / part, error)) {
            found /= part;
            continue;
        }
        const std::vector<std::string> names = names_in(found);
        const std::string wanted = lower_case(part.string());
        const auto match = std::find_if(names.begin(), names.end(),
                                        [&](const std::string& each) { return lower_case(each) == wanted; });
        if (match == names.end()) return std::nullopt;
        found /= *match;
    }
    return fs::is_regular_file(found, error) ? std::optional(found) : std::nullopt;
}

std::string from_url(std::string_view url) {
    if (url.starts_with("file://")) url.remove_prefix(7);
    std::string name;
    for (std::size_t i = 0; i < url.size(); ++i) {
        auto byte = static_cast<unsigned char>(url[i]);
        if (byte == '%' && i + 2 < url.size()) {
            unsigned char escaped = 0;
            const char* const end = url.data() + i + 3;
            if (std::from_chars(end - 2, end, escaped, 16).ptr == end) {
                byte = escaped;
                i += 2;
            }
        }
        name += static_cast<char>(byte);
    }
    return name;
}

}  // namespace

std::string read_file(const fs::path& file, std::size_t max_bytes, Loading& loading) {
    const auto refuse = [&](const std::string& cause) { return Error(file.string() + ": " + cause); };
    std::error_code error;
    const fs::file_status status = fs::status(file, error);
    if (status.type() == fs::file_type::not_found) throw refuse("no such file" + suggest_file(file));
    if (error) throw refuse("cannot be read: " + error.message());
    if (!fs::is_regular_file(status))
        throw refuse(fs::is_directory(status) ? "is a folder, not a file" : "is not a regular file");
    const std::uintmax_t size = fs::file_size(file, error);
    if (error) throw refuse("cannot be read: " + error.message());
    if (size > max_bytes)
        throw refuse("is larger than the limit of " + std::to_string(max_bytes / mebibyte) + " MiB");

    std::string bytes(size, '\0');
    std::FILE* const stream = std::fopen(file.c_str(), "rb");
    if (stream == nullptr) throw refuse("cannot be read: " + std::generic_category().message(errno));
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stream));
    const bool failed = std::ferror(stream) != 0;
    std::fclose(stream);
    if (failed) throw refuse("cannot be read to its end");
    loading.note_file(file);
    return bytes;
}

std::optional<fs::path> find_file(const fs::path& folder, const std::string& name) {
    for (const std::string& spelling : {name, with_slashes(name), with_slashes(from_url(name))}) {
        if (std::optional<fs::path> file = find_in_any_case(folder, spelling)) return file;
    }
    return std::nullopt;
}

std::optional<fs::path> find_companion(const fs::path& folder, const std::string& name) {
    if (std::optional<fs::path> file = find_file(folder, name)) return file;
    if (std::optional<fs::path> file = find_file(folder, "./" + name)) return file;  // "\maps\a.png"
    const std::string last = fs::path(with_slashes(name)).filename().string();
    for (const char* const place : {"", "textures/", "../textures/", "images/"}) {
        if (std::optional<fs::path> file = find_file(folder, place + last)) return file;
    }
    return std::nullopt;
}

std::string suggest_file(const fs::path& missing) {
    std::vector<std::string> names = names_in(missing.parent_path());
    std::erase_if(names,
                  [&](const std::string& name) { return extension_of(name) != extension_of(missing); });
    return did_you_mean(missing.filename().string(), names);
}

std::string extension_of(const fs::path& file) {
    return lower_case(file.extension().string());
}

}  // namespace frusta::scenes
