#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "levels/archive.hpp"
#include "loading.hpp"

namespace frusta::scenes::levels {

/// The images and scripts of a game, as one tree over its archives and folders. What is added later wins.
class GameFiles {
public:
    explicit GameFiles(Loading& loading) : loading_(loading) {}

    /// Those of the game that a .bsp or .pk3 lies in.
    void add_around(const std::filesystem::path& level);

    struct File {
        std::filesystem::path path;  ///< its own, or its archive's
        std::optional<Archive> archive;
        std::size_t entry = 0;
        std::size_t rank = 0;  ///< of its archive or folder
        std::string name;
    };

    /// By image_stem.
    [[nodiscard]] const std::map<std::string, File>& images() const { return images_; }
    /// The one that wins comes last.
    [[nodiscard]] std::vector<const File*> scripts() const;

    /// None if it is damaged, which is noted.
    [[nodiscard]] std::optional<std::string> read(const File& file, std::size_t max_bytes);

    void note_damage(const File& file, const std::string& cause);
    [[nodiscard]] const std::vector<std::string>& damage() const { return damage_; }

private:
    void add_folder(const std::filesystem::path& folder);
    void add_archive(const std::filesystem::path& path);
    void add_loose_files(const std::filesystem::path& folder, const std::filesystem::path& within);
    void add(File file);

    Loading& loading_;
    std::map<std::string, File> images_, scripts_;
    std::size_t rank_ = 0;
    std::vector<std::string> damage_;
};

}  // namespace frusta::scenes::levels
