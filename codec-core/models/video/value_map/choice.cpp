// Each step is dearer than the one before, and may end the search:
//
//   1. A probe of the first component asks whether its values look sparse, and looks for an outlier.
//      It also notices stretched bytes, whose map is known without the steps below.
//   2. If they look sparse, a pass over the frame collects every component's values.
//   3. A few rows are predicted with and without each map, to estimate what it saves.
//   4. If there is an outlier, the same is done for making it the no-data value.

#include "models/video/value_map/choice.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <iterator>
#include <optional>
#include <utility>

#include "coders/cost.hpp"
#include "models/video/value_map/no_data.hpp"
#include "models/video/value_map/value_list.hpp"

namespace hutugo::value_map {
namespace {

/// The estimates look at about this many samples of a component, in this many rows.
constexpr std::size_t kWeighedSamples = 3072;
constexpr std::size_t kWeighedRows = 12;
/// Mapping costs passes over the frame, and the estimates are rough, so it must save this share.
constexpr Share kLeastGain{1, 32};
/// A frame that is mapped only for its mask takes over half as long again, which `effort=fast` accepts only
/// for this share.
constexpr Share kLeastGainWhenFast{1, 3};
/// A mask pays about this much more for a corner of its outline than a residual there would for its place.
constexpr Cost kCostOfACorner = 3 * kBit;

/// The samples of a component at which costs are estimated.
class Survey {
 public:
  Survey(const Picture& picture, const WholeComponent& component, Scratch::Scope& scope)
      : component_(component),
        rows_{LayerRow(picture, *component.layer, scope), LayerRow(picture, *component.layer, scope)},
        count_(std::min(kWeighedRows, component.rows)),
        step_(ceil_div(component.width * count_, kWeighedSamples) | 1) {}

  /// Calls `visit` with the samples of each chosen row and the row above, upper one first.
  template <class Visit>
  void for_each_pair(Visit visit) {
    for (std::size_t i = 0; i < count_; ++i) {
      const std::size_t y = component_.rows * (2 * i + 1) / (2 * count_);
      rows_[0].read(y == 0 ? 0 : y - 1);
      rows_[1].read(y);
      visit(std::array{rows_[0].samples(component_), rows_[1].samples(component_)});
    }
  }

  /// Takes a residual of the median predictor to cost the logarithm of its size, without `shift` low bits.
  template <class T>
  [[nodiscard]] Cost cost(const T* above, const T* row, unsigned shift = 0) const {
    Cost sum = 0;
    for (std::size_t x = 1; x < component_.width; x += step_) {
      const int west = row[x - 1];
      const int north = above[x];
      const int median =
          std::max(std::min(west, north), std::min(west + north - above[x - 1], std::max(west, north)));
      sum += log2_cost(1 + (std::abs(static_cast<std::int16_t>(row[x] - median)) >> shift));
    }
    return sum;
  }

  /// Scales a cost at the chosen samples up to the whole component.
  [[nodiscard]] Cost in_all(Cost cost) const {
    return count_ == 0 ? 0 : cost * step_ * component_.rows / count_;
  }

 private:
  const WholeComponent& component_;
  std::array<LayerRow, 2> rows_;
  std::size_t count_;
  std::size_t step_;
};

template <class T>
std::array<T*, 2> take_two_rows(const WholeComponent& component, Scratch::Scope& scope) {
  return {scope.take<T>(component.width).data(), scope.take<T>(component.width).data()};
}

struct Estimate {
  Cost without = 0;
  Cost with = 0;

  void add(const Estimate& other) {
    without += other.without;
    with += other.with;
  }
  [[nodiscard]] bool pays(Share least = kLeastGain) const { return with < without - least.of(without); }
};

Estimate estimate_map(const Picture& picture, const WholeComponent& component, const Map& map,
                      const RankTable& table, Scratch& scratch) {
  std::uint32_t used_bits = map.of_floats || map.bits == 32 ? 1 : 1U << 15;
  for (const std::uint32_t ordinal : map.ordinals) used_bits |= ordinal;
  Scratch::Scope scope(scratch);
  Survey survey(picture, component, scope);
  const auto ranks = take_two_rows<std::uint16_t>(component, scope);
  Estimate sum;
  survey.for_each_pair([&](std::array<Samples, 2> rows) {
    sum.without += survey.cost(rows[0].high, rows[1].high, std::countr_zero(used_bits));
    if (component.bits == 32) sum.without += survey.cost(rows[0].low, rows[1].low);
    for (std::size_t y = 0; y < rows.size(); ++y) table.look_up(rows[y], component.width, ranks[y], scratch);
    sum.with += survey.cost(ranks[0], ranks[1]);
  });
  return {survey.in_all(sum.without), survey.in_all(sum.with)};
}

/// Components that went through the same curve should share a map. It is then sent once, and taking green
/// from red or blue gives what it would have given before the curve.
bool are_alike(std::size_t one, std::size_t other, std::size_t joined) {
  const std::size_t smaller = std::min(one, other);
  const std::size_t in_both = one + other - joined;
  if (2 * in_both < smaller) return false;
  if (std::max(one, other) <= kByteRanks) return joined <= kByteRanks;
  return joined <= std::min(4 * smaller, kLongestList);
}

/// A mask is nearly all zeros, which is cheap only where blocks may be grouped.
bool masks_are_cheap(const CodingSettings& settings) {
  const CoderTraits traits = traits_of(settings.coder);
  return !traits.takes_symbols_as_given && !(settings.resilient && traits.decodes_around_holes);
}

}  // namespace

bool MapChooser::collect(const Picture& picture, Workers& workers) {
  const std::size_t jobs = RowJobs::count(picture, workers);
  sets_.resize(std::max(sets_.size(), jobs));
  workers.run(jobs, [&](std::size_t job, std::size_t /*worker*/) {
    for (std::size_t c = 0; c < components_.size(); ++c) sets_[job][c].clear(components_[c].bits);
  });
  jobs_.run(picture, workers,
            [&](const Layer& layer, LayerRow& row, std::size_t y, std::size_t job, Scratch& scratch) {
              row.read(y);
              for (std::size_t c = 0; c < components_.size(); ++c) {
                const WholeComponent& component = components_[c];
                if (component.layer == &layer && component.bits > 8)
                  sets_[job][c].add(row.samples(component), component.width, scratch);
              }
            });
  for (std::size_t c = 0; c < components_.size(); ++c) {
    for (std::size_t job = 1; job < jobs; ++job) sets_[0][c].add(sets_[job][c]);
    if (sets_[0][c].overflows()) return false;
  }
  return true;
}

void MapChooser::share_out(const Picture& picture, FrameMaps& maps) {
  for (std::size_t c = 0; c < components_.size(); ++c) {
    if (components_[c].bits <= 8 || components_[c].rows == 0) continue;
    Map& own = maps.maps[maps.count];
    own.bits = components_[c].bits;
    own.of_floats = has_floats(*picture.format);
    sets_[0][c].list(own);
    std::size_t number = 0;
    for (; number < maps.count; ++number) {
      Map& earlier = maps.maps[number];
      joined_.clear();
      std::ranges::set_union(earlier.ordinals, own.ordinals, std::back_inserter(joined_));
      if (earlier.bits == own.bits &&
          are_alike(earlier.ordinals.size(), own.ordinals.size(), joined_.size())) {
        earlier.ordinals = joined_;
        break;
      }
    }
    maps.map_of[c] = number;
    maps.count = std::max(maps.count, number + 1);
  }
}

void MapChooser::keep_those_that_pay(const Picture& picture, FrameMaps& maps) {
  Estimate total;
  bool is_flat = true;
  std::size_t kept = 0;
  for (std::size_t number = 0; number < maps.count; ++number) {
    const Map& map = maps.maps[number];
    table_.build(map);
    Estimate estimate;
    for (std::size_t c = 0; c < components_.size(); ++c) {
      if (maps.map_of[c] == number)
        estimate.add(estimate_map(picture, components_[c], map, table_, scratch_));
    }
    is_flat = is_flat && estimate.without == 0;
    list_.clear();
    write_list(map.ordinals, list_);
    estimate.with += list_.size() * kByte;

    // A small map stays with the others, so that the components keep ranks of one size.
    const bool keeps = map.bits == 32 || map.ordinals.size() <= kByteRanks || estimate.pays();
    total.add({estimate.without, keeps ? estimate.with : estimate.without});
    for (std::optional<std::size_t>& used : maps.map_of) {
      if (used == number) used = keeps ? std::optional(kept) : std::nullopt;
    }
    if (keeps) std::swap(maps.maps[kept++], maps.maps[number]);
  }
  maps.count = kept;
  // The estimates may have missed every edge of a picture that has few. A small map is then a good bet.
  const bool is_good_bet = is_flat && maps.most_values() > 1 && maps.most_values() <= kByteRanks;
  if (!total.pays() && !is_good_bet) maps.clear();
}

bool MapChooser::no_data_pays(const Picture& picture, const FrameMaps& maps, std::uint32_t value,
                              Effort effort) {
  const WholeComponent& component = components_[0];
  Scratch::Scope scope(scratch_);
  Survey survey(picture, component, scope);
  const auto ranks = take_two_rows<std::uint16_t>(component, scope);
  const auto masks = take_two_rows<std::uint8_t>(component, scope);
  Estimate sum;
  survey.for_each_pair([&](std::array<Samples, 2> rows) {
    for (std::size_t y = 0; y < rows.size(); ++y) {
      // There is just one component, so `table_` is still that of its map.
      if (maps.count != 0) {
        table_.look_up(rows[y], component.width, ranks[y], scratch_);
      } else {
        std::copy_n(rows[y].high, component.width, ranks[y]);
      }
    }
    sum.without += survey.cost(ranks[0], ranks[1]);
    for (std::size_t y = 0; y < rows.size(); ++y)
      hide_no_data(rows[y], component.width, value, ranks[y], masks[y]);
    // A mask's residuals are 0, or else 1 or -1, which the survey takes to cost one bit.
    sum.with += survey.cost(ranks[0], ranks[1]) + survey.cost(masks[0], masks[1]) / kBit * kCostOfACorner;
  });
  return sum.pays(effort == Effort::fast && maps.count == 0 ? kLeastGainWhenFast : kLeastGain);
}

bool MapChooser::look_at(const Picture& picture) {
  components_ = WholeComponents(picture);
  if (components_.size() == 0) return false;
  probe_ = probe(picture, components_[0], scratch_);
  return true;
}

bool MapChooser::guess_stretches(const Picture& picture, const CodingSettings& settings, bool is_key,
                                 FrameMaps& maps) {
  if (!probe_.stretch || probe_.is_constant) return false;
  // A strip can drop low bits that are 0 by itself. With the plain model, in a picture that has detail, that
  // is within 1% of the size of the bytes, and needs no further pass.
  if (!probe_.stretch->repeats && is_key && settings.effort == Effort::fast && !probe_.has_little_detail)
    return false;
  maps.clear();
  for (std::size_t c = 0; c < components_.size(); ++c) {
    if (components_[c].bits <= 8) continue;
    const std::optional<Stretch> stretch =
        c == 0 ? probe_.stretch : probe_for_stretch(picture, components_[c], *probe_.stretch, scratch_);
    if (!stretch) return false;
    std::size_t number = 0;
    while (number < maps.count && maps.maps[number].stretch() != stretch) ++number;
    maps.map_of[c] = number;
    if (number < maps.count) continue;
    Map& map = maps.maps[maps.count++];
    map.bits = components_[c].bits;
    map.of_floats = false;
    map.ordinals.resize(kByteRanks);
    for (std::size_t rank = 0; rank < kByteRanks; ++rank) map.ordinals[rank] = stretch->widen(rank);
  }
  return true;
}

bool MapChooser::choose(const Picture& picture, const CodingSettings& settings, Workers& workers,
                        FrameMaps& maps) {
  maps.clear();
  if (probe_.looks_sparse && collect(picture, workers)) {
    share_out(picture, maps);
    keep_those_that_pay(picture, maps);
  }
  const bool may_have_mask = components_.size() == 1 && (maps.count != 0 || components_[0].bits != 32);
  if (probe_.outlier && may_have_mask && masks_are_cheap(settings) &&
      no_data_pays(picture, maps, *probe_.outlier, settings.effort))
    maps.no_data = probe_.outlier;
  return maps.count != 0 || maps.no_data;
}

}  // namespace hutugo::value_map
