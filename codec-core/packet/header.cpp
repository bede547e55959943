#include "packet/header.hpp"

#include <algorithm>
#include <limits>
#include <string>

#include "base/error.hpp"
#include "models/audio/sound.hpp"
#include "models/bytes/bytes_model.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {
namespace {

constexpr std::uint32_t kStampFlags =
    HUTUGO_PACKET_START | HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION;
constexpr std::uint32_t kPublicFlags = kStampFlags | HUTUGO_PACKET_KEY | HUTUGO_PACKET_END;
constexpr std::uint32_t kReferenced = 32;
constexpr std::uint32_t kLinked = 64;

// The layout is stated once, in the `transfer` functions below, which either of these two drives.

struct FieldWriter {
  ByteWriter& out;

  template <class T>
  void fixed(const T& value, std::size_t size) {
    std::memcpy(out.extend(size), &value, size);
  }
  template <class... T>
  void numbers(const T&... values) {
    (out.put_varint(values), ...);
  }
};

struct FieldReader {
  ByteReader in;

  template <class T>
  void fixed(T& value, std::size_t size) {
    value = 0;
    std::memcpy(&value, in.take(size).data(), size);
  }
  template <class... T>
  void numbers(T&... values) {
    ((values = static_cast<T>(in.get_varint(std::numeric_limits<T>::max()))), ...);
  }
};

/// The fields of fixed width. Here `info.flags` has the private flags too.
template <class Fields>
void transfer_stamp(Fields& fields, HutugoInfo& info, std::uint64_t& offset) {
  std::uint32_t last_stream = std::max(info.stream_count, 1U) - 1;
  fields.fixed(info.kind, 1);
  fields.fixed(info.flags, 1);
  fields.fixed(info.stream_index, 1);
  fields.fixed(last_stream, 1);
  fields.fixed(info.pts, 8);
  fields.fixed(info.duration, 6);
  fields.fixed(info.time_base.num, 4);
  fields.fixed(info.time_base.den, 4);
  fields.fixed(offset, 6);
  info.stream_count = last_stream + 1;
  if (info.kind != HUTUGO_VIDEO) return;
  fields.fixed(info.frame_rate.num, 4);
  fields.fixed(info.frame_rate.den, 4);
}

template <class Fields>
void transfer_video(Fields& fields, HutugoInfo& info) {
  fields.numbers(info.pixel_format, info.width, info.height, info.field_order, info.pixel_aspect.num,
                 info.pixel_aspect.den, info.range, info.chroma_siting, info.has);
  if ((info.has & HUTUGO_HAS_COLOUR) != 0) fields.numbers(info.primaries, info.transfer, info.matrix);
  if ((info.has & HUTUGO_HAS_MASTERING) != 0) {
    for (auto& point : info.mastering_xy)
      fields.numbers(point[0].num, point[0].den, point[1].num, point[1].den);
    for (auto& luminance : info.mastering_luminance) fields.numbers(luminance.num, luminance.den);
  }
  if ((info.has & HUTUGO_HAS_LIGHT_LEVEL) != 0)
    fields.numbers(info.max_content_light, info.max_average_light);
}

/// Returns whether the speakers follow.
template <class Fields>
bool transfer_audio(Fields& fields, HutugoInfo& info, bool has_speakers) {
  const auto bit = [](std::uint32_t value, unsigned place) { return value != 0 ? 1U << place : 0; };
  std::uint32_t traits =
      bit(info.high_aligned, 0) | bit(info.big_endian, 1) | bit(info.planar, 2) | bit(has_speakers, 3);
  fields.numbers(info.sample_type, info.sample_bytes, info.sample_bits, traits, info.sample_rate,
                 info.channels, info.samples);
  info.high_aligned = traits & 1;
  info.big_endian = traits >> 1 & 1;
  info.planar = traits >> 2 & 1;
  return (traits & 8) != 0;
}

void require(bool holds, HutugoStatus status, const char* what, std::int64_t value, const char* rule) {
  if (!holds)
    throw Error(status, std::string(what) + " is " + std::to_string(value) + ", but must be " + rule);
}

void check_stamp(const HutugoInfo& info) {
  const std::uint32_t streams = std::max(info.stream_count, 1U);
  require(streams <= kMaxStreams, HUTUGO_ERROR_LIMIT, "the number of streams", streams, "at most 256");
  require(info.stream_index < streams, HUTUGO_ERROR_ARGUMENT, "the stream index", info.stream_index,
          "below the number of streams");
  if ((info.flags & HUTUGO_PACKET_HAS_DURATION) == 0) return;
  require(static_cast<std::uint64_t>(info.duration) < kStampLimit, HUTUGO_ERROR_LIMIT, "the duration",
          info.duration, "from 0 to 2^48 - 1");
}

/// So that a field which is not valid leaves no trace in the stream.
void clear_unused_times(HutugoInfo& info) {
  if ((info.flags & HUTUGO_PACKET_HAS_PTS) == 0) info.pts = 0;
  if ((info.flags & HUTUGO_PACKET_HAS_DURATION) == 0) info.duration = 0;
}

void check_video(const HutugoInfo& info) {
  if (find_pixel_format(info.pixel_format) == nullptr) {
    throw Error(HUTUGO_ERROR_UNSUPPORTED,
                "pixel format " + std::to_string(info.pixel_format) + " is not one that this library has");
  }
  if (info.width == 0 || info.height == 0 || info.width > kMaxDimension || info.height > kMaxDimension) {
    throw Error(info.width == 0 || info.height == 0 ? HUTUGO_ERROR_ARGUMENT : HUTUGO_ERROR_LIMIT,
                "the frame is " + std::to_string(info.width) + "x" + std::to_string(info.height) +
                    ", but each side must be from 1 to " + std::to_string(kMaxDimension));
  }
  require(info.has < 2 * HUTUGO_HAS_LIGHT_LEVEL, HUTUGO_ERROR_ARGUMENT, "the field `has`", info.has,
          "made of HUTUGO_HAS_ bits");
}

struct Field {
  std::uint64_t tag;
  std::span<const std::uint8_t> value;
  /// With its tag and size.
  std::span<const std::uint8_t> whole;

  [[nodiscard]] bool is(FieldTag other) const { return tag == static_cast<std::uint64_t>(other); }
  [[nodiscard]] bool is_about_recording() const {
    return is(FieldTag::erased) || is(FieldTag::summary) || is(FieldTag::first_position) ||
           is(FieldTag::closing);
  }
};

template <class Visit>
void for_each_field(std::span<const std::uint8_t> tagged, Visit visit) {
  for (ByteReader in(tagged); in.remaining() != 0;) {
    const std::size_t start = in.position();
    const std::uint64_t tag = in.get_varint();
    const auto value = in.take(in.get_varint());
    visit(Field{tag, value, tagged.subspan(start, in.position() - start)});
  }
}

[[noreturn]] void refuse_feature(std::span<const std::uint8_t> value) {
  constexpr std::size_t kLongestName = 64;
  std::string name(value.begin(), value.begin() + std::min(value.size(), kLongestName));
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  throw Error(HUTUGO_ERROR_UNSUPPORTED,
              "the packet needs the feature '" + name + "', which this library does not have");
}

/// A value of the wrong size is skipped, as it would be by a decoder that did not know the tag.
void read_tagged_fields(std::span<const std::uint8_t> tagged, Header& header) {
  header.tagged = tagged;
  header.summary = {};
  header.first_position = 0;
  header.closing = header.placeholder = false;
  for_each_field(tagged, [&](const Field& field) {
    if (field.is(FieldTag::feature)) refuse_feature(field.value);
    if (field.is(FieldTag::summary)) header.summary = field.value;
    if (field.is(FieldTag::first_position) && field.value.size() == sizeof(std::uint64_t))
      header.first_position = load<std::uint64_t>(field.value.data());
    if (field.is(FieldTag::closing)) header.closing = header.kind() == HUTUGO_BYTES && header.length() == 0;
    if (field.is(FieldTag::placeholder)) header.placeholder = true;
  });
}

}  // namespace

std::uint64_t Header::length() const {
  return info.kind == HUTUGO_VIDEO ? 1 : info.kind == HUTUGO_AUDIO ? info.samples : info.size;
}

HutugoInfo Header::describe(std::span<const HutugoNote> notes) const {
  HutugoInfo whole = info;
  whole.speakers = speakers.empty() ? nullptr : speakers.data();
  whole.notes = notes.empty() ? nullptr : notes.data();
  whole.note_count = notes.size();
  return whole;
}

void check_info(const HutugoInfo& info) {
  require(info.kind == HUTUGO_VIDEO || info.kind == HUTUGO_AUDIO || info.kind == HUTUGO_BYTES,
          HUTUGO_ERROR_UNSUPPORTED, "the kind of stream", info.kind, "1 (video), 2 (audio) or 4 (bytes)");
  check_stamp(info);
  if (info.kind == HUTUGO_VIDEO) check_video(info);
  if (info.kind == HUTUGO_AUDIO) check_sound(sound_of(info));
  if (info.kind == HUTUGO_BYTES && info.size > kMaxBytes) {
    throw Error(HUTUGO_ERROR_LIMIT,
                "the buffer has " + std::to_string(info.size) + " bytes, but a packet holds at most 2^30");
  }
}

void write_header(const Header& header, ByteWriter& out) {
  HutugoInfo info = header.info;
  std::uint64_t offset = header.offset;
  info.flags =
      (info.flags & kPublicFlags) | (header.referenced ? kReferenced : 0) | (header.link ? kLinked : 0);
  clear_unused_times(info);
  FieldWriter fields{out};
  transfer_stamp(fields, info, offset);
  fields.numbers(info.position);
  if (header.link) out.put(*header.link);
  if (info.kind == HUTUGO_VIDEO) transfer_video(fields, info);
  if (info.kind == HUTUGO_BYTES) fields.numbers(info.size);
  if (info.kind == HUTUGO_AUDIO && transfer_audio(fields, info, !header.speakers.empty())) {
    for (const std::uint16_t speaker : header.speakers) fields.numbers(speaker);
  }
}

void read_header(std::span<const std::uint8_t> bytes, Header& header) {
  HutugoInfo& info = header.info = {};
  FieldReader fields{ByteReader(bytes)};
  transfer_stamp(fields, info, header.offset);
  info.position = fields.in.get_varint(INT64_MAX);
  header.referenced = (info.flags & kReferenced) != 0;
  header.link = (info.flags & kLinked) != 0 ? std::optional(fields.in.get<std::uint32_t>()) : std::nullopt;
  info.flags &= kPublicFlags;
  if (info.kind == HUTUGO_VIDEO) transfer_video(fields, info);
  if (info.kind == HUTUGO_BYTES) fields.numbers(info.size);
  const bool has_speakers = info.kind == HUTUGO_AUDIO && transfer_audio(fields, info, false);
  try {
    check_info(info);
  } catch (const Error& error) {
    if (error.status() == HUTUGO_ERROR_ARGUMENT) malformed(error.what());
    throw;
  }
  header.speakers.resize(has_speakers ? info.channels : 0);
  for (std::uint16_t& speaker : header.speakers) fields.numbers(speaker);
  read_tagged_fields(fields.in.rest(), header);
}

void write_field(FieldTag tag, std::span<const std::uint8_t> value, ByteWriter& out) {
  out.put_varint(static_cast<std::uint64_t>(tag));
  out.put_varint(value.size());
  out.put_bytes(value);
}

void copy_without_recording_fields(std::span<const std::uint8_t> bytes, const Header& header,
                                   ByteWriter& out) {
  out.put_bytes(bytes.first(bytes.size() - header.tagged.size()));
  for_each_field(header.tagged, [&](const Field& field) {
    if (!field.is_about_recording()) out.put_bytes(field.whole);
  });
}

void erase_recording_fields(std::span<std::uint8_t> bytes) {
  Header header;
  try {
    read_header(bytes, header);
  } catch (const Error&) {
    return;
  }
  const auto offset_of = [&](std::span<const std::uint8_t> part) { return part.data() - bytes.data(); };
  for_each_field(header.tagged, [&](const Field& field) {
    if (!field.is_about_recording()) return;
    // The top bit stays, in case the tag's varint is longer than it needs to be.
    std::uint8_t& tag = bytes[offset_of(field.whole)];
    tag = (tag & 0x80) | static_cast<std::uint8_t>(FieldTag::erased);
    std::fill_n(bytes.begin() + offset_of(field.value), field.value.size(), 0);
  });
}

Header format_header(const HutugoInfo& info) {
  Header header;
  HutugoInfo& own = header.info = info;
  own.flags = own.stream_index = own.stream_count = 0;
  own.pts = own.duration = 0;
  own.position = own.missing = own.size = own.note_count = 0;
  own.notes = nullptr;
  own.speakers = nullptr;
  const bool is_audio = own.kind == HUTUGO_AUDIO;
  if (is_audio && own.samples == 0)
    own.samples = recommended_samples(own.sample_rate, std::max(own.channels, 1U));
  check_info(own);
  if (is_audio && info.speakers != nullptr)
    header.speakers.assign(info.speakers, info.speakers + own.channels);
  return header;
}

void restamp_header(std::span<std::uint8_t> bytes, const HutugoInfo& info, std::uint64_t offset) {
  check_stamp(info);
  HutugoInfo old{};
  std::uint64_t old_offset = 0;
  FieldReader reader{ByteReader(bytes)};
  transfer_stamp(reader, old, old_offset);

  HutugoInfo stamp = info;
  stamp.kind = old.kind;
  stamp.flags = (old.flags & ~kStampFlags) | (info.flags & kStampFlags);
  if (info.frame_rate.den == 0) stamp.frame_rate = old.frame_rate;
  clear_unused_times(stamp);
  ByteWriter out;
  FieldWriter writer{out};
  transfer_stamp(writer, stamp, offset);
  std::copy_n(out.data(), out.size(), bytes.begin());
}

}  // namespace hutugo
