#include "levels/game_files.hpp"

#include <algorithm>

#include "files/files.hpp"
#include "levels/words.hpp"

namespace frusta::scenes::levels {
namespace {

namespace fs = std::filesystem;

/// By name in any letter case, as the game orders archives.
std::vector<fs::path> sorted_entries(const fs::path& folder) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        paths.push_back(entry->path());
    std::sort(paths.begin(), paths.end(), [](const fs::path& a, const fs::path& b) {
        return std::pair(game_name(a.native()), a) < std::pair(game_name(b.native()), b);
    });
    return paths;
}

}  // namespace

void GameFiles::add_around(const fs::path& level) {
    std::error_code error;
    fs::path game = fs::weakly_canonical(fs::absolute(level, error).parent_path(), error);
    if (game_name(game.filename().native()) == "maps") {
        add_folder(game);
        game = game.parent_path();
    }
    // A modification has a folder beside that of the game it builds on.
    for (const char* const base : {"baseq3", "baseoa"}) {
        if (!game.filename().native().starts_with("base")) add_folder(game.parent_path() / base);
    }
    add_folder(game);
    if (extension_of(level) == ".pk3") add_archive(level);
}

void GameFiles::add_folder(const fs::path& folder) {
    const std::vector<fs::path> paths = sorted_entries(folder);
    std::error_code error;
    for (const fs::path& path : paths) {
        if (extension_of(path) == ".pk3" && fs::is_regular_file(path, error)) add_archive(path);
    }
    ++rank_;
    for (const fs::path& path : paths) {
        for (const char* const wanted : {"textures", "scripts", "env", "models", "gfx", "sprites"}) {
            if (game_name(path.filename().native()) == wanted) add_loose_files(path, folder);
        }
    }
}

void GameFiles::add_archive(const fs::path& path) {
    ++rank_;
    try {
        const Archive archive(path);
        std::size_t entry = 0;
        for (std::string& name : archive.names()) add({path, archive, entry++, rank_, std::move(name)});
    } catch (const Error& error) {
        damage_.push_back(path.filename().string() + " " + error.what());
    }
}

void GameFiles::add_loose_files(const fs::path& folder, const fs::path& within) {
    std::vector<fs::path> paths;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error),
         end;
         !error && entry != end; entry.increment(error)) {
        paths.push_back(entry->path());
    }
    std::sort(paths.begin(), paths.end());
    for (const fs::path& path : paths)
        add({path, std::nullopt, 0, rank_, game_name(path.lexically_relative(within).native())});
}

void GameFiles::add(File file) {
    const std::string name = file.name, stem = image_stem(name);
    if (name.starts_with("scripts/") && name.ends_with(".shader"))
        scripts_[name] = std::move(file);
    else if (stem != name) {
        // Of two kinds in one place, the TGA has the alpha.
        File& known = images_[stem];
        if (known.rank != file.rank || !known.name.ends_with(".tga")) known = std::move(file);
    }
}

std::vector<const GameFiles::File*> GameFiles::scripts() const {
    std::vector<const File*> files;
    files.reserve(scripts_.size());
    for (const auto& [name, file] : scripts_) files.push_back(&file);
    std::stable_sort(files.begin(), files.end(),
                     [](const File* a, const File* b) { return a->rank < b->rank; });
    return files;
}

std::optional<std::string> GameFiles::read(const File& file, std::size_t max_bytes) {
    loading_.note_file(file.path);
    try {
        return file.archive ? file.archive->read(file.entry, max_bytes)
                            : read_file(file.path, max_bytes, loading_);
    } catch (const Error& error) {
        if (file.archive)
            note_damage(file, error.what());
        else
            damage_.emplace_back(error.what());
        return std::nullopt;
    }
}

void GameFiles::note_damage(const File& file, const std::string& cause) {
    damage_.push_back(file.name + (file.archive ? " in " + file.path.filename().string() : "") + " " + cause);
}

}  // namespace frusta::scenes::levels
