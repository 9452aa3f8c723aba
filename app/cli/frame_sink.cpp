#include "cli/frame_sink.hpp"

#include <algorithm>
#include <deque>
#include <future>

namespace frusta::cli {
namespace {

std::string encode_frame(const Image& image, std::optional<ImageFormat> format) {
    return format ? encode_image(image, *format) : rgb_bytes(image);
}

class GifSink final : public FrameSink {
public:
    GifSink(const OutputName& name, double fps) : gif_(name.path(), fps) {}

    void add(const Image& image, int /*frame*/) override { gif_.add(image); }
    void commit() override { gif_.commit(); }

private:
    GifWriter gif_;
};

class ConcatenatingSink final : public FrameSink {
public:
    explicit ConcatenatingSink(const OutputName& name) : file_(name.path()), format_(name.format()) {}

    void add(const Image& image, int /*frame*/) override { file_.write(encode_frame(image, format_)); }
    void commit() override { file_.commit(); }

private:
    OutputFile file_;
    std::optional<ImageFormat> format_;
};

class SeriesSink final : public FrameSink {
public:
    SeriesSink(OutputName name, int threads)
        : name_(std::move(name)), threads_(static_cast<std::size_t>(threads)) {}

    void add(const Image& image, int frame) override {
        constexpr std::size_t pixels_in_flight = 32'000'000;
        const std::size_t room = std::min(threads_, pixels_in_flight / image.size().area());
        if (room < 2) {
            write_file(encode_frame(image, name_.format()), name_.numbered(frame));
            return;
        }
        if (pending_.size() >= room) write_oldest();
        // With `deferred`, a thread that cannot be started is no error.
        pending_.push_back({frame, std::async(std::launch::async | std::launch::deferred, encode_frame, image,
                                              name_.format())});
    }

    void commit() override {
        while (!pending_.empty()) write_oldest();
    }

private:
    struct Pending {
        int frame;
        std::future<std::string> bytes;
    };

    void write_oldest() {
        write_file(pending_.front().bytes.get(), name_.numbered(pending_.front().frame));
        pending_.pop_front();
    }

    OutputName name_;
    std::size_t threads_;
    std::deque<Pending> pending_;
};

}  // namespace

std::unique_ptr<FrameSink> single_file_sink(const OutputName& name, double fps) {
    if (name.format() == ImageFormat::gif) return std::make_unique<GifSink>(name, fps);
    return std::make_unique<ConcatenatingSink>(name);
}

std::unique_ptr<FrameSink> series_sink(const OutputName& name, int threads) {
    return std::make_unique<SeriesSink>(name, threads);
}

}  // namespace frusta::cli
