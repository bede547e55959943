// Most of a segment's parameters are near to those of the same channel's last segment. So each is sent as its
// change, zigzagged, in a Rice code. docs/format/audio.md lists the fields, whose ranges are part of the
// format.

#include "models/audio/parameters.hpp"

#include <bit>
#include <utility>

#include "base/bits.hpp"

namespace hutugo::audio {
namespace {

/// A field's range, and the low bits of the Rice code of its change.
struct Field {
  int least;
  int most;
  unsigned rice;
};

constexpr Field kOddScale = {0, kOddScales.size(), 0};
constexpr Field kTop = {0, 2047 + 31, 1};
constexpr Field kPrecision = {0, 53, 0};
constexpr Field kFlag = {0, 1, 0};
constexpr Field kInexact = {0, 3, 0};
constexpr Field kUnusedBits = {0, 31, 0};
constexpr Field kWeight = {-kMaxWeight, kMaxWeight, 1};
constexpr Field kCrossTap = {-kMaxWeight, kMaxWeight, 1};
constexpr Field kDifferences = {0, kMaxDifferences, 0};
constexpr Field kOrder = {0, kMaxOrder, 2};
constexpr Field kScale = {0, kMaxScale, 0};
constexpr Field kWidth = {0, 32, 1};

constexpr Field reflection_field(std::size_t index) {
  return {1 - reflection_steps(index), reflection_steps(index) - 1, index < 8 ? 2U : 0U};
}

/// A quotient from this one up is sent as this many zeros, and then the whole number.
constexpr unsigned kEscape = 12;
constexpr unsigned kEscapedBits = 13;
/// The most bits that are put or peeked at once.
constexpr unsigned kMostBitsAtOnce = 56;

class FieldWriter {
 public:
  explicit FieldWriter(ByteWriter& out) : bits_(out) {}

  int field(int value, int expected, Field field) {
    const std::uint32_t code = zigzag_residual(value - expected);
    const unsigned quotient = code >> field.rice;
    if (quotient < kEscape) {
      bits_.put((code % (1U << field.rice) * 2 + 1) << quotient, quotient + 1 + field.rice);
    } else {
      bits_.put(code << kEscape, kEscape + kEscapedBits);
    }
    return value;
  }
  /// Does as `field` would for each scale. Scales are most of the fields, so their codes are gathered in a
  /// register.
  void scales(std::span<const std::uint8_t> values, int& expected) {
    std::uint64_t codes = 0;
    unsigned size = 0;
    int last = expected;
    for (const int value : values) {
      const unsigned code = zigzag_residual(value - last);
      if (code >= kEscape || size > kMostBitsAtOnce - kEscape)
        bits_.put(std::exchange(codes, 0), std::exchange(size, 0));
      if (code >= kEscape) {
        field(value, last, kScale);
      } else {
        size += code + 1;
        codes |= std::uint64_t{1} << (size - 1);
      }
      last = value;
    }
    bits_.put(codes, size);
    expected = last;
  }
  std::uint32_t raw(std::uint32_t value, unsigned count) {
    bits_.put(value, count);
    return value;
  }
  /// The plan is not changed by writing it.
  template <class T, class Value>
  static void keep(const T& /*member*/, Value /*value*/) {}
  void finish() { bits_.finish(); }

 private:
  BitWriter bits_;
};

int in_range(int value, Field field) {
  if (value < field.least || value > field.most)
    malformed("a parameter of an audio slice is out of its range");
  return value;
}

class FieldReader {
 public:
  explicit FieldReader(ByteReader& in) : bits_(in) {}

  int field(int /*value*/, int expected, Field field) {
    const auto next = static_cast<std::uint32_t>(bits_.peek(kEscape + kEscapedBits));
    const unsigned quotient = std::countr_zero(next | 1U << kEscape);
    std::uint32_t code = quotient << field.rice | (next >> (quotient + 1)) % (1U << field.rice);
    if (quotient < kEscape) {
      bits_.skip(quotient + 1 + field.rice);
    } else {
      code = next >> kEscape;
      bits_.skip(kEscape + kEscapedBits);
    }
    return in_range(expected + unzigzag_residual(code), field);
  }
  /// Does as `field` would for each scale. Their codes are unary, so each is the distance from one set bit to
  /// the next.
  void scales(std::span<std::uint8_t> values, int& expected) {
    int last = expected;
    for (auto value = values.begin(); value != values.end();) {
      unsigned used = 0;
      for (std::uint64_t ones = bits_.peek(kMostBitsAtOnce); ones != 0 && value != values.end();
           ones &= ones - 1) {
        const unsigned code = std::countr_zero(ones) - used;
        if (code >= kEscape) break;
        used += code + 1;
        *value++ = last = in_range(last + unzigzag_residual(code), kScale);
      }
      bits_.skip(used);
      if (used == 0) *value++ = last = field(0, last, kScale);
    }
    expected = last;
  }
  std::uint32_t raw(std::uint32_t /*value*/, unsigned count) { return bits_.get(count); }
  template <class T, class Value>
  static void keep(T& member, Value value) {
    member = static_cast<T>(value);
  }
  void finish() { bits_.finish(); }

 private:
  BitReader bits_;
};

/// Holds each of a channel's fields as it last was, which is what the next is expected to be.
struct History {
  int silent = 0;
  int inexact = 0;
  int unused_bits = 0;
  int weight = 0;
  int update = 0;
  int differences = 0;
  int order = 0;
  int scale = 0;
  int crossed = 0;
  std::array<int, kCrossTaps> cross_taps{};
  std::array<int, kMaxDifferences> start_widths{};
  std::array<int, kMaxOpening> opening_widths{};
  std::array<int, kMaxOrder> reflections{};
};

/// Walks through the fields in order. It serves both a FieldWriter and a FieldReader, so the two cannot
/// disagree.
template <class Fields>
class Transfer {
 public:
  template <class Bytes>
  Transfer(Bytes& bytes, const SlicePlan& plan, bool scaled) : fields_(bytes), plan_(plan), scaled_(scaled) {}

  void run() {
    std::array<History, kSliceChannels> histories;
    SpanScale last_scale = {0, 127, 0};
    for (std::size_t span = 0; span < plan_.spans; ++span) {
      if (scaled_) {
        next(plan_.span_scales[span].odd_scale, last_scale.odd_scale, kOddScale);
        next(plan_.span_scales[span].top, last_scale.top, kTop);
        next(plan_.span_scales[span].precision, last_scale.precision, kPrecision);
      }
      for (std::size_t channel = 0; channel < plan_.area.channels; ++channel) {
        if (span == 0) histories[channel] = channel == 0 ? History{} : histories[channel - 1];
        segment(span * plan_.area.channels + channel, channel, histories[channel]);
      }
    }
    fields_.finish();
  }

 private:
  template <class T>
  void next(T& member, int& last, Field field) {
    last = fields_.field(member, last, field);
    Fields::keep(member, last);
  }

  void segment(std::size_t index, std::size_t channel, History& last) {
    Segment& segment = plan_.segments[index];
    if (scaled_) next(segment.inexact, last.inexact, kInexact);
    next(segment.unused_bits, last.unused_bits, kUnusedBits);
    if (channel > 0) {
      next(segment.weight, last.weight, kWeight);
      next(segment.update, last.update, kWeight);
    }
    next(segment.silent, last.silent, kFlag);
    if (segment.silent) return;
    next(segment.differences, last.differences, kDifferences);
    next(segment.order, last.order, last.order == 0 ? Field{kOrder.least, kOrder.most, 0} : kOrder);
    for (std::size_t i = 0; i < segment.order; ++i)
      next(segment.reflections[i], last.reflections[i], reflection_field(i));
    if (channel > 0) next(segment.crossed, last.crossed, kFlag);
    for (std::size_t i = 0; segment.crossed && i < kCrossTaps; ++i)
      next(segment.cross_taps[i], last.cross_taps[i], kCrossTap);
    for (std::size_t i = 0; i < segment.start_count(); ++i) number(segment.starts[i], last.start_widths[i]);
    for (std::size_t i = 0; i < segment.opening_count(); ++i)
      number(segment.opening[i], last.opening_widths[i]);
    fields_.scales(std::span(segment.scales).first(ceil_div(plan_.length_of(index), kPartition)), last.scale);
  }

  /// A number of any size is sent as its width, and then its bits below the highest.
  void number(std::int32_t& member, int& width) {
    const std::uint32_t code = zigzag_residual(member);
    width = fields_.field(static_cast<int>(std::bit_width(code)), width, kWidth);
    if (width == 0) return;
    const std::uint32_t highest = 1U << (width - 1);
    Fields::keep(member, unzigzag_residual(highest | fields_.raw(code & (highest - 1), width - 1)));
  }

  Fields fields_;
  const SlicePlan& plan_;
  bool scaled_;
};

}  // namespace

void write_parameters(const SlicePlan& plan, bool scaled, ByteWriter& out) {
  Transfer<FieldWriter>(out, plan, scaled).run();
}

void read_parameters(ByteReader& in, bool scaled, SlicePlan& plan) {
  Transfer<FieldReader>(in, plan, scaled).run();
}

}  // namespace hutugo::audio
