#include "models/video/conceal/strip.hpp"

#include <cmath>
#include <cstdlib>

#include "models/video/conceal/tail.hpp"

namespace hutugo {
namespace {

using video::Predictor;

/// The gradient predictor never forgets a wrong guess, and so leaves streaks. A smooth fill has none, but has
/// no detail either. The result mixes the two in these proportions.
constexpr int kDecodedParts = 3;
constexpr int kFilledParts = 2;
constexpr int kAllParts = kDecodedParts + kFilledParts;

/// Brings a value into its range. One that is out by less than a quarter of the range has probably drifted
/// there, and is clamped. One that is further out was meant to wrap round.
int within(int value, int range) {
  if (value >= -range / 4 && value < range + range / 4) return std::clamp(value, 0, range - 1);
  return value & (range - 1);
}

/// Works on *coded* values, which are the samples as the predictor saw them: less what was subtracted, and
/// without the shifted bits.
class StripArithmetic {
 public:
  StripArithmetic(const StripRemains& remains, const Component& kind)
      : remains_(remains), mask_((1 << 8 * kind.sample_bytes) - 1), range_((mask_ >> remains.shift) + 1) {}

  [[nodiscard]] int range() const { return range_; }
  [[nodiscard]] int coded(int sample, int x, int y) const {
    return ((sample - remains_.subtracted(x, y)) & mask_) >> remains_.shift;
  }
  [[nodiscard]] int sample(int coded, int x, int y) const {
    return ((coded << remains_.shift) + remains_.subtracted(x, y)) & mask_;
  }

  /// Returns the coded value at (x, y), before it wraps round. `west` takes the place of the value to its
  /// left.
  [[nodiscard]] int decode(const Field<int>& coded, int west, int x, int y) const {
    const int residual = remains_.residuals(x, y);
    if (remains_.predictor == Predictor::none || x + y == 0) return range_ / 2 + residual;
    if (y == 0) return west + residual;
    if (x == 0) return coded(x, y - 1) + residual;
    return video::predict<int>(remains_.predictor, west, coded(x, y - 1), coded(x - 1, y - 1), 0) + residual;
  }

  /// Whether `test` holds for every sample that the one at (x, y) is predicted from.
  template <class Test>
  [[nodiscard]] bool all_sources(int x, int y, Test test) const {
    if (remains_.predictor == Predictor::none || x + y == 0) return true;
    if (x == 0) return test(x, y - 1);
    if (y == 0 || remains_.predictor == Predictor::left) return test(x - 1, y);
    return test(x - 1, y) && test(x, y - 1) && test(x - 1, y - 1);
  }

 private:
  const StripRemains& remains_;
  int mask_;
  int range_;
};

/// Decodes the samples that are adrift. Wherever a row comes out of lost residuals, the value before it is
/// free. That value is chosen to make what follows fit the row above and the next strip.
class DriftDecoder {
 public:
  DriftDecoder(const StripRemains& remains, const Component& kind, const Patch& patch, Scratch::Scope& scope)
      : remains_(remains),
        arithmetic_(remains, kind),
        patch_(patch),
        coded_(scope, patch.samples),
        rest_(scope, patch.samples) {}

  /// The patch's samples hold first guesses, and those that are adrift get better ones.
  void run() {
    const Field<int>& samples = patch_.samples;
    samples.for_each(0, [&](int x, int y) { coded_(x, y) = arithmetic_.coded(samples(x, y), x, y); });
    samples.for_each(1, [&](int x, int y) { rest_(x, y) = samples(x, y) - patch_.reference(x, y); });
    for (int y = 0; y < samples.height(); ++y) {
      for (int x = 0; x < samples.width(); ++x) {
        if (!is_adrift(x, y)) continue;
        int end = x;
        while (end < samples.width() && is_adrift(end, y)) ++end;
        if (x > 0 && remains_.lost(x - 1, y)) start_after_loss(x, end, y);
        for (; x < end; ++x) {
          const int value = step(coded_(x - 1, y), x, y);
          coded_(x, y) = value;
          samples(x, y) = sample(value, x, y);
          rest_(x, y) = samples(x, y) - patch_.reference(x, y);
        }
      }
    }
  }

 private:
  [[nodiscard]] bool is_adrift(int x, int y) const { return !patch_.known(x, y) && !remains_.lost(x, y); }

  [[nodiscard]] int step(int west, int x, int y) const {
    return within(arithmetic_.decode(coded_, west, x, y), arithmetic_.range());
  }
  [[nodiscard]] int sample(int coded, int x, int y) const {
    return within((coded << remains_.shift) + remains_.subtracted(x, y), arithmetic_.range()
                                                                             << remains_.shift);
  }

  /// Returns how badly the row from `begin` to `end` fits its surroundings, if `west` comes before it.
  [[nodiscard]] float misfit(int west, int begin, int end, int y) const {
    float sum = std::abs(sample(west, begin - 1, y) - patch_.samples(begin - 1, y));
    const bool has_above = y > 0 || patch_.known(0, -1);
    int rest = 0;
    std::int64_t across = 0;
    for (int x = begin; x < end; ++x) {
      west = step(west, x, y);
      rest = sample(west, x, y) - patch_.reference(x, y);
      across += std::abs(rest - rest_(x, y - 1));
    }
    if (has_above) sum += across;
    // The known sample at the row's end is better evidence than any one sample above, which may itself be
    // adrift. Its weight grows with the row, so that a long row cannot outvote it.
    const int weight_of_end = 8 + (end - begin) / 8;
    if (patch_.known(end, y)) sum += weight_of_end * std::abs(rest - rest_(end, y));
    return sum;
  }

  void start_after_loss(int begin, int end, int y) {
    int best = coded_(begin - 1, y);
    float least = misfit(best, begin, end, y);
    const auto consider = [&](int west) {
      if (west < 0 || west >= arithmetic_.range()) return false;
      const float cost = misfit(west, begin, end, y);
      if (cost >= least) return false;
      least = cost;
      best = west;
      return true;
    };
    if (y > 0) consider(coded_(begin, y - 1));
    // Search downhill, with a stride that halves.
    for (int stride = arithmetic_.range() / 8; stride > 0; stride /= 2) {
      if (!consider(best + stride)) consider(best - stride);
    }
    // The next row looks at both of these.
    coded_(begin - 1, y) = best;
    if (begin > 1 && remains_.lost(begin - 2, y)) {
      coded_(begin - 2, y) = within(best + arithmetic_.coded(patch_.samples(begin - 2, y), begin - 2, y) -
                                        arithmetic_.coded(patch_.samples(begin - 1, y), begin - 1, y),
                                    arithmetic_.range());
    }
  }

  const StripRemains& remains_;
  StripArithmetic arithmetic_;
  const Patch& patch_;
  Field<int> coded_;
  /// The samples less the reference, which is what should be smooth.
  Field<int> rest_;
};

/// Where samples that are adrift meet known ones, the step between them is drift. It is spread inwards.
void correct_drift(const Field<bool>& lost, const Patch& patch, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const Field<float> drift(scope, patch.samples);
  const Field<bool> measured(scope, patch.samples);
  drift.for_each(0, [&](int x, int y) {
    if (patch.known(x, y) || lost(x, y)) return;
    for (const Offset to : kSides) {
      if (!patch.known(x + to.x, y + to.y)) continue;
      drift(x, y) = patch.rest(x, y) - patch.rest_seen_from(x, y, to);
      measured(x, y) = true;
    }
  });
  fill_smoothly(drift, measured, scratch);
  drift.for_each(0, [&](int x, int y) {
    if (!patch.known(x, y) && !lost(x, y))
      patch.samples(x, y) = patch.limited(patch.samples(x, y) - drift(x, y));
  });
}

/// Decodes what follows the last lost residual of a strip with the gradient predictor, and marks it as known.
/// Returns whether there is any.
bool settle_tail(const StripRemains& remains, const Component& kind, const Patch& patch, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const StripArithmetic arithmetic(remains, kind);
  const Field<int> coded(scope, patch.samples);
  int first_step = 0;
  coded.for_each(
      0, [&](int x, int y) { first_step = std::max(first_step, remains.lost(x, y) ? x + y + 1 : 0); });
  if (first_step == 0 || first_step >= coded.width() + coded.height() - 1) return false;
  const auto in_tail = [&](int x, int y) { return x + y >= first_step && !patch.known(x, y); };
  // Only residuals that no encoder would choose reach this limit, which keeps the sums from overflowing.
  const int limit = 64 * arithmetic.range();
  coded.for_each(0, [&](int x, int y) {
    if (!in_tail(x, y)) {
      coded(x, y) = arithmetic.coded(patch.samples(x, y), x, y);
      return;
    }
    coded(x, y) = std::clamp(arithmetic.decode(coded, coded(x - 1, y), x, y), -limit, limit);
    patch.samples(x, y) = coded(x, y) * (1 << remains.shift) + remains.subtracted(x, y);
  });
  remove_gradient_drift(patch, first_step, scratch);
  coded.for_each(0, [&](int x, int y) {
    if (!in_tail(x, y)) return;
    patch.samples(x, y) = patch.limited(within(patch.samples(x, y), arithmetic.range() << remains.shift));
    patch.known(x, y) = true;
  });
  return true;
}

}  // namespace

std::uint64_t decode_known(const StripRemains& remains, const Component& kind, const Patch& patch) {
  const StripArithmetic arithmetic(remains, kind);
  const Field<int>& coded = patch.samples;
  std::uint64_t unknown = 0;
  coded.for_each(0, [&](int x, int y) {
    patch.known(x, y) = !remains.lost(x, y) && arithmetic.all_sources(x, y, patch.known);
    unknown += patch.known(x, y) ? 0 : 1;
    coded(x, y) =
        patch.known(x, y) ? arithmetic.decode(coded, coded(x - 1, y), x, y) & (arithmetic.range() - 1) : 0;
  });
  coded.for_each(0, [&](int x, int y) { patch.samples(x, y) = arithmetic.sample(coded(x, y), x, y); });
  return unknown;
}

void mend_strip(const StripRemains& remains, const Component& kind, Patch& patch, Scratch& scratch) {
  patch.choose_reference();
  patch.fill();
  if (kind.role == Role::other) return;
  const bool is_gradient = remains.predictor == Predictor::gradient;
  if (is_gradient && settle_tail(remains, kind, patch, scratch)) patch.fill();

  Scratch::Scope scope(scratch);
  const Field<int> filled(scope, patch.samples);
  bool any_adrift = false;
  filled.for_each(0, [&](int x, int y) {
    filled(x, y) = patch.samples(x, y);
    any_adrift = any_adrift || (!patch.known(x, y) && !remains.lost(x, y));
  });
  if (!any_adrift) return;
  DriftDecoder(remains, kind, patch, scope).run();
  correct_drift(remains.lost, patch, scratch);
  filled.for_each(0, [&](int x, int y) {
    if (is_gradient)
      patch.samples(x, y) =
          (kDecodedParts * patch.samples(x, y) + kFilledParts * filled(x, y) + kAllParts / 2) / kAllParts;
    patch.known(x, y) = !remains.lost(x, y);
  });
  patch.fill();
}

}  // namespace hutugo
