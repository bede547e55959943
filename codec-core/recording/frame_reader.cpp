#include "recording/frame_reader.hpp"

#include <algorithm>

#include "packet/timing.hpp"

namespace hutugo {

void FrameReader::set(std::string_view option, std::string_view value) {
  file_.options().set(HUTUGO_FOR_DECODER, option, value);
  std::erase_if(settings_, [&](const auto& setting) { return setting.first == option; });
  settings_.emplace_back(option, value);
  for (auto& [index, each] : tracks_) each.decoder.set(option, value);
}

FrameReader::Track& FrameReader::track(std::uint32_t index) {
  const auto [entry, is_new] = tracks_.try_emplace(index);
  Track& found = entry->second;
  if (!is_new) return found;
  for (const auto& [option, value] : settings_) found.decoder.set(option, value);
  found.awaits_key = has_sought_;
  if (has_sought_) found.decoder.resume_anywhere();
  return found;
}

void FrameReader::note_fault(const Error& fault) {
  if (!fault_) fault_ = file_.fault().value_or(fault);
}

void FrameReader::drop_delivery() {
  if (!delivery_) return;
  Decoder& decoder = track(delivery_->track).decoder;
  while (decoder.next()) decoder.skip();
  delivery_.reset();
}

void FrameReader::forget_place() {
  delivery_.reset();
  has_sought_ = !file_.is_from_start();
  target_time_.reset();
  target_frame_.reset();
  if (!has_sought_) tracks_.clear();
  for (auto& [index, each] : tracks_) {
    each.decoder.resume_anywhere();
    each.ordinal_base.reset();
    each.awaits_key = true;
    each.has_arrived = false;
  }
}

std::optional<FileReader::Item> FrameReader::next_item() {
  drop_delivery();
  return file_.next();
}

void FrameReader::seek(std::int64_t time) {
  file_.seek(time);
  forget_place();
  if (time != INT64_MIN) target_time_ = time;
}

bool FrameReader::seek_frame(std::uint32_t track, std::uint64_t position) {
  if (!file_.seek_ordinal(track, position)) return false;
  forget_place();
  target_frame_ = {track, position};
  return true;
}

bool FrameReader::is_before_target(const HutugoInfo& frame) const {
  if (target_frame_ && target_frame_->first == frame.stream_index) {
    const std::uint64_t length = frame.kind == HUTUGO_VIDEO   ? 1
                                 : frame.kind == HUTUGO_AUDIO ? frame.samples
                                                              : frame.size;
    return frame.position + length <= target_frame_->second;
  }
  if (!target_time_ || (frame.flags & HUTUGO_PACKET_HAS_PTS) == 0 || !is_known(frame.time_base)) return false;
  const std::int64_t end = add_times(frame.pts, duration_of(frame, frame.time_base).value_or(1));
  // As in Survey::find_time, rounding to nanoseconds must not put a frame after its own time.
  return rescale(end, frame.time_base, kNanosecond) <= add_times(*target_time_, 1);
}

void FrameReader::deliver(const FileReader::Item& item) {
  const HutugoInfo& info = item.info;
  Track& to = track(info.stream_index);
  if (!to.ordinal_base) to.ordinal_base = file_.ordinal_base(item);
  if (to.awaits_key && (info.flags & HUTUGO_PACKET_KEY) == 0) return;
  to.awaits_key = false;
  const HutugoGap gap = to.decoder.send({item.item.data, item.item.size}, &info);
  if (gap.type == HUTUGO_GAP_LOSS) note_fault({HUTUGO_ERROR_DAMAGED, gap.message});
  delivery_ = {info.stream_index, info.stream_count, info.position, *to.ordinal_base + item.ordinal};
}

std::optional<HutugoInfo> FrameReader::next_frame(std::uint32_t wanted) {
  const auto is_wanted = [&](std::uint32_t index) { return wanted == HUTUGO_ALL_STREAMS || wanted == index; };
  while (true) {
    while (delivery_ && is_wanted(delivery_->track)) {
      Track& from = track(delivery_->track);
      std::optional<HutugoInfo> frame = from.decoder.next();
      if (!frame) break;
      frame->stream_index = delivery_->track;
      frame->stream_count = delivery_->track_count;
      frame->position = delivery_->ordinal - (delivery_->position - frame->position);
      from.has_arrived = from.has_arrived || !is_before_target(*frame);
      if (from.has_arrived) return frame;
    }
    const std::optional<FileReader::Item> item = next_item();
    if (!item) return {};
    if (item->item.type != HUTUGO_ITEM_PACKET && item->item.type != HUTUGO_ITEM_PLACEHOLDER) continue;
    if (is_wanted(item->info.stream_index)) {
      deliver(*item);
    } else {
      Track& passed = track(item->info.stream_index);
      passed.decoder.resume_anywhere();
      passed.awaits_key = true;
    }
  }
}

std::optional<Error> FrameReader::decode(const HutugoData& data, Reference reference) {
  if (!delivery_)
    throw Error(HUTUGO_ERROR_ARGUMENT, "no frame is open: hutugo_file_reader_next_frame must succeed first");
  try {
    std::optional<Error> problem = track(delivery_->track).decoder.decode(data, std::move(reference));
    if (problem) note_fault(*problem);
    return problem;
  } catch (const Error& error) {
    if (is_damage(error.status())) note_fault(error);
    throw;
  }
}

void FrameReader::finish() const {
  if (const auto fault = fault_ ? fault_ : file_.fault()) throw Error(*fault);
  if (!file_.is_at_end()) return;
  for (const auto& [index, each] : tracks_) each.decoder.finish();
}

}  // namespace hutugo
