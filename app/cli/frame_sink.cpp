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
    GifSink(const OutputName& name, double fps, int threads) : gif_(name.path(), fps, threads) {}

    void add(const Image& image, int /*frame*/) override { gif_.add(image); }
    void commit() override { gif_.commit(); }

private:
    GifWriter gif_;
};

/// Encodes each frame on its own, while the next are drawn. The calling thread writes them, in order.
class EncodingSink : public FrameSink {
public:
    EncodingSink(std::optional<ImageFormat> format, int threads)
        : format_(format), threads_(static_cast<std::size_t>(threads)) {}

    void add(const Image& image, int frame) final {
        constexpr std::size_t pixels_in_flight = 32'000'000;
        // More than the threads keep them busy while the oldest waits for the disk.
        const std::size_t room = std::min(threads_ + 2, pixels_in_flight / image.size().area());
        if (!format_ || threads_ < 2 || room < 2) return write(encode_frame(image, format_), frame);
        Pending& pending = pending_.emplace_back(Pending{frame, std::move(spare_)});
        pending.image = image;
        // With `deferred`, a thread that cannot be started is no error.
        pending.bytes = std::async(std::launch::async | std::launch::deferred, encode_frame,
                                   std::cref(pending.image), format_);
        write_all_but(room);
    }

protected:
    void write_all_but(std::size_t newest) {
        for (; pending_.size() > newest; pending_.pop_front()) {
            write(pending_.front().bytes.get(), pending_.front().frame);
            spare_ = std::move(pending_.front().image);
        }
    }

private:
    struct Pending {
        int frame;
        Image image;
        std::future<std::string> bytes;  ///< after the image, so that it is waited for before that goes
    };

    virtual void write(std::string_view bytes, int frame) = 0;

    std::optional<ImageFormat> format_;
    std::size_t threads_;
    std::deque<Pending> pending_;
    Image spare_;  ///< the memory of an earlier frame, which is quicker to fill than fresh pages
};

class ConcatenatingSink final : public EncodingSink {
public:
    ConcatenatingSink(const OutputName& name, int threads)
        : EncodingSink(name.format(), threads), file_(name.path()) {}

    void commit() override {
        write_all_but(0);
        file_.commit();
    }

private:
    void write(std::string_view bytes, int /*frame*/) override { file_.write(bytes); }

    OutputFile file_;
};

class SeriesSink final : public EncodingSink {
public:
    SeriesSink(const OutputName& name, int threads) : EncodingSink(name.format(), threads), name_(name) {}

    void commit() override { write_all_but(0); }

private:
    void write(std::string_view bytes, int frame) override { write_file(bytes, name_.numbered(frame)); }

    OutputName name_;
};

}  // namespace

std::unique_ptr<FrameSink> single_file_sink(const OutputName& name, double fps, int threads) {
    if (name.format() == ImageFormat::gif) return std::make_unique<GifSink>(name, fps, threads);
    return std::make_unique<ConcatenatingSink>(name, threads);
}

std::unique_ptr<FrameSink> series_sink(const OutputName& name, int threads) {
    return std::make_unique<SeriesSink>(name, threads);
}

}  // namespace frusta::cli
