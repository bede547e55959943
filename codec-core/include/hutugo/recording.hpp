// Reading and writing .htg files in C++20: recording.h, with RAII, spans and exceptions.
#pragma once

#include <hutugo/recording.h>

#include <concepts>
#include <filesystem>
#include <functional>
#include <hutugo/hutugo.hpp>
#include <ranges>
#include <type_traits>

namespace hutugo {
inline namespace v1 {

inline constexpr std::uint32_t kAllStreams = HUTUGO_ALL_STREAMS;

/// Packed samples in a vector, array or span of any plain type, such as std::uint16_t.
template <class Range>
concept Samples = std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> &&
    std::is_trivially_copyable_v<std::ranges::range_value_t<Range>>;

namespace detail {

/// A function that C code calls back. What it throws is kept, and thrown again once that code has returned.
template <class Signature>
struct Hook {
  std::function<Signature> function;
  std::exception_ptr thrown;

  /// Returns what `call(function)` does, or -1 if it throws.
  template <class Call>
  static std::int64_t run(void* self, Call call) noexcept {
    Hook& hook = *static_cast<Hook*>(self);
    try {
      return call(hook.function);
    } catch (...) {
      hook.thrown = std::current_exception();
      return -1;
    }
  }
  void rethrow() {
    if (thrown) std::rethrow_exception(std::exchange(thrown, nullptr));
  }
};

struct FreeFile {
  void operator()(HutugoFileWriter* writer) const noexcept { hutugo_file_writer_free(writer); }
  void operator()(HutugoFileReader* reader) const noexcept { hutugo_file_reader_free(reader); }
};

template <Samples Range>
std::span<const std::uint8_t> bytes_in(const Range& samples) {
  return {reinterpret_cast<const std::uint8_t*>(std::ranges::data(samples)),
          std::ranges::size(samples) * sizeof(std::ranges::range_value_t<Range>)};
}

}  // namespace detail

/// Writes one recording. Call `close`: a writer that is only destroyed leaves the recording unfinished.
class FileWriter {
 public:
  /// Writes bytes at an offset from the recording's start. It reports a failure by throwing.
  using Write = void(std::uint64_t offset, std::span<const std::uint8_t> bytes);

  explicit FileWriter(const std::filesystem::path& path) : handle_(make()) {
    check(hutugo_file_writer_open(get(), path.c_str()));
  }

  /// `flags` has HUTUGO_WRITE_ bits.
  FileWriter(std::function<Write> write, std::uint32_t flags) : handle_(make()) {
    output_->function = std::move(write);
    check(hutugo_file_writer_use_output(get(), write_at, output_.get(), flags));
  }

  /// Returns the stream's number, for the `stream_index` of its frames.
  std::uint32_t add_stream(const Info& format, const Settings& settings = {}) {
    std::uint32_t stream = 0;
    check(hutugo_file_writer_add_stream(get(), &format, &stream));
    for (const auto& setting : settings) set(stream, setting.first, setting.second);
    return stream;
  }

  void add_tag(std::uint32_t stream, const std::string& name, const std::string& value) {
    check(hutugo_file_writer_add_tag(get(), stream, name.c_str(), value.c_str()));
  }

  void set(std::uint32_t stream, const std::string& option, const std::string& value) {
    check(hutugo_file_writer_set(get(), stream, option.c_str(), value.c_str()));
  }

  /// Both write a frame to the stream `info.stream_index`.
  void write_frame(const Info& info, const HutugoData& data) {
    check(hutugo_file_writer_write_frame(get(), &info, &data));
  }
  template <Samples Range>
  void write_frame(const Info& info, const Range& packed) {
    write_frame(info, planes_.point(info, detail::bytes_in(packed)));
  }

  /// The packet may be changed in place.
  void write_packet(std::span<std::uint8_t> packet, const Info& timing) {
    check(hutugo_file_writer_write_packet(get(), packet.data(), packet.size(), &timing));
  }

  void end_stream(std::uint32_t stream) { check(hutugo_file_writer_end_stream(get(), stream)); }
  void close() { check(hutugo_file_writer_close(get())); }

  [[nodiscard]] HutugoFileWriter* get() const noexcept { return handle_.get(); }

 private:
  using Output = detail::Hook<Write>;

  static HutugoFileWriter* make() {
    HutugoFileWriter* made = nullptr;
    checked(hutugo_file_writer_new(&made));
    return made;
  }
  static int write_at(void* output, std::uint64_t offset, const std::uint8_t* data, std::size_t size) {
    return static_cast<int>(Output::run(output, [&](auto& write) {
      write(offset, std::span(data, size));
      return 0;
    }));
  }
  void check(HutugoStatus status) {
    output_->rethrow();
    checked(status);
  }

  /// On the heap, so that its address survives a move.
  std::unique_ptr<Output> output_ = std::make_unique<Output>();
  std::unique_ptr<HutugoFileWriter, detail::FreeFile> handle_;
  detail::PackedPlanes planes_;
};

/// A HutugoFile that is ready for use.
struct FileInfo : HutugoFile {
  FileInfo() : HutugoFile{} { struct_size = sizeof(HutugoFile); }
  [[nodiscard]] std::span<const HutugoTag> all_tags() const noexcept { return {tags, tag_count}; }
};

/// A HutugoStream, with the stream's format.
struct StreamInfo : HutugoStream {
  StreamInfo() : HutugoStream{} { struct_size = sizeof(HutugoStream); }
  [[nodiscard]] std::span<const HutugoTag> all_tags() const noexcept { return {tags, tag_count}; }
  Info format;
};

/// A HutugoItem, with its description if it is for a decoder.
struct FileItem : HutugoItem {
  FileItem() : HutugoItem{} { struct_size = sizeof(HutugoItem); }
  [[nodiscard]] std::span<const std::uint8_t> bytes() const noexcept { return {data, size}; }
  [[nodiscard]] bool is_for_decoder() const noexcept {
    return type == HUTUGO_ITEM_PACKET || type == HUTUGO_ITEM_PLACEHOLDER;
  }
  Info info;
};

/// Reads one file. A call that returns an optional gives nothing at the end, or when bytes must be pushed.
class FileReader {
 public:
  /// Fills `bytes` from an offset, and returns how many there were. It reports a failure by throwing.
  using Read = std::size_t(std::uint64_t offset, std::span<std::uint8_t> bytes);
  /// Returns a buffer of at least `size` bytes.
  using Allocate = HutugoBuffer(std::size_t size);

  /// Give it its input with `push` or `use_input`.
  FileReader() {
    HutugoFileReader* made = nullptr;
    checked(hutugo_file_reader_new(&made));
    handle_.reset(made);
  }

  explicit FileReader(const std::filesystem::path& path, const Settings& settings = {}) : FileReader() {
    for (const auto& setting : settings) set(setting.first, setting.second);
    check(hutugo_file_reader_open(get(), path.c_str()));
  }

  void set(const std::string& option, const std::string& value) {
    check(hutugo_file_reader_set(get(), option.c_str(), value.c_str()));
  }

  /// `size` is 0 for an input that cannot seek.
  void use_input(std::function<Read> read, std::uint64_t size) {
    input_->function = std::move(read);
    check(hutugo_file_reader_use_input(get(), read_at, input_.get(), size));
  }

  void allow_read_ahead() { check(hutugo_file_reader_allow_read_ahead(get())); }

  void push(std::span<const std::uint8_t> bytes, bool at_end = false) {
    check(hutugo_file_reader_push(get(), bytes.data(), bytes.size(), at_end ? 1 : 0));
  }

  void use_buffers(std::function<Allocate> allocate) {
    pool_->function = std::move(allocate);
    check(hutugo_file_reader_use_buffers(get(), allocate_from, pool_.get()));
  }

  std::optional<FileInfo> describe() {
    FileInfo file;
    if (check(hutugo_file_reader_describe(get(), &file)) != HUTUGO_OK) return std::nullopt;
    return file;
  }

  /// The streams that are known so far. Call `describe` or `count` first.
  std::vector<StreamInfo> streams() {
    std::vector<StreamInfo> all;
    for (StreamInfo one;; all.push_back(one)) {
      const auto index = static_cast<std::uint32_t>(all.size());
      if (check(hutugo_file_reader_stream(get(), index, &one, &one.format)) != HUTUGO_OK) return all;
    }
  }

  /// Makes every stream and its length known.
  void count() { check(hutugo_file_reader_count(get())); }

  std::optional<FileItem> next_item() {
    FileItem item;
    if (check(hutugo_file_reader_next_item(get(), &item, &item.info)) != HUTUGO_OK) return std::nullopt;
    return item;
  }

  /// `time` is in nanoseconds.
  void seek(std::int64_t time) { check(hutugo_file_reader_seek(get(), time)); }

  std::optional<Info> next_frame(std::uint32_t stream = kAllStreams) {
    if (check(hutugo_file_reader_next_frame(get(), stream, &open_)) != HUTUGO_OK) return std::nullopt;
    return open_;
  }

  /// Both return whether the open frame is exact. If it is not, hutugo_last_error() says why.
  [[nodiscard]] bool decode(const HutugoData& data) {
    return check(hutugo_file_reader_decode(get(), &data)) == HUTUGO_OK;
  }
  [[nodiscard]] bool decode(std::span<std::uint8_t> packed) { return decode(planes_.point(open_, packed)); }

  /// False if the stream is shorter than that.
  [[nodiscard]] bool seek_frame(std::uint32_t stream, std::uint64_t position) {
    return check(hutugo_file_reader_seek_frame(get(), stream, position)) == HUTUGO_OK;
  }

  /// Seeks to a frame and decodes it, packed. It throws unless the frame is there and is exact.
  template <class Sample = std::uint8_t>
  std::vector<Sample> read_frame(std::uint32_t stream, std::uint64_t position) {
    if (!seek_frame(stream, position) || !next_frame(stream)) {
      throw Exception(HUTUGO_ERROR_ARGUMENT,
                      "stream " + std::to_string(stream) + " has no frame " + std::to_string(position));
    }
    std::vector<Sample> samples(open_.packed_size() / sizeof(Sample));
    if (!decode(planes_.point(open_, detail::bytes_in(samples))))
      throw Exception(HUTUGO_ERROR_DAMAGED, hutugo_last_error());
    return samples;
  }

  /// Throws unless all that has been read was whole.
  void finish() { check(hutugo_file_reader_finish(get())); }

  [[nodiscard]] HutugoFileReader* get() const noexcept { return handle_.get(); }

 private:
  using Input = detail::Hook<Read>;
  using Pool = detail::Hook<Allocate>;

  static std::int64_t read_at(void* input, std::uint64_t offset, std::uint8_t* data, std::size_t size) {
    return Input::run(
        input, [&](auto& read) { return static_cast<std::int64_t>(read(offset, std::span(data, size))); });
  }
  static int allocate_from(void* pool, std::size_t size, HutugoBuffer* buffer) {
    return static_cast<int>(Pool::run(pool, [&](auto& allocate) {
      *buffer = allocate(size);
      return 0;
    }));
  }
  HutugoStatus check(HutugoStatus status) {
    input_->rethrow();
    pool_->rethrow();
    return checked(status);
  }

  /// On the heap, so that their addresses survive a move.
  std::unique_ptr<Input> input_ = std::make_unique<Input>();
  std::unique_ptr<Pool> pool_ = std::make_unique<Pool>();
  std::unique_ptr<HutugoFileReader, detail::FreeFile> handle_;
  Info open_;
  detail::PackedPlanes planes_;
};

}  // namespace v1
}  // namespace hutugo
