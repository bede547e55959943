// Examines a .htg file, by turning the items of the core's file reader into findings.

#include <algorithm>
#include <map>

#include "stream/examiner.hpp"
#include "stream/htg_input.hpp"

namespace hutugo::cli {
namespace {

TagList list_of(std::span<const HutugoTag> tags) {
  TagList list;
  for (const HutugoTag& tag : tags) list.emplace_back(tag.name, tag.value);
  return list;
}

class HtgWalk {
 public:
  HtgWalk(Input& input, Examiner& examiner, const Listener& listener)
      : input_(input), examiner_(examiner), listener_(listener) {
    read_in_order(reader_, input);
  }

  /// Takes one item. Returns false at the end.
  bool step() {
    std::optional<FileItem> item;
    try {
      item = reader_.next_item();
    } catch (const Exception& error) {
      if (error.status() == HUTUGO_ERROR_FOREIGN) return false;
      examiner_.add_damaged_packet({Health::lost, {offset_, 0}, examiner_.cause_of(error, offset_)}, {});
      has_packet_ = true;
      return true;
    }
    if (item) take(*item);
    return item.has_value();
  }

  Survey finish() {
    if (!has_packet_) {
      throw std::runtime_error(input_.name() + " is not Hutugo data, or all of it is lost: it has no packet");
    }
    report_stray_bytes();
    report_losses();
    Survey survey;
    survey.container = "hutugo";
    survey.size = input_.position();
    describe(survey);
    return survey;
  }

 private:
  void take(const FileItem& item) {
    if (item.type != HUTUGO_ITEM_STRAY) report_stray_bytes();
    if (item.type != HUTUGO_ITEM_PLACEHOLDER) report_losses();
    const Place extent{item.offset, item.size};
    bool needs_repair = false;
    switch (item.type) {
      case HUTUGO_ITEM_PLACEHOLDER:
        note_loss(item);
        return;
      case HUTUGO_ITEM_STRAY:
        stray_ = {stray_.size == 0 ? item.offset : stray_.offset, stray_.size + item.size};
        break;
      case HUTUGO_ITEM_PACKET: {
        Arrival packet{item.bytes(), item.offset, item.info};
        packet.earlier_loss = std::exchange(earlier_losses_[item.info.stream_index], Arrival::Loss::unknown);
        needs_repair = examiner_.add_packet(packet) != Health::intact;
        break;
      }
      case HUTUGO_ITEM_MISSING:
        examiner_.add_gap({Health::lost, extent, item.message});
        for (auto& [stream, loss] : earlier_losses_) loss = std::max(loss, Arrival::Loss::counted);
        break;
      case HUTUGO_ITEM_CLOSING:
        // The reader has understood all that a closing packet says, so any damage to it can be repaired.
        needs_repair = !damaged_regions(item.bytes()).empty();
        if (needs_repair) examiner_.add_damaged_packet({Health::repairable, extent}, item.bytes());
        break;
      case HUTUGO_ITEM_UNREADABLE:
        examiner_.add_damaged_packet({Health::lost, extent, item.message}, item.bytes());
        break;
      default:
        is_unfinished_ = is_unfinished_ || item.type == HUTUGO_ITEM_UNFINISHED;
        examiner_.add_gap({Health::lost, extent, item.message});
    }
    has_packet_ = has_packet_ || item.type != HUTUGO_ITEM_STRAY;
    offset_ = item.offset + item.size;
    if (!listener_.write_repaired) return;
    needs_repair ? listener_.write_repaired(repaired(item.bytes())) : listener_.write_repaired(item.bytes());
  }

  /// A placeholder stands for one lost packet. Those that follow each other make one finding.
  void note_loss(const FileItem& placeholder) {
    const Content lost = Content::of_packet(placeholder.info);
    // Placeholders are not sent to the decoder, so it will see this gap too.
    earlier_losses_[lost.stream] = Arrival::Loss::reported;
    const auto earlier = std::ranges::find_if(losses_, [&](const Content& loss) {
      return loss.stream == lost.stream && loss.position + loss.length == lost.position;
    });
    if (earlier != losses_.end()) {
      earlier->length += lost.length;
    } else {
      losses_.push_back(lost);
    }
  }

  void report_losses() {
    for (const Content& loss : losses_) {
      examiner_.explain({Health::lost, {offset_, 0}, "missing from the file", loss});
    }
    losses_.clear();
  }

  void report_stray_bytes() {
    if (stray_.size > 0) examiner_.add_stray_bytes(stray_);
    stray_ = {};
  }

  void describe(Survey& survey) {
    try {
      if (const std::optional<FileInfo> file = reader_.describe()) {
        survey.tags = list_of(file->all_tags());
        if (file->finished_recordings == file->recordings) survey.finished = true;
      }
    } catch (const Exception& error) {
      static_cast<void>(examiner_.cause_of(error, 0));  // No header could be read, as has been reported.
    }
    for (const StreamInfo& stream : reader_.streams()) {
      if (stream.format.kind != 0) survey.stated_formats[survey.tracks.size()] = stream.format;
      survey.tracks.push_back({stream.format.kind != 0 ? kind_name(stream.format.kind) : "unknown", "",
                               list_of(stream.all_tags())});
    }
    // A byte stream marks its own end, which Examiner::finish goes on to check.
    if (survey.tracks.size() == 1 && survey.tracks[0].kind == kind_name(HUTUGO_BYTES)) survey.finished = true;
    if (is_unfinished_) survey.finished = false;
  }

  Input& input_;
  Examiner& examiner_;
  const Listener& listener_;
  FileReader reader_;
  /// Where the latest item ended.
  std::uint64_t offset_ = 0;
  bool has_packet_ = false;
  bool is_unfinished_ = false;
  /// The reader gives these in pieces. They wait here until they are complete.
  Place stray_{};
  std::vector<Content> losses_;
  std::map<std::uint32_t, Arrival::Loss> earlier_losses_;
};

}  // namespace

Survey examine_htg(Input& input, Examiner& examiner, Progress& progress, const Listener& listener) {
  HtgWalk walk(input, examiner, listener);
  while (walk.step()) progress.update();
  return walk.finish();
}

}  // namespace hutugo::cli
