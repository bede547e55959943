#include "models/video/conceal/strip.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "models/video/conceal/drift.hpp"
#include "models/video/strip.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

/// Fewer lost symbols in a row than this are a *speck*, which is too small to be filled as a stripe. A hole
/// in the values of a Tunstall block's escapes leaves specks all over its strip.
constexpr std::size_t kSmallestHole = 16;
/// A stripe of fewer steps than this is filled with small cells, so that its two sides stay apart.
constexpr int kThinStripe = 24;
/// Fewer steps than this between two holes are treated as lost too. So few tell little, and this bounds the
/// number of stripes, each of which has a fixed cost.
constexpr int kNarrowestStripe = 24;
/// With the gradient predictor, specks leave drift that no fit removes. A smooth fill has no drift, but no
/// detail either. So the result is this many sixteenths of what was decoded, and otherwise the fill.
constexpr int kDecodedSixteenths = 11;
/// The fit leaves some drift with the other predictors. In a wider strip than this, smoothing that away does
/// more harm than good, because the neighbours are mostly guesses too.
constexpr int kWidestSmoothed = 256;
/// With a larger shift, drift could overflow the sums that measure it.
constexpr unsigned kLargestShift = 8;
/// A piece of a row needs this many samples for its mean step to be worth measuring.
constexpr int kShortestPiece = 4;

StripShape shape_of(const Patch& patch) {
  return {static_cast<std::size_t>(patch.width()), static_cast<std::size_t>(patch.height()), 1};
}

/// Finds the samples that symbols belong to. Symbols must be asked about in order.
class SymbolWalk {
 public:
  explicit SymbolWalk(const Patch& patch) : band_(shape_of(patch).band(0)) {}

  Offset sample_of(std::size_t symbol) {
    for (; symbol >= first_ + lanes(); ++step_) first_ += lanes();
    const std::size_t y = band_.first_lane(step_) + symbol - first_;
    return {static_cast<int>(step_ - y), static_cast<int>(y)};
  }

 private:
  [[nodiscard]] std::size_t lanes() const { return band_.end_lane(step_) - band_.first_lane(step_); }

  Band band_;
  std::size_t step_ = 0;
  /// The step's first symbol.
  std::size_t first_ = 0;
};

/// Calls visit(begin, end) for each run of lost symbols.
template <class Visit>
void for_each_lost_run(std::span<const std::uint8_t> lost, Visit visit) {
  const auto find = [&](std::size_t from, int flag) -> std::size_t {
    const void* found = std::memchr(lost.data() + from, flag, lost.size() - from);
    return found == nullptr ? lost.size() : static_cast<const std::uint8_t*>(found) - lost.data();
  };
  for (std::size_t begin = find(0, 1), end = 0; begin < lost.size(); begin = find(end, 1))
    visit(begin, end = find(begin, 0));
}

/// Where a strip's symbols are lost.
struct Losses {
  /// These are in order, with room between them.
  std::span<const Stripe> stripes;
  std::size_t first_symbol;
  bool has_specks;
};

Losses find_losses(std::span<const std::uint8_t> lost, const Patch& patch, Scratch::Scope& scope) {
  const int steps = patch.width() + patch.height() - 1;
  const std::span<Stripe> room = scope.take<Stripe>(steps);
  std::size_t count = 0;
  Losses losses = {{}, lost.size(), false};
  SymbolWalk walk(patch);
  for_each_lost_run(lost, [&](std::size_t begin, std::size_t end) {
    losses.first_symbol = std::min(losses.first_symbol, begin);
    if (end - begin < kSmallestHole) {
      losses.has_specks = true;
      return;
    }
    const Offset first = walk.sample_of(begin);
    const Offset last = walk.sample_of(end - 1);
    if (count == 0 || first.x + first.y >= room[count - 1].end_step + kNarrowestStripe)
      room[count++].first_step = first.x + first.y;
    room[count - 1].end_step = last.x + last.y + 1;
  });
  losses.stripes = room.first(count);
  return losses;
}

Rows rows_of(Samples samples) {
  return {reinterpret_cast<std::uint8_t*>(samples.origin), samples.stride * 2};
}

/// Returns how many low bits of the residuals to give up, so that there is room for drift in 16 bits.
unsigned bits_to_drop(const StripRemains& remains, const Patch& patch) {
  // With this many bits to spare, drift may be as large as the samples' range.
  constexpr unsigned kHeadroom = 2;
  // Smaller residuals would be rounded away, and samples that change so slowly have room anyway.
  constexpr std::size_t kLeastMeanSymbol = 32;
  constexpr std::size_t kSpacing = 61;
  const unsigned spare = std::countl_zero(static_cast<std::uint16_t>(patch.largest)) + remains.shift;
  if (spare >= kHeadroom) return 0;
  std::size_t sum = 0;
  std::size_t count = 0;
  for (std::size_t i = kSpacing; i < remains.symbols.size(); i += kSpacing) {
    sum += remains.symbols[i];
    count += 1 - remains.lost[i];
  }
  return sum > kLeastMeanSymbol * count ? kHeadroom - spare : 0;
}

/// Decodes the strip again, with the residuals of the patch's guesses in place of those that are lost. Gives
/// the result less the reference, or returns false if it is the same as the guesses.
///
/// Drift must not make samples wrap round. So they are decoded in 16 bits, starting from the middle of that
/// range, whatever the first sample is.
bool decode_from_guesses(const StripRemains& remains, const Patch& patch, std::size_t first_lost,
                         Field<std::int32_t> rest, Scratch& scratch) {
  constexpr std::uint16_t kStart = kMiddle<std::uint16_t>;
  const auto& fields = simd::kernels<FieldKernels>();
  const auto& predictors = simd::kernels<PredictorKernels<std::uint16_t>>();
  Scratch::Scope scope(scratch);
  const StripShape shape = shape_of(patch);
  Samples guess = patch.samples;
  if (remains.subtracted) {
    guess = Samples::take(scope, patch.width(), patch.height());
    fields.subtract(patch.samples, *remains.subtracted, kStart, guess);
  }

  std::uint16_t* wave = scope.take<std::uint16_t>(shape.wave_size()).data();
  std::uint16_t* symbols = scope.take<std::uint16_t>(shape.samples()).data();
  gather_strip(rows_of(guess), shape, wave);
  predictors.predict(wave, shape.band(0), remains.predictor, remains.shift, symbols);
  // In 8 bits, two residuals that are 256 apart are the same. Their symbols add up to 511.
  const std::uint16_t alias = patch.place.kind().sample_bytes == 1 ? 511 : UINT16_MAX;
  if (!fields.restore_symbols(&remains.symbols[first_lost], &remains.lost[first_lost],
                              shape.samples() - first_lost, alias, symbols + first_lost))
    return false;

  symbols[0] = 0;
  const unsigned dropped = bits_to_drop(remains, patch);
  if (dropped != 0) fields.coarsen(symbols, shape.samples(), dropped);
  predictors.reconstruct(symbols, shape.band(0), remains.predictor, 0, wave);
  const Samples decoded = Samples::take(scope, patch.width(), patch.height());
  scatter_strip(wave, shape, rows_of(decoded));
  const unsigned shift = remains.shift + dropped;
  fields.find_rest(patch.samples, patch.reference, decoded, shift, guess, guess(0, 0) - (kStart << shift),
                   rest);
  return true;
}

/// With the gradient predictor, a wrong residual shifts everything below it and to its right. So each row's
/// step down from the row above is off by an amount that changes only where a residual is lost. This takes
/// the mean step out of each such piece of a row.
void level_pieces(std::span<const std::uint8_t> lost, const Patch& patch, Field<std::int32_t> rest,
                  Scratch& scratch) {
  Scratch::Scope scope(scratch);
  // Each row has a list of the columns at which its pieces begin.
  const auto starts = Field<std::uint16_t>::take(scope, patch.width() + 1, patch.height());
  std::array<int, kBandRows> counts{};
  SymbolWalk walk(patch);
  for_each_lost_run(lost, [&](std::size_t begin, std::size_t end) {
    for (std::size_t symbol = end - std::min(end - begin, kBandRows); symbol < end; ++symbol) {
      const auto [x, y] = walk.sample_of(symbol);
      if (counts[y] == 0 || x >= starts(counts[y] - 1, y) + kShortestPiece) ++counts[y];
      starts(counts[y] - 1, y) = x;
    }
  });

  const auto& kernels = simd::kernels<FieldKernels>();
  const std::span<std::int32_t> shifts = scope.take<std::int32_t>(patch.width());
  const std::span<std::int32_t> means = scope.take<std::int32_t>(patch.width());
  std::fill(shifts.begin(), shifts.end(), 0);
  const auto take_off = [&](std::int32_t* row) {
    for (std::size_t x = 0; x < shifts.size(); ++x) row[x] -= shifts[x];
  };
  for (int y = 1; y < patch.height(); ++y) {
    // The row above is changed only once this one has been measured against it.
    starts(counts[y], y) = patch.width();
    for (int piece = 0; piece < counts[y]; ++piece) {
      const int x = starts(piece, y);
      const Steps steps = kernels.sum_steps_down(&rest(x, y - 1), &rest(x, y), starts(piece + 1, y) - x - 1,
                                                 roughness_for(patch));
      means[piece] = steps.weight > 0 ? static_cast<std::int32_t>(std::lrint(steps.sum / steps.weight)) : 0;
    }
    take_off(rest.row(y - 1));
    for (int piece = 0; piece < counts[y]; ++piece) {
      const int mean = means[piece];
      for (int x = starts(piece, y), end = starts(piece + 1, y); x < end; ++x) shifts[x] += mean;
    }
  }
  take_off(rest.row(patch.height() - 1));
}

/// Replaces the guesses between the holes with what was decoded, less its drift.
void settle_stripes(const Losses& losses, bool is_gradient, Field<std::int32_t> rest, const Patch& patch,
                    Scratch& scratch) {
  const int sixteenths = losses.has_specks && is_gradient ? kDecodedSixteenths : 16;
  AdriftStripe adrift = {patch.everything(), 0};
  const auto settle = [&](int end_step) {
    adrift.stripe.end_step = end_step;
    take_off_drift(patch, adrift, rest, is_gradient, sixteenths, scratch);
    if (losses.has_specks || (!is_gradient && patch.width() <= kWidestSmoothed))
      smooth_drift(patch, adrift.stripe, scratch);
  };
  for (const Stripe hole : losses.stripes) {
    settle(hole.first_step);
    adrift = {{hole.end_step, 0}, hole.end_step - hole.first_step};
  }
  settle(patch.everything().end_step);
}

/// Whether decoding between the holes would gain enough to be worth its time. A wide strip is quick to decode
/// when it is clean, so less may be spent on it, and with many holes its level is mostly a guess anyway.
bool is_worth_decoding(const Losses& losses, const Patch& patch) {
  const int steps = patch.everything().end_step;
  if (patch.width() <= kWidestSmoothed) {
    return losses.has_specks || losses.stripes.size() != 1 ||
           losses.stripes[0].end_step + kNarrowestStripe < steps;
  }
  int lost_steps = 0;
  for (const Stripe hole : losses.stripes) lost_steps += hole.end_step - hole.first_step;
  // Chroma varies less, so a smooth fill suits it better.
  return lost_steps < steps / (patch.place.kind().role == Role::chroma ? 8 : 4);
}

}  // namespace

std::uint64_t mark_known(std::span<const std::uint8_t> lost, const Patch& patch) {
  // A sample depends on those above it and to its left, and on no others.
  std::fill(patch.known.begin(), patch.known.end(), patch.width());
  SymbolWalk walk(patch);
  for_each_lost_run(lost, [&](std::size_t begin, std::size_t end) {
    // Each symbol of a run, after one step's worth, depends on an earlier one of the same run.
    for (std::size_t symbol = begin; symbol < std::min(end, begin + kBandRows); ++symbol) {
      const Offset sample = walk.sample_of(symbol);
      patch.known[sample.y] = std::min(patch.known[sample.y], sample.x);
    }
  });
  std::uint64_t unknown = 0;
  for (int above = patch.width(); int& known : patch.known) {
    above = known = std::min(known, above);
    unknown += patch.width() - known;
  }
  return unknown;
}

void mend_strip(const StripRemains& remains, const Patch& patch, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const Losses losses = find_losses(remains.lost, patch, scope);
  // With no predictor nothing drifts, and the samples between the holes are already right.
  if (remains.predictor != Predictor::none) {
    patch.fill(patch.everything(), Membrane::kLargeCell, scratch);
    if (!is_worth_decoding(losses, patch) || patch.place.kind().role == Role::other ||
        remains.shift > kLargestShift)
      return;

    const auto rest = Field<std::int32_t>::take(scope, patch.width(), patch.height());
    if (!decode_from_guesses(remains, patch, losses.first_symbol, rest, scratch)) return;
    const bool is_gradient = remains.predictor == Predictor::gradient;
    if (is_gradient && losses.has_specks) level_pieces(remains.lost, patch, rest, scratch);
    settle_stripes(losses, is_gradient, rest, patch, scratch);
  }
  for (const Stripe hole : losses.stripes) {
    const bool is_thin = hole.end_step - hole.first_step < kThinStripe;
    patch.fill(hole, is_thin ? Membrane::kSmallCell : Membrane::kLargeCell, scratch);
  }
}

}  // namespace hutugo::video
