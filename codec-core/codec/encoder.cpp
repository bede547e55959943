#include "codec/encoder.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "models/video/repetition.hpp"

namespace hutugo {
namespace {

void require_pixel_format_in(unsigned version, std::uint32_t format) {
  constexpr std::uint32_t kLastInVersion1 = 307;
  if (version > 1 || format <= kLastInVersion1) return;
  throw Error(HUTUGO_ERROR_UNSUPPORTED, std::string("format-version is 1, but the pixel format ") +
                                            find_pixel_format(format)->name + " needs version 2");
}

}  // namespace

Encoder::Encoder(HutugoKind kind) : kind_(kind) {
  workers_.set_threads(options_.get<std::size_t>(Option::threads, kind_));
}

void Encoder::set(std::string_view option, std::string_view value) {
  options_.set(HUTUGO_FOR_ENCODER, option, value);
  workers_.set_threads(options_.get<std::size_t>(Option::threads, kind_));
}

const char* Encoder::warning() const {
  const bool only_checks = options_.get<Protection>(Option::protection, kind_) == Protection::check;
  if (!only_checks || options_.get(Option::parity, kind_) <= 0) return nullptr;
  return "parity has no effect with protection=check, so damage cannot be repaired; use protection=repair";
}

void Encoder::reset() {
  progress_ = {};
  previous_.clear();
}

std::optional<std::size_t> Encoder::parity() const {
  constexpr std::size_t kUsualParity = 6;
  const auto protection = options_.get<Protection>(Option::protection, kind_);
  const std::int64_t given = options_.get(Option::parity, kind_);
  const bool implied =
      given >= 0 || traits_of(options_.get<std::uint8_t>(Option::coder, kind_)).decodes_around_holes;
  if (protection == Protection::check || (protection == Protection::automatic && !implied)) return {};
  return given >= 0 ? given : kUsualParity;
}

bool Encoder::suits_parity() const { return parity() && options_.get(Option::parity, kind_) < 0; }

std::uint32_t Encoder::file_packet_samples(std::uint32_t sample_rate, std::uint32_t channels) const {
  const std::uint32_t usual = recommended_samples(sample_rate, channels);
  if (!suits_parity()) return usual;
  // This many samples code to about 60 KB, where parity has become cheap. A packet also stays under three
  // quarters of a second, so that a queue of one second has room for it.
  constexpr std::uint32_t kSamplesOfAllChannels = 1 << 16;
  return std::max(usual, std::bit_floor(std::min(kSamplesOfAllChannels / channels, sample_rate / 4 * 3)));
}

unsigned Encoder::format_version() const {
  const auto given = options_.get<unsigned>(Option::format_version, kind_);
  return given != 0 ? given : kNewestFormatVersion;
}

CodingSettings Encoder::coding_settings() const {
  CodingSettings settings;
  settings.coder = options_.get<std::uint8_t>(Option::coder, kind_);
  settings.effort = options_.get<Effort>(Option::effort, kind_);
  settings.format_version = format_version();
  // Coding that decodes around holes makes a predicted frame over a third larger, and the frame before
  // conceals it well. So it is not used there unless a parity was given.
  settings.resilient = parity().has_value() && (!suits_parity() || header_.has(HUTUGO_PACKET_KEY));
  const Coder* coder = find_coder(settings.coder);
  if (coder == nullptr || coder->most_order == 0) return settings;
  settings.order = options_.get<int>(Option::order, kind_);
  if (settings.order >= 0 && (settings.order < coder->least_order || settings.order > coder->most_order)) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "order is " + std::to_string(settings.order) + ", but " + coder->name +
                                           " takes " + std::to_string(coder->least_order) + " to " +
                                           std::to_string(coder->most_order));
  }
  return settings;
}

void Encoder::describe(const HutugoInfo& info, bool key) {
  if (info.note_count > kMaxNotes) {
    throw Error(HUTUGO_ERROR_LIMIT, "there are " + std::to_string(info.note_count) +
                                        " notes, but a packet holds at most " + std::to_string(kMaxNotes));
  }
  if (info.notes == nullptr && info.note_count != 0) throw Error(HUTUGO_ERROR_ARGUMENT, "`notes` is NULL");
  index_.notes.assign(info.notes, info.notes + info.note_count);

  const bool first = !progress_.fingerprint;
  const std::uint32_t callers_flags =
      HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION | (kind_ == HUTUGO_BYTES ? HUTUGO_PACKET_END : 0);
  header_.info = info;
  header_.info.flags =
      (info.flags & callers_flags) | (key ? HUTUGO_PACKET_KEY : 0) | (first ? HUTUGO_PACKET_START : 0);
  header_.info.position = progress_.position;
  header_.offset = progress_.offset;
  const bool has_speakers = kind_ == HUTUGO_AUDIO && info.speakers != nullptr;
  header_.speakers.assign(info.speakers, info.speakers + (has_speakers ? info.channels : 0));
  header_.link = !key || kind_ == HUTUGO_BYTES ? progress_.fingerprint : std::nullopt;
  header_.referenced =
      kind_ == HUTUGO_VIDEO && (key ? 1 : progress_.frames_since_key + 1) < options_.get(Option::gop, kind_);
  header_bytes_.clear();
  write_header(header_, header_bytes_);
}

void Encoder::code_slices(const Content& given, const Picture* previous) {
  constexpr std::size_t kLittleParity = 3;
  // A key frame may be slow only if this many frames share its time.
  constexpr std::int64_t kLeastGopForThoroughKeys = 8;
  CodingSettings settings = coding_settings();
  // Its taller slices would lose more to damage, which a user who asks for parity expects.
  settings.thorough = kind_ == HUTUGO_VIDEO && !parity() && settings.effort == Effort::best &&
                      (previous != nullptr || options_.get(Option::gop, kind_) >= kLeastGopForThoroughKeys) &&
                      is_mostly_repeated(given.picture(), previous);
  const bool is_mapped = kind_ == HUTUGO_VIDEO && mapper_.map(given.picture(), previous, settings, workers_);
  const Content content = is_mapped ? Content(mapper_.ranks()) : given;
  if (is_mapped) previous = mapper_.previous_ranks();
  index_.slicing = content.choose_slicing(settings, parity().value_or(kLittleParity) < kLittleParity);
  const std::size_t count = content.slice_count(index_.slicing);
  index_.slices.resize(count);
  coded_.resize(count);
  bodies_.resize(count);
  per_worker_.resize(std::max(per_worker_.size(), workers_.needed_for(count)));
  for (PerWorker& worker : per_worker_) {
    worker.writer.settings = settings;
    worker.writer.head.clear();
    worker.writer.body.clear();
  }

  workers_.run(count, [&](std::size_t slice, std::size_t worker) {
    BlockWriter& writer = per_worker_[worker].writer;
    const std::size_t head_start = writer.head.size();
    const std::size_t body_start = writer.body.size();
    if (is_mapped) mapper_.write_opening(slice, writer.head);
    content.encode(index_.slicing, slice, previous, writer);
    const auto body = writer.body.bytes().subspan(body_start);
    coded_[slice] = {worker, head_start, writer.head.size() - head_start, body_start};
    index_.slices[slice].size = body.size();
    index_.slices[slice].checksum = crc32c(body);
  });

  std::size_t start = 0;
  for (std::size_t slice = 0; slice < count; ++slice) {
    const CodedSlice& coded = coded_[slice];
    const BlockWriter& writer = per_worker_[coded.worker].writer;
    SliceEntry& entry = index_.slices[slice];
    entry.head = writer.head.bytes().subspan(coded.head_start, coded.head_size);
    entry.start = start;
    bodies_[slice] = {start, writer.body.bytes().subspan(coded.body_start, entry.size)};
    start += entry.size;
  }
  index_bytes_.clear();
  write_index(index_, kind_, index_bytes_);
}

Layout Encoder::plan() const {
  const PartSizes sizes{header_bytes_.size(), index_bytes_.size(), index_.payload_size()};
  if (suits_parity()) return plan_suited_repair(sizes);
  if (const auto percent = parity()) return plan_repair(sizes, *percent);
  // A second header lets a frame be placed when the first is hit. It must cost next to nothing.
  constexpr std::size_t kHeadersInPayload = 128;
  return plan_check(sizes, kind_ == HUTUGO_VIDEO && sizes.payload >= kHeadersInPayload * sizes.header);
}

std::size_t Encoder::encode(const HutugoInfo& info, const HutugoData& data, Reference reference) {
  layout_.reset();
  HutugoInfo checked = info;
  if (checked.kind == 0) checked.kind = kind_;
  if (checked.kind != kind_) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "the packet is of kind " + std::to_string(info.kind) +
                                           ", but the encoder was made for kind " + std::to_string(kind_));
  }
  check_info(checked);
  if (kind_ == HUTUGO_VIDEO) require_pixel_format_in(format_version(), checked.pixel_format);
  Content content(checked);
  content.locate(data);

  const bool key_is_due =
      (info.flags & HUTUGO_PACKET_KEY) != 0 || progress_.frames_since_key >= options_.get(Option::gop, kind_);
  const Picture* previous = key_is_due ? nullptr : previous_.like(content.picture());
  const bool key = previous == nullptr;
  describe(checked, key);
  code_slices(content, previous);
  const Layout layout = plan();

  if (header_.referenced) {
    previous_.keep(content.picture(), std::move(reference), workers_);
  } else {
    previous_.clear();
  }
  progress_ = {(progress_.offset + layout.size) % kStampLimit, progress_.position + header_.length(),
               key ? 1 : progress_.frames_since_key + 1, fingerprint(index_bytes_.bytes(), header_.link)};
  if (header_.has(HUTUGO_PACKET_END)) reset();
  layout_ = layout;
  return layout.size;
}

std::uint32_t Encoder::write(std::span<std::uint8_t> packet) {
  if (!layout_)
    throw Error(HUTUGO_ERROR_ARGUMENT, "there is no packet to write: hutugo_encode must succeed first");
  if (packet.size() < layout_->size) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "there is room for " + std::to_string(packet.size()) +
                                           " bytes, but the packet has " + std::to_string(layout_->size));
  }
  sealer_.seal(*layout_, {header_bytes_.bytes(), index_bytes_.bytes()}, bodies_, packet.data(), workers_);
  return header_.info.flags;
}

}  // namespace hutugo
