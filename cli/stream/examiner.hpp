#pragma once

// The part of an examination that is the same in every container: it has the core judge each packet and the
// gap before it, and keeps the totals.

#include <functional>
#include <map>

#include "stream/examination.hpp"

namespace hutugo::cli {

/// A packet as a container hands it over.
struct Arrival {
  std::span<const std::uint8_t> bytes;
  /// Where the packet is in the file, or roughly so if `locate` is set.
  std::uint64_t offset;
  /// The stream's number and the container's times. If `kind` is set, it describes the whole packet.
  Info info;
  /// Finds exactly where the packet is. That takes a search, so it is called only for a damaged packet.
  std::function<std::uint64_t()> locate = {};

  /// What the container has already made known of a loss since the stream's previous packet.
  enum class Loss {
    unknown,
    /// Missing bytes have been counted as a gap, but not what they held.
    counted,
    reported,
  };
  Loss earlier_loss = Loss::unknown;
};

class Examiner {
 public:
  /// Throws UsageError if an option is wrong.
  Examiner(const Input& input, const Arguments& arguments, const Listener& listener);

  Health add_packet(const Arrival& packet);
  /// A packet of the file that belongs to no stream, or cannot be placed in one, and is not intact.
  void add_damaged_packet(Finding finding, std::span<const std::uint8_t> bytes);
  void add_gap(const Finding& finding);
  void add_stray_bytes(Place extent);
  /// Reports a finding that only says more about something that has been counted.
  void explain(const Finding& finding) const { listener_.on_finding(finding); }

  /// Returns the message of an error that is to be reported as damage, and throws any other.
  [[nodiscard]] std::string cause_of(const Exception& error, std::uint64_t offset) const;

  /// Fills in the survey's totals and blocks. Its size must be set.
  void finish(Survey& survey);

 private:
  Decoder& decoder_for(std::uint32_t stream);
  void report_gap(const Gap& gap, const Arrival& packet, const std::optional<Content>& next);

  const Input& input_;
  Arguments arguments_;
  const Listener& listener_;
  std::map<std::uint32_t, Decoder> decoders_;
  Totals totals_;
};

/// Each feeds the examiner from one kind of file, and describes that file.
Survey examine_htg(Input& input, Examiner& examiner, Progress& progress, const Listener& listener);
Survey examine_container(Input& input, const ContainerFormat& format, Examiner& examiner, Progress& progress,
                         const Listener& listener);

}  // namespace hutugo::cli
