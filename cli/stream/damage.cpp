#include <algorithm>
#include <cmath>
#include <random>

#include "conversion.hpp"

namespace hutugo::cli {
namespace {

/// The size of a usual datagram, which holds seven MPEG-TS packets.
constexpr std::int64_t kUsualBurst = 1316;

/// Hits each of 0, 1, 2... independently with the same chance. It draws the gaps between hits, so its cost
/// follows the number of hits and not the size of the file.
class Hits {
 public:
  Hits(double chance, std::uint64_t seed) : chance_(chance), random_(seed), next_(gap()) {}

  [[nodiscard]] std::uint64_t next() const { return next_; }
  [[nodiscard]] std::uint64_t passed() const { return passed_; }
  void advance() {
    next_ += 1 + gap();
    ++passed_;
  }

 private:
  /// Draws from the geometric distribution by inversion. std::geometric_distribution differs between
  /// libraries, and a seed must do the same damage everywhere.
  std::uint64_t gap() {
    constexpr double kNever = 0x1p62;
    const double uniform = static_cast<double>((random_() >> 11) + 1) * 0x1p-53;
    const double gap = chance_ == 0 ? kNever : std::log(uniform) / std::log1p(-chance_);
    return static_cast<std::uint64_t>(std::min(gap, kNever));
  }

  double chance_;
  std::mt19937_64 random_;
  std::uint64_t next_;
  std::uint64_t passed_ = 0;
};

/// The damage depends only on the options and on each byte's offset, not on how the input arrives.
class Channel {
 public:
  explicit Channel(const Arguments& arguments)
      : datagram_size_(arguments.integer("burst-size", 1, INT32_MAX, kUsualBurst)),
        bits_(arguments.probability("bit-errors"), 2 * seed_in(arguments)),
        datagrams_(arguments.probability("bursts"), 2 * seed_in(arguments) + 1) {}

  /// Takes the input's next bytes.
  void spoil(std::span<std::uint8_t> bytes) {
    const std::uint64_t end = offset_ + bytes.size();
    for (; bits_.next() / 8 < end; bits_.advance())
      bytes[bits_.next() / 8 - offset_] ^= 1 << bits_.next() % 8;
    for (; datagrams_.next() < datagrams_before(end); datagrams_.advance()) {
      const std::uint64_t first = datagrams_.next() * datagram_size_;
      std::fill(bytes.data() + (std::max(first, offset_) - offset_),
                bytes.data() + (std::min(first + datagram_size_, end) - offset_), 0);
      if (first + datagram_size_ > end) break;
    }
    offset_ = end;
  }

  [[nodiscard]] std::string summary() const {
    return "flipped " + std::to_string(bits_.passed()) + " of " + std::to_string(8 * offset_) +
           " bits, and zeroed " + std::to_string(zeroed()) + " of " +
           std::to_string(datagrams_before(offset_)) + " datagrams";
  }

  void describe(Json& report) const {
    report.set("size", offset_).set("bits_flipped", bits_.passed());
    report.set("blocks", datagrams_before(offset_)).set("blocks_zeroed", zeroed());
  }

 private:
  static std::uint64_t seed_in(const Arguments& arguments) {
    return arguments.integer("seed", 0, INT64_MAX, 1);
  }
  [[nodiscard]] std::uint64_t datagrams_before(std::uint64_t offset) const {
    return (offset + datagram_size_ - 1) / datagram_size_;
  }
  [[nodiscard]] std::uint64_t zeroed() const {
    return datagrams_.passed() + (datagrams_.next() < datagrams_before(offset_) ? 1 : 0);
  }

  std::uint64_t datagram_size_;
  Hits bits_;
  Hits datagrams_;
  std::uint64_t offset_ = 0;
};

std::string damaged_name(const std::string& name) { return name_with_tag(name, "damaged"); }

int damage(const Arguments& arguments, Input& input, Output& output, Progress& progress, Json& report) {
  refuse_terminal(output, arguments, "damaged");
  Channel channel(arguments);
  std::vector<std::uint8_t> room(kPacketInput);
  while (const std::size_t size = input.read(room, 1)) {
    channel.spoil(std::span(room).first(size));
    output.write(std::span(room).first(size));
    progress.update();
  }
  progress.erase();
  if (!arguments.has("quiet")) complain(input.name() + ": " + channel.summary());
  channel.describe(report.set("file", input.name()));
  return kSuccess;
}

int damage_files(const Arguments& arguments) {
  if (!arguments.has("bit-errors") && !arguments.has("bursts")) {
    throw UsageError("say what damage to do: --bit-errors 1e-4, --bursts 0.01, or both");
  }
  static_cast<void>(Channel(arguments));  // A wrong option is refused before any file is touched.
  return convert_files(arguments, {damaged_name, damage});
}

}  // namespace

Command damage_command() {
  const std::vector<Parameter> own = {
      {"--bit-errors", "RATE", "Flip each bit with this chance, such as 1e-4"},
      {"--bursts", "RATE", "Zero each datagram with this chance, such as 0.01 or 1%"},
      {"--burst-size", "BYTES", "The size of a datagram; 1316 by default"},
      {"--seed", "N", "The same seed does the same damage; 1 by default"},
      {"--json", "", "Report in JSON"},
  };
  return {"damage", "Copy any file NAME.EXT to NAME.damaged.EXT, with seeded bit errors or bursts",
          conversion_parameters() + own, damage_files};
}

}  // namespace hutugo::cli
