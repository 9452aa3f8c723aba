#include "levels/archive.hpp"

#include <zip.h>

#include <array>
#include <frusta/clip/error.hpp>

#include "levels/words.hpp"
#include "limits.hpp"

namespace frusta::scenes::levels {

Archive::Archive(const std::filesystem::path& file) {
    int code = 0;
    if (zip* const opened = zip_open(file.c_str(), ZIP_RDONLY, &code)) {
        zip_.reset(opened, zip_discard);
        return;
    }
    if (code == ZIP_ER_NOZIP) throw Error("is no zip archive, or is cut short");
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    throw Error("cannot be read as a zip archive: " + cause);
}

std::vector<std::string> Archive::names() const {
    std::vector<std::string> names(static_cast<std::size_t>(zip_get_num_entries(zip_.get(), 0)));
    for (std::size_t entry = 0; entry < names.size(); ++entry) {
        if (const char* const name = zip_get_name(zip_.get(), entry, ZIP_FL_ENC_RAW))
            names[entry] = game_name(name);
    }
    return names;
}

std::string Archive::read(std::size_t entry, std::size_t max_bytes) const {
    const auto refuse = [](const char* cause) { return Error(std::string("cannot be unpacked: ") + cause); };
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(zip_.get(), entry, 0),
                                                                  zip_fclose);
    if (!file) throw refuse(zip_strerror(zip_.get()));
    // The length that an entry claims is not believed, and only reading to the end checks the checksum.
    std::string bytes;
    std::array<char, 65536> block;
    while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
        if (count < 0) throw refuse(zip_file_strerror(file.get()));
        bytes.append(block.data(), static_cast<std::size_t>(count));
        if (bytes.size() > max_bytes)
            throw Error("is larger than the limit of " + std::to_string(max_bytes / mebibyte) + " MiB");
    }
    return bytes;
}

}  // namespace frusta::scenes::levels
