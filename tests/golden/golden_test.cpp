// Every release must read the streams of manifest.tsv as the first did.

#include <gtest/gtest.h>
#include <hutugo/hutugo.h>
#include <isa-l/crc.h>

#include <array>
#include <cstdio>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

#include "simd/level.hpp"
#include "support/files.hpp"

namespace hutugo::test {
namespace {

struct Refusal {
  HutugoStatus status;
  std::string message = hutugo_last_error();
};

void check(HutugoStatus status) {
  if (status != HUTUGO_OK) throw Refusal{status};
}

/// The fields of manifest.py's DESCRIBED, then the speakers and the notes.
std::string description(const HutugoInfo& info) {
  std::string text;
  const auto add = [&](auto... numbers) { (text.append(std::to_string(numbers)).append(" "), ...); };
  add(info.kind, info.flags, info.stream_index, info.stream_count, info.pts, info.duration,
      info.time_base.num, info.time_base.den, info.pixel_format, info.width, info.height, info.field_order,
      info.frame_rate.num, info.frame_rate.den, info.pixel_aspect.num, info.pixel_aspect.den, info.has,
      info.range, info.chroma_siting, info.primaries, info.transfer, info.matrix);
  for (const auto& point : info.mastering_xy) add(point[0].num, point[0].den, point[1].num, point[1].den);
  for (const HutugoRational& luminance : info.mastering_luminance) add(luminance.num, luminance.den);
  add(info.max_content_light, info.max_average_light, info.sample_type, info.sample_bytes, info.sample_bits,
      info.high_aligned, info.big_endian, info.planar, info.sample_rate, info.channels, info.samples,
      info.size, info.position);
  for (std::size_t i = 0; info.speakers != nullptr && i < info.channels; ++i) add(info.speakers[i]);
  for (const HutugoNote& note : std::span(info.notes, info.note_count)) {
    add(note.tag, note.size);
    for (const std::uint8_t byte : std::span(static_cast<const std::uint8_t*>(note.data), note.size))
      add(byte);
  }
  return text;
}

/// Decodes a file's packets in order, with a decoder for each stream.
class Player {
 public:
  explicit Player(const char* threads) : threads_(threads) {
    HutugoReader* reader = nullptr;
    check(hutugo_reader_new(&reader));
    reader_.reset(reader);
  }

  /// The verdict and the detail, as in the manifest.
  std::pair<std::string, std::string> play(std::span<const std::uint8_t> file) {
    try {
      while (!file.empty()) {
        // Bytes that are no packet go to the decoder too, which says what is wrong with them.
        HutugoRegion found{};
        if (hutugo_packet_find(file.data(), file.size(), 1, &found) != HUTUGO_OK) found = {0, file.size()};
        const std::size_t size = found.offset > 0 ? found.offset : found.size;
        decode(file.first(size));
        file = file.subspan(size);
      }
      for (const auto& entry : decoders_) check(hutugo_decoder_finish(entry.second.get()));
    } catch (const Refusal& refusal) {
      const std::map<HutugoStatus, const char*> verdicts{{HUTUGO_ERROR_UNSUPPORTED, "unsupported"},
                                                         {HUTUGO_ERROR_FOREIGN, "foreign"},
                                                         {HUTUGO_ERROR_TRUNCATED, "truncated"},
                                                         {HUTUGO_ERROR_DAMAGED, "damaged"},
                                                         {HUTUGO_ERROR_LIMIT, "limit"}};
      return {verdicts.contains(refusal.status) ? verdicts.at(refusal.status) : "other", refusal.message};
    }
    std::array<char, 64> detail{};
    std::snprintf(detail.data(), detail.size(), "%zu %08x %08x", size_, data_crc_, description_crc_);
    return {repaired_ ? "repaired" : "exact", detail.data()};
  }

 private:
  using Decoder = std::unique_ptr<HutugoDecoder, void (*)(HutugoDecoder*)>;

  HutugoDecoder* decoder_for(std::span<const std::uint8_t> packet) {
    HutugoInfo info;
    HUTUGO_INIT(&info);
    const bool described =
        hutugo_reader_describe(reader_.get(), packet.data(), packet.size(), &info) == HUTUGO_OK;
    Decoder& decoder =
        decoders_.try_emplace(described ? info.stream_index : 0, nullptr, hutugo_decoder_free).first->second;
    if (!decoder) {
      HutugoDecoder* made = nullptr;
      check(hutugo_decoder_new(&made));
      decoder.reset(made);
      check(hutugo_decoder_set(made, "on-damage", "fail"));
      check(hutugo_decoder_set(made, "threads", threads_));
    }
    return decoder.get();
  }

  void decode(std::span<const std::uint8_t> bytes) {
    // A copy of its own lets a sanitizer see any read past the packet.
    const Bytes packet(bytes.begin(), bytes.end());
    HutugoDecoder* decoder = decoder_for(packet);
    HutugoInfo info;
    HUTUGO_INIT(&info);
    check(hutugo_decoder_open(decoder, packet.data(), packet.size(), &info));
    const std::string text = description(info);
    description_crc_ =
        crc32_gzip_refl(description_crc_, reinterpret_cast<const std::uint8_t*>(text.data()), text.size());

    std::vector<Bytes> planes;
    std::array<std::ptrdiff_t, HUTUGO_MAX_PLANES> strides{};
    if (info.kind == HUTUGO_VIDEO) {
      std::array<std::size_t, HUTUGO_MAX_PLANES> row_bytes{};
      std::array<std::size_t, HUTUGO_MAX_PLANES> rows{};
      const int count = hutugo_pixel_format_planes(info.pixel_format, info.width, info.height,
                                                   row_bytes.data(), rows.data());
      for (int plane = 0; plane < count; ++plane) {
        planes.emplace_back(row_bytes[plane] * rows[plane]);
        strides[plane] = static_cast<std::ptrdiff_t>(row_bytes[plane]);
      }
    } else if (info.kind == HUTUGO_AUDIO) {
      const std::size_t count = info.planar != 0 ? info.channels : 1;
      planes.assign(count, Bytes(info.channels / count * info.samples * info.sample_bytes));
    } else {
      planes.emplace_back(info.size);
    }
    std::vector<std::uint8_t*> pointers;
    pointers.reserve(planes.size());
    for (Bytes& plane : planes) pointers.push_back(plane.data());
    HutugoData data;
    HUTUGO_INIT(&data);
    data.planes = pointers.data();
    data.strides = strides.data();
    check(hutugo_decode(decoder, &data));

    for (const Bytes& plane : planes) {
      size_ += plane.size();
      data_crc_ = crc32_gzip_refl(data_crc_, plane.data(), plane.size());
    }
    HutugoStats stats;
    HUTUGO_INIT(&stats);
    hutugo_decoder_stats(decoder, &stats);
    repaired_ = repaired_ || stats.packets_repaired > 0;
  }

  const char* threads_;
  std::unique_ptr<HutugoReader, void (*)(HutugoReader*)> reader_{nullptr, hutugo_reader_free};
  std::map<std::uint32_t, Decoder> decoders_;
  std::size_t size_ = 0;
  std::uint32_t data_crc_ = 0;
  std::uint32_t description_crc_ = 0;
  bool repaired_ = false;
};

void play_every_stream(const char* threads) {
  std::istringstream manifest(read_text(source_path("tests/golden/manifest.tsv")));
  std::size_t streams = 0;
  for (std::string line; std::getline(manifest, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream row(line);
    std::string name;
    std::string verdict;
    std::string detail;
    std::getline(row >> name >> verdict >> std::ws, detail);
    const auto found = Player(threads).play(read_file(source_path("tests/golden/streams/" + name + ".htg")));
    EXPECT_EQ(found.first, verdict) << name << ": " << found.second;
    if (verdict == "exact" || verdict == "repaired") {
      EXPECT_EQ(found.second, detail) << name;
    }
    ++streams;
  }
  EXPECT_GT(streams, 150U);
}

TEST(Golden, EachStreamIsReadRepairedOrRefusedAsItAlwaysWas) {
  const simd::Level before = simd::active_level();
  for (const simd::Level level : simd::supported_levels()) {
    SCOPED_TRACE(simd::name_of(level));
    simd::set_active_level(level);
    play_every_stream("1");
  }
  simd::set_active_level(before);
}

TEST(Golden, AndSoItIsOnSeveralThreads) { play_every_stream("3"); }

}  // namespace
}  // namespace hutugo::test
