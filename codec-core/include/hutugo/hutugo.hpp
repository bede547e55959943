// Hutugo for C++20: the C API of hutugo.h, with RAII, spans and exceptions. What that header says of
// ownership and threads holds here too.
#pragma once

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace hutugo {
inline namespace v1 {

/// What every call throws in place of a negative status.
class Exception : public std::runtime_error {
 public:
  Exception(HutugoStatus status, const std::string& message) : std::runtime_error(message), status_(status) {}
  [[nodiscard]] HutugoStatus status() const noexcept { return status_; }

 private:
  HutugoStatus status_;
};

/// Passes on the status of a C call, unless it is an error.
inline HutugoStatus checked(HutugoStatus status) {
  if (status < 0) throw Exception(status, hutugo_last_error());
  return status;
}

/// Whether a status means that the data is bad, so that the next packet is worth trying.
inline bool is_damage(const Exception& error) noexcept { return hutugo_is_damage(error.status()) != 0; }

/// A HutugoInfo that is ready for use.
struct Info : HutugoInfo {
  Info() : HutugoInfo{} { struct_size = sizeof(HutugoInfo); }
  explicit Info(const HutugoInfo& plain) : HutugoInfo(plain) { struct_size = sizeof(HutugoInfo); }

  static Info video(const std::string& pixel_format, std::uint32_t width, std::uint32_t height) {
    Info info;
    info.kind = HUTUGO_VIDEO;
    info.pixel_format = hutugo_pixel_format_from_name(pixel_format.c_str());
    if (info.pixel_format == 0) {
      throw Exception(HUTUGO_ERROR_UNSUPPORTED, "there is no pixel format '" + pixel_format + "'");
    }
    info.width = width;
    info.height = height;
    return info;
  }

  /// Interleaved and little-endian. `samples` is for each channel.
  static Info audio(HutugoSampleType type, std::uint32_t sample_bytes, std::uint32_t rate,
                    std::uint32_t channels, std::uint32_t samples) {
    Info info;
    info.kind = HUTUGO_AUDIO;
    info.sample_type = type;
    info.sample_bytes = sample_bytes;
    info.sample_rate = rate;
    info.channels = channels;
    info.samples = samples;
    return info;
  }

  static Info bytes(std::size_t size, bool last) {
    Info info;
    info.kind = HUTUGO_BYTES;
    info.size = size;
    info.flags = last ? HUTUGO_PACKET_END : 0;
    return info;
  }

  /// Whether a HUTUGO_PACKET_ bit is set.
  [[nodiscard]] bool flagged(std::uint32_t flag) const noexcept { return (flags & flag) != 0; }
  [[nodiscard]] std::span<const HutugoNote> all_notes() const noexcept { return {notes, note_count}; }

  /// The bytes that it takes when *packed*: with its rows, and then its planes or channels, end to end.
  [[nodiscard]] std::size_t packed_size() const;
};

/// A HutugoGap that is ready for use.
struct Gap : HutugoGap {
  Gap() : HutugoGap{} {
    struct_size = sizeof(HutugoGap);
    message = "";
  }
};

/// How many blocks of one form a decoder has decoded, and the symbols in them.
struct BlockTotal {
  const char* form = nullptr;
  std::uint64_t blocks = 0;
  std::uint64_t symbols = 0;
};

/// Options, as pairs of a name and a value.
using Settings = std::vector<std::pair<std::string, std::string>>;

namespace detail {

struct PlaneSizes {
  std::array<std::size_t, HUTUGO_MAX_PLANES> row_bytes{};
  std::array<std::size_t, HUTUGO_MAX_PLANES> rows{};

  explicit PlaneSizes(const HutugoInfo& info) {
    const int planes =
        hutugo_pixel_format_planes(info.pixel_format, info.width, info.height, row_bytes.data(), rows.data());
    if (planes < 0) checked(static_cast<HutugoStatus>(planes));
  }
};

/// Points a HutugoData into packed memory.
class PackedPlanes {
 public:
  HutugoData point(const Info& info, std::span<const std::uint8_t> memory) {
    if (memory.size() != info.packed_size()) {
      throw Exception(HUTUGO_ERROR_ARGUMENT, "the memory has " + std::to_string(memory.size()) +
                                                 " bytes, but must have " +
                                                 std::to_string(info.packed_size()));
    }
    // Only a decoder writes, and it is given memory that is not const.
    auto* at = const_cast<std::uint8_t*>(memory.data());
    planes_.clear();
    if (info.kind == HUTUGO_VIDEO) {
      const PlaneSizes sizes(info);
      for (std::size_t plane = 0; plane < HUTUGO_MAX_PLANES; ++plane) {
        planes_.push_back(at);
        strides_[plane] = static_cast<std::ptrdiff_t>(sizes.row_bytes[plane]);
        at += sizes.row_bytes[plane] * sizes.rows[plane];
      }
    } else {
      const std::size_t count = info.kind == HUTUGO_AUDIO && info.planar != 0 ? info.channels : 1;
      for (std::size_t plane = 0; plane < count; ++plane)
        planes_.push_back(at + memory.size() / count * plane);
    }
    HutugoData data;
    HUTUGO_INIT(&data);
    data.planes = planes_.data();
    data.strides = strides_.data();
    return data;
  }

 private:
  std::vector<std::uint8_t*> planes_;
  std::array<std::ptrdiff_t, HUTUGO_MAX_PLANES> strides_{};
};

/// Runs `call(data, capacity, &size)`, and runs it again if it needs more room than `guess` elements.
template <class T, class Call>
std::vector<T> collect(std::size_t guess, Call call) {
  std::vector<T> out(guess);
  for (bool again = true; again;) {
    std::size_t size = 0;
    again = checked(call(out.data(), out.size(), &size)) == HUTUGO_NEED_MORE;
    out.resize(size);
  }
  return out;
}

struct Free {
  void operator()(HutugoEncoder* encoder) const noexcept { hutugo_encoder_free(encoder); }
  void operator()(HutugoDecoder* decoder) const noexcept { hutugo_decoder_free(decoder); }
  void operator()(HutugoReader* reader) const noexcept { hutugo_reader_free(reader); }
};

}  // namespace detail

inline std::size_t Info::packed_size() const {
  if (kind == HUTUGO_AUDIO) return std::size_t{samples} * channels * sample_bytes;
  if (kind != HUTUGO_VIDEO) return size;
  const detail::PlaneSizes sizes(*this);
  std::size_t total = 0;
  for (std::size_t plane = 0; plane < HUTUGO_MAX_PLANES; ++plane)
    total += sizes.row_bytes[plane] * sizes.rows[plane];
  return total;
}

class Encoder {
 public:
  explicit Encoder(HutugoKind kind, const Settings& settings = {}) {
    HutugoEncoder* made = nullptr;
    checked(hutugo_encoder_new(kind, &made));
    handle_.reset(made);
    for (const auto& setting : settings) set(setting.first, setting.second);
  }

  void set(const std::string& option, const std::string& value) {
    checked(hutugo_encoder_set(get(), option.c_str(), value.c_str()));
  }

  /// A sentence for the user if one option cancels another, and otherwise null.
  [[nodiscard]] const char* warning() const noexcept { return hutugo_encoder_warning(get()); }

  /// Both return the size of the packet, which `write` then gives.
  std::size_t encode(const Info& info, const HutugoData& data) {
    std::size_t size = 0;
    checked(hutugo_encode(get(), &info, &data, &size));
    return size;
  }
  std::size_t encode(const Info& info, std::span<const std::uint8_t> packed) {
    return encode(info, planes_.point(info, packed));
  }

  /// Returns the packet's HUTUGO_PACKET_ bits.
  std::uint32_t write(std::span<std::uint8_t> packet) {
    std::uint32_t flags = 0;
    checked(hutugo_encoder_write(get(), packet.data(), packet.size(), &flags));
    return flags;
  }

  /// Both steps, into a vector whose memory is used again.
  std::uint32_t encode(const Info& info, std::span<const std::uint8_t> packed,
                       std::vector<std::uint8_t>& packet) {
    packet.resize(encode(info, packed));
    return write(packet);
  }

  void reset() noexcept { hutugo_encoder_reset(get()); }
  [[nodiscard]] HutugoEncoder* get() const noexcept { return handle_.get(); }

 private:
  std::unique_ptr<HutugoEncoder, detail::Free> handle_;
  detail::PackedPlanes planes_;
};

class Decoder {
 public:
  explicit Decoder(const Settings& settings = {}) {
    HutugoDecoder* made = nullptr;
    checked(hutugo_decoder_new(&made));
    handle_.reset(made);
    for (const auto& setting : settings) set(setting.first, setting.second);
  }
  /// Without this, Decoder({{"threads", "1"}}) would be ambiguous.
  explicit Decoder(std::initializer_list<Settings::value_type> settings) : Decoder(Settings(settings)) {}

  void set(const std::string& option, const std::string& value) {
    checked(hutugo_decoder_set(get(), option.c_str(), value.c_str()));
  }

  /// The packet must stay unchanged until it has been decoded.
  Info open(std::span<const std::uint8_t> packet) {
    checked(hutugo_decoder_open(get(), packet.data(), packet.size(), &open_));
    return open_;
  }

  /// A concealment frame for a packet that is missing before the open one, if there is one to be had.
  std::optional<Info> open_missing() {
    if (checked(hutugo_decoder_open_missing(get(), &open_)) == HUTUGO_END) return std::nullopt;
    return open_;
  }

  /// Takes a packet, with the container's times for it if there are any. Then call `next` until it is empty.
  Gap send(std::span<const std::uint8_t> packet, const HutugoInfo* timing = nullptr) {
    Gap gap;
    checked(hutugo_decoder_send(get(), packet.data(), packet.size(), timing, &gap));
    return gap;
  }

  /// Opens the next output of the packet that was sent: any concealment frames, and then the packet itself.
  std::optional<Info> next() {
    if (checked(hutugo_decoder_next(get(), &open_)) == HUTUGO_NEED_MORE) return std::nullopt;
    return open_;
  }

  /// Whether the open packet is exact, without memory for it. If it is not, hutugo_last_error() says why.
  [[nodiscard]] bool check() {
    const HutugoStatus status = hutugo_decoder_check(get());
    return hutugo_is_damage(status) == 0 && checked(status) == HUTUGO_OK;
  }

  /// Both return whether the output is exact. If it is not, hutugo_last_error() says why.
  [[nodiscard]] bool decode(const HutugoData& data) {
    return checked(hutugo_decode(get(), &data)) == HUTUGO_OK;
  }
  [[nodiscard]] bool decode(std::span<std::uint8_t> packed) { return decode(planes_.point(open_, packed)); }

  /// Throws if a byte stream has not had its last packet.
  void finish() { checked(hutugo_decoder_finish(get())); }
  void reset() noexcept { hutugo_decoder_reset(get()); }

  [[nodiscard]] HutugoStats stats() const noexcept {
    HutugoStats stats;
    HUTUGO_INIT(&stats);
    hutugo_decoder_stats(get(), &stats);
    return stats;
  }

  /// A row for each form of block, even if it has not been met.
  [[nodiscard]] std::vector<BlockTotal> blocks() const {
    std::vector<BlockTotal> rows;
    for (BlockTotal row;; rows.push_back(row)) {
      row.form = hutugo_decoder_blocks(get(), rows.size(), &row.blocks, &row.symbols);
      if (row.form == nullptr) return rows;
    }
  }

  [[nodiscard]] HutugoDecoder* get() const noexcept { return handle_.get(); }

 private:
  std::unique_ptr<HutugoDecoder, detail::Free> handle_;
  Info open_;
  detail::PackedPlanes planes_;
};

/// In nanoseconds.
struct FileTimes {
  std::int64_t start = 0;
  std::int64_t end = 0;
};

/// `read(offset, span)` fills the span from a file, and returns how many bytes there were. It may throw.
class Reader {
 public:
  Reader() {
    HutugoReader* made = nullptr;
    checked(hutugo_reader_new(&made));
    handle_.reset(made);
  }

  Info describe(std::span<const std::uint8_t> packet) {
    Info info;
    checked(hutugo_reader_describe(get(), packet.data(), packet.size(), &info));
    return info;
  }

  template <class Read>
  FileTimes measure(Read read, std::uint64_t file_size) {
    File<Read> file{read, {}};
    FileTimes times;
    file.finish(
        hutugo_reader_measure(get(), File<Read>::read_at, &file, file_size, &times.start, &times.end));
    return times;
  }

  /// Returns the offset from which every stream can be decoded at `time`, in nanoseconds.
  template <class Read>
  std::uint64_t seek(Read read, std::uint64_t file_size, std::int64_t time) {
    File<Read> file{read, {}};
    std::uint64_t offset = 0;
    file.finish(hutugo_reader_seek(get(), File<Read>::read_at, &file, file_size, time, &offset));
    return offset;
  }

  [[nodiscard]] HutugoReader* get() const noexcept { return handle_.get(); }

 private:
  /// Carries an exception round the C API.
  template <class Read>
  struct File {
    Read& read;
    std::exception_ptr thrown;

    static std::int64_t read_at(void* self, std::uint64_t offset, std::uint8_t* data, std::size_t size) {
      File& file = *static_cast<File*>(self);
      try {
        return static_cast<std::int64_t>(file.read(offset, std::span(data, size)));
      } catch (...) {
        file.thrown = std::current_exception();
        return -1;
      }
    }
    void finish(HutugoStatus status) const {
      if (thrown) std::rethrow_exception(thrown);
      checked(status);
    }
  };

  std::unique_ptr<HutugoReader, detail::Free> handle_;
};

/// Takes the first packet off a stream that is all in memory. Empty if there is none, and then so is
/// `stream`.
inline std::span<const std::uint8_t> take_packet(std::span<const std::uint8_t>& stream) {
  HutugoRegion found{};
  if (checked(hutugo_packet_find(stream.data(), stream.size(), 1, &found)) != HUTUGO_OK) return stream = {};
  const auto packet = stream.subspan(found.offset, found.size);
  stream = stream.subspan(found.offset + found.size);
  return packet;
}

/// As hutugo_packet_restamp.
inline void restamp(std::span<std::uint8_t> packet, const Info& info, std::uint64_t offset) {
  checked(hutugo_packet_restamp(packet.data(), packet.size(), &info, offset));
}

/// As hutugo_packet_amend.
inline std::vector<std::uint8_t> amended(std::span<const std::uint8_t> packet, const Info& info) {
  return detail::collect<std::uint8_t>(packet.size(), [&](auto... out) {
    return hutugo_packet_amend(packet.data(), packet.size(), &info, out...);
  });
}

/// As hutugo_packet_repair.
inline std::vector<std::uint8_t> repaired(std::span<const std::uint8_t> packet) {
  return detail::collect<std::uint8_t>(
      packet.size(), [&](auto... out) { return hutugo_packet_repair(packet.data(), packet.size(), out...); });
}

/// As hutugo_packet_damage.
inline std::vector<HutugoRegion> damaged_regions(std::span<const std::uint8_t> packet) {
  constexpr std::size_t kUsualCount = 256;
  return detail::collect<HutugoRegion>(
      kUsualCount, [&](auto... out) { return hutugo_packet_damage(packet.data(), packet.size(), out...); });
}

/// As hutugo_extradata_write.
inline std::vector<std::uint8_t> extradata_of(const Info& info, const char* raw_codec = nullptr) {
  return detail::collect<std::uint8_t>(HUTUGO_MAX_EXTRADATA,
                                       [&](std::uint8_t* out, std::size_t /*capacity*/, std::size_t* size) {
                                         return hutugo_extradata_write(&info, raw_codec, out, size);
                                       });
}

}  // namespace v1
}  // namespace hutugo
