#pragma once

#include <filesystem>
#include <frusta/engine/image_file.hpp>
#include <string>

namespace frusta::viewer {

/// A GIF of what one image shows, frame after frame. The image must outlive it.
class Recording {
public:
    static constexpr double interval = 1.0 / 25;
    /// So that one which is forgotten does not fill the disk.
    static constexpr int most_frames = 60 * 25;

    /// Takes the first frame.
    Recording(const std::filesystem::path& file, const Image& image, int threads)
        : name_(absolute(file).string()),
          image_(image),
          size_(image.size()),
          gif_(file, 1 / interval, threads) {
        gif_.add(image_);
    }

    /// Takes none, and says so, once the GIF is full or the image has changed its size.
    [[nodiscard]] bool take_frame() {
        if (frames_ == most_frames || image_.size() != size_) return false;
        gif_.add(image_);
        ++frames_;
        return true;
    }

    void commit() { gif_.commit(); }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] double seconds() const { return frames_ * interval; }

private:
    std::string name_;
    const Image& image_;
    Size size_;
    GifWriter gif_;
    int frames_ = 1;
};

}  // namespace frusta::viewer
