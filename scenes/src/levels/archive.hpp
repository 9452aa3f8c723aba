#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

struct zip;

namespace frusta::scenes::levels {

/// A .pk3, which is a zip file. Errors give the cause, but not the archive's name.
class Archive {
public:
    explicit Archive(const std::filesystem::path& file);

    /// As the game spells them, by entry.
    [[nodiscard]] std::vector<std::string> names() const;
    [[nodiscard]] std::string read(std::size_t entry, std::size_t max_bytes) const;

private:
    std::shared_ptr<zip> zip_;
};

}  // namespace frusta::scenes::levels
