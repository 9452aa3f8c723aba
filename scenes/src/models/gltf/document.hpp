// A glTF 2 file. tinygltf reads its description. Its bytes are fetched here, and only when they are needed:
// tinygltf would refuse compressed buffers and the untidy ones that exporters write, and decode every image.
#pragma once

#include <tiny_gltf.h>

#include "models/formats.hpp"

namespace frusta::scenes::gltf {

class Document {
public:
    /// None if the file is of version 1.
    [[nodiscard]] static std::unique_ptr<Document> open(ModelFile& file);

    explicit Document(const ModelFile& model_file) : file(model_file) {}

    const ModelFile& file;
    tinygltf::Model model;

    /// The item that an index in the file names. `kind` is for the message if there is none.
    template <class T>
    [[nodiscard]] const T& at(const std::vector<T>& items, int index, const char* kind) const {
        if (index < 0 || static_cast<std::size_t>(index) >= items.size()) {
            file.fail(std::string(kind) + " " + std::to_string(index) + " is out of range: there are " +
                      std::to_string(items.size()) + ", counted from 0");
        }
        return items[index];
    }

    /// The bytes of a buffer view, unpacked if meshoptimizer packed them. They last as long as the document.
    [[nodiscard]] std::string_view view(int index);

    /// None, with a warning, if it is missing or damaged.
    [[nodiscard]] std::optional<Image> image(int index);

    /// Fails if the file is far too small to hold so many items, however well they are packed.
    void check_claim(std::size_t count, const std::string& what) const;

    /// A buffer or an image.
    struct Source {
        std::string uri;
        int view = -1;
        std::size_t length = 0;
    };

private:
    void read_description(std::string_view text);
    [[nodiscard]] std::string_view buffer(int index);
    [[nodiscard]] std::string_view slice(int buffer_index, double offset, double length, int view_index);
    [[nodiscard]] std::string unpack(const tinygltf::Value& packing, int view_index);

    std::string_view chunk_;  ///< the binary one of a GLB
    std::vector<Source> buffers_, images_;
    std::map<int, std::string> buffer_bytes_, unpacked_views_;
    std::size_t bytes_read_ = 0;
};

/// The settings of an extension, or a member of them; null if absent.
[[nodiscard]] const tinygltf::Value* member(const tinygltf::ExtensionMap& extensions,
                                            const std::string& name);
[[nodiscard]] const tinygltf::Value* member(const tinygltf::Value* object, const std::string& name);

[[nodiscard]] double number_or(const tinygltf::Value* value, double fallback);
[[nodiscard]] int index_or(const tinygltf::Value* value, int fallback);
[[nodiscard]] glm::dvec4 vector_or(const tinygltf::Value* value, glm::dvec4 fallback);
[[nodiscard]] glm::dvec4 vector_or(const std::vector<double>& numbers, glm::dvec4 fallback);

}  // namespace frusta::scenes::gltf
