#include "stream/examiner.hpp"

#include "codec_options.hpp"

namespace hutugo::cli {

Examiner::Examiner(const Input& input, const Arguments& arguments, const Listener& listener)
    : input_(input), arguments_(arguments), listener_(listener) {
  arguments_.add("on-damage", "fail");          // Concealing would only take time.
  static_cast<void>(make_decoder(arguments_));  // A wrong option is refused before any input is read.
}

Decoder& Examiner::decoder_for(std::uint32_t stream) {
  if (!decoders_.contains(stream)) decoders_.emplace(stream, make_decoder(arguments_));
  return decoders_.at(stream);
}

std::string Examiner::cause_of(const Exception& error, std::uint64_t offset) const {
  const bool refused = error.status() == HUTUGO_ERROR_LIMIT || error.status() == HUTUGO_ERROR_UNSUPPORTED;
  if (is_damage(error) || (refused && listener_.survives_refusals)) return error.what();
  throw std::runtime_error(input_.name() + ", at byte " + std::to_string(offset) + ": " + error.what());
}

Health Examiner::add_packet(const Arrival& packet) {
  Decoder& decoder = decoder_for(packet.info.stream_index);
  const HutugoStats before = decoder.stats();
  Finding finding{Health::lost, {packet.offset, packet.bytes.size()}};
  const auto describe = [&](Info info) {
    info.stream_index = packet.info.stream_index;
    info.stream_count = packet.info.stream_count;
    finding.content = Content::of_packet(info);
    if (listener_.on_packet) listener_.on_packet(info, packet.bytes);
  };
  if (packet.info.kind != 0) describe(packet.info);
  try {
    // Nothing is concealed, so the packet itself is the only output that there can be.
    const Gap gap = decoder.send(packet.bytes, &packet.info);
    const std::optional<Info> opened = decoder.next();
    if (opened && !finding.content) describe(*opened);
    report_gap(gap, packet, finding.content);
    if (!opened) return Health::intact;  // It is a repeat, and is left out, so its bytes do not matter.
    if (decoder.check()) {
      finding.health = Health::intact;
    } else {
      finding.cause = hutugo_last_error();
    }
  } catch (const Exception& error) {
    finding.cause = cause_of(error, packet.offset);
  }

  const HutugoStats after = decoder.stats();
  if (finding.health == Health::intact && after.packets_repaired == before.packets_repaired) {
    ++totals_.intact;
    return Health::intact;
  }
  if (finding.health == Health::intact) finding.health = Health::repairable;
  finding.bits_repaired = after.bits_repaired - before.bits_repaired;
  finding.cells_rebuilt = after.cells_rebuilt - before.cells_rebuilt;
  if (packet.locate) finding.extent.offset = packet.locate();
  add_damaged_packet(finding, packet.bytes);
  return finding.health;
}

void Examiner::report_gap(const Gap& gap, const Arrival& packet, const std::optional<Content>& next) {
  if (gap.type == HUTUGO_GAP_NONE || packet.earlier_loss == Arrival::Loss::reported) return;
  if (gap.type == HUTUGO_GAP_EDIT) {
    ++totals_.edits;
    if (next && listener_.on_edit) listener_.on_edit({*next, packet.offset, gap.expected});
    return;
  }
  Finding finding{Health::lost, {packet.offset, 0}, gap.message};
  if (gap.type == HUTUGO_GAP_LOSS && next && gap.found > gap.expected) {
    finding.content = {next->stream,           next->kind, gap.expected, gap.found - gap.expected, {},
                       next->has_other_streams};
  }
  packet.earlier_loss == Arrival::Loss::counted ? explain(finding) : add_gap(finding);
}

void Examiner::add_damaged_packet(Finding finding, std::span<const std::uint8_t> bytes) {
  ++(finding.health == Health::lost ? totals_.lost : totals_.repairable);
  totals_.bits_repaired += finding.bits_repaired;
  totals_.cells_rebuilt += finding.cells_rebuilt;
  try {
    for (const HutugoRegion& part : damaged_regions(bytes)) {
      finding.places.push_back({finding.extent.offset + part.offset, part.size});
    }
  } catch (const Exception& error) {
    static_cast<void>(cause_of(error, finding.extent.offset));
    finding.places = {finding.extent};
  }
  listener_.on_finding(finding);
}

void Examiner::add_gap(const Finding& finding) {
  ++totals_.gaps;
  listener_.on_finding(finding);
}

void Examiner::add_stray_bytes(Place extent) {
  totals_.stray_bytes += extent.size;
  listener_.on_finding({Health::lost, extent, "these are in no packet: damaged, cut or foreign"});
}

void Examiner::finish(Survey& survey) {
  for (auto& [stream, decoder] : decoders_) {
    survey.blocks[stream] = decoder.blocks();
    try {
      decoder.finish();
    } catch (const Exception& error) {
      survey.finished = false;
      add_gap({Health::lost, {survey.size, 0}, cause_of(error, survey.size)});
    }
  }
  survey.totals = totals_;
}

}  // namespace hutugo::cli
