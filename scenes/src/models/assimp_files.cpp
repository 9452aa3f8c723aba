#include "models/assimp_files.hpp"

#include <assimp/MemoryIOWrapper.h>

#include <frusta/scenes/text.hpp>

#include "files/files.hpp"
#include "models/scan.hpp"

namespace frusta::scenes {
namespace {

/// Assimp's reader of material libraries trips over blanks at either end of a line, and crashes on a
/// property that comes before the first material.
std::string plain_material_library(std::string_view bytes) {
    const std::string text = decode_text(bytes);
    std::string plain = "newmtl (unnamed)\n";
    for (std::string_view rest = text; !rest.empty();) plain.append(trimmed(take_line(rest))) += '\n';
    return plain;
}

class ModelFolder : public Assimp::IOSystem {
public:
    explicit ModelFolder(const ModelFile& model) : model_(model) {}

    bool Exists(const char* name) const override {
        return name == assimp_name(model_) || find(name).has_value();
    }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        if (name == assimp_name(model_)) return stream_of(model_.bytes);
        const std::optional<std::filesystem::path> file = find(name);
        if (!file) return nullptr;
        std::string& bytes = opened_[file->string()];
        if (bytes.empty()) {
            bytes = read_file(*file, max_file_bytes, model_.loading);
            if (extension_of(model_.path) == ".obj") bytes = plain_material_library(bytes);
        }
        return stream_of(bytes);
    }

private:
    static Assimp::IOStream* stream_of(const std::string& bytes) {
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    }

    [[nodiscard]] std::optional<std::filesystem::path> find(const std::string& name) const {
        return find_companion(model_.path.parent_path(), name);
    }

    const ModelFile& model_;
    std::map<std::string, std::string> opened_;
};

}  // namespace

std::string assimp_name(const ModelFile& file) {
    return "screened" + extension_of(file.path);
}

std::unique_ptr<Assimp::IOSystem> assimp_files(const ModelFile& file) {
    return std::make_unique<ModelFolder>(file);
}

}  // namespace frusta::scenes
