// Strips of one size that show the same part of the picture, such as U and V, or G, B and R, are a *family*.
// They share one motion, so that they are packed alike and can still be predicted from each other. For each
// family the encoder:
//
//   1. compares it with the previous frame, and stops if nothing has changed
//   2. searches its first changed strip for a vector field
//   3. chooses a change map
//   4. with Effort::best, fits filters
//   5. codes it, both with and without filters if the estimates are close

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <span>
#include <utility>

#include "coders/cost.hpp"
#include "models/video/motion/changes.hpp"
#include "models/video/motion/filter_fitting.hpp"
#include "models/video/motion/motion.hpp"
#include "models/video/motion/opening.hpp"
#include "models/video/motion/search.hpp"
#include "models/video/slice_encoder.hpp"

namespace hutugo {
namespace motion {
namespace {

using std::size_t;

/// A packed layer of the previous frame is split this far around a section, unless a candidate leads further.
constexpr int kFastReach = 16;
constexpr int kBestReach = 32;
constexpr size_t kProbes = 12;
/// An exact search that fails is dear, so it may fail once, and once more for each kSamplesForATry. It gets
/// kMoreTries with Effort::best, or if some squares are unchanged, as they are on a screen but not in a
/// camera.
constexpr size_t kSamplesForATry = 131072;
constexpr size_t kMoreTries = 2;

/// Filters are used if they are estimated to cost no more than the first share of what a simple predictor
/// would, and not used if they cost more than the second. In between, the family is coded both ways.
constexpr Share kClearlyBetter{56, 64};
constexpr Share kClearlyWorse{64, 64};

/// This takes the place of the first share if that predictor needs no reference, so that a vector field is a
/// cost of the filters alone, as after a cut.
constexpr Share kPaysForAField{51, 64};

/// One section of both frames.
struct Section {
  Section(const Picture& picture, const Picture& previous, const Tile& place, Reach near,
          Scratch::Scope& scope)
      : tile(place), rows(picture, place, scope), reach(near), before(previous, place, near, scope) {
    rows.split();
  }

  Tile tile;
  SectionRows rows;
  Reach reach;
  PreviousSection before;
};

struct Strip {
  const Section* section;
  size_t index;
  StripShape shape;
  /// Once a change map has packed these two, they have the map's shape.
  Rows rows;
  Rows reference;
  /// The strip is constant, or equals the previous frame unmoved, so it takes no part in its family's motion.
  bool is_trivial;

  [[nodiscard]] const Component& component() const { return section->tile.layer->components[index]; }
};

template <class Call>
auto with_sample_type(const Strip& strip, Call call) {
  return strip.component().sample_bytes == 1 ? call(std::uint8_t{}) : call(std::uint16_t{});
}

/// Gives up at the first difference, which in most pictures comes at once.
bool is_constant(const Strip& strip) {
  const size_t sample_bytes = strip.component().sample_bytes;
  const size_t bytes = strip.shape.width * sample_bytes;
  bool same = std::memcmp(strip.rows[0], strip.rows[0] + sample_bytes, bytes - sample_bytes) == 0;
  for (size_t y = 1; y < strip.shape.rows && same; ++y)
    same = std::memcmp(strip.rows[y], strip.rows[0], bytes) == 0;
  return same;
}

void encode_unfiltered(const Strip& strip, SliceEncoder& encoder) {
  with_sample_type(strip, [&]<class T>(T) {
    encoder.encode_strip<T>(strip.component(), strip.shape, strip.rows, strip.reference);
  });
}

/// A place in a slice that is being written.
struct Position {
  size_t head;
  size_t body;

  explicit Position(const BlockWriter& writer) : head(writer.head.size()), body(writer.body.size()) {}
  [[nodiscard]] size_t total() const { return head + body; }
};

void erase(ByteWriter& bytes, size_t first, size_t end) {
  if (first == end) return;
  std::memmove(bytes.data() + first, bytes.data() + end, bytes.size() - end);
  bytes.truncate(bytes.size() - (end - first));
}

void erase(BlockWriter& writer, Position first, Position end) {
  erase(writer.head, first.head, end.head);
  erase(writer.body, first.body, end.body);
}

/// Returns whether a strip of red or blue, less green, is mostly the same as to its right or as in the
/// reference. That holds in grey, in text and in still colours. Taking off green then leaves nothing, but
/// filters would leave the noise of their rounding.
bool follows_green(const Strip& strip, const Strip& green) {
  if (strip.component().role != Role::red_or_blue || green.component().role != Role::green ||
      strip.component().sample_bytes != green.component().sample_bytes)
    return false;
  constexpr size_t kLookedAt = 128;
  constexpr Share kMostly{10, 16};
  const StripShape shape = strip.shape;
  return with_sample_type(strip, [&]<class T>(T) {
    size_t as_beside = 0;
    size_t as_before = 0;
    for (size_t i = 0; i < kLookedAt; ++i) {
      const size_t x = i * shape.width / kLookedAt;
      const size_t y = i * 37 % shape.rows;
      const auto less_green = [&](Rows Strip::*rows, size_t at) {
        return load<T>((strip.*rows)[y] + at * sizeof(T)) - load<T>((green.*rows)[y] + at * sizeof(T));
      };
      const int here = less_green(&Strip::rows, x);
      as_beside += here == less_green(&Strip::rows, std::min(x + 1, shape.width - 1)) ? 1 : 0;
      as_before += here == less_green(&Strip::reference, x) ? 1 : 0;
    }
    return std::max(as_beside, as_before) > kMostly.of(kLookedAt);
  });
}

class MotionEncoder {
 public:
  MotionEncoder(SliceModel model, const Picture& picture, const Picture& previous, SliceGrid grid,
                size_t wave_bytes, BlockWriter& writer)
      : model_(model),
        effort_(writer.settings.effort),
        picture_(picture),
        previous_(previous),
        wave_bytes_(wave_bytes),
        writer_(writer),
        scope_(writer.scratch),
        filtered_(model == SliceModel::contexts ? wave_bytes : 0, grid, scope_) {}

  /// Takes at most one section of each layer.
  void encode_sections(std::span<const Tile> tiles) {
    Scratch::Scope scope(writer_.scratch);
    std::array<std::optional<Section>, kMaxLayers> sections;
    std::array<Strip, kMaxLayers * kMaxComponents> strips;
    size_t count = 0;
    for (size_t i = 0; i < tiles.size(); ++i) {
      const Layer& layer = *tiles[i].layer;
      const int near = layer.packing == nullptr  ? kLongestVector
                       : effort_ == Effort::best ? kBestReach
                                                 : kFastReach;
      const Section& section =
          sections[i].emplace(picture_, previous_, tiles[i], Reach{near, near, near, near}, scope);
      for (size_t c = 0; c < layer.components.size(); ++c) {
        strips[count++] = {&section,
                           c,
                           shape_of(section.tile, layer.components[c], model_),
                           section.rows[c],
                           section.before[c].rows,
                           false};
      }
    }
    for (size_t first = 0, end = 0; first < count; first = end) {
      while (end < count && strips[end].shape == strips[first].shape) ++end;
      encode_family(std::span(strips).subspan(first, end - first));
    }
  }

  [[nodiscard]] bool used_motion() const { return used_motion_; }

 private:
  struct Outcome {
    bool has_opening = false;
    bool uses_reference = false;
    /// The same strips might be smaller without filters.
    bool is_doubtful = false;
    bool has_filters = false;
    bool rival_is_spatial = false;
    /// The field has left less than half of the changes.
    bool is_mostly_exact = false;
  };

  void encode_family(std::span<Strip> family) {
    Scratch::Scope scope(writer_.scratch);
    const StripShape shape = family[0].shape;
    Changes changes(shape, scope);
    bool any_changed = false;
    for (Strip& strip : family) {
      const bool is_flat = is_constant(strip);
      strip.is_trivial = is_flat || !changes.add(strip.rows, strip.reference, strip.component().sample_bytes);
      any_changed |= is_flat || !strip.is_trivial;
    }
    if (!any_changed) {
      for (size_t i = 0; i < family.size(); ++i) write_unchanged();
      return;
    }
    const auto leader =
        std::find_if(family.begin(), family.end(), [](const Strip& strip) { return !strip.is_trivial; });
    if (leader == family.end()) {
      write_unfiltered(family, {});
      return;
    }

    const std::optional<VectorField> field = find_field(*leader, changes, scope);
    const Position start(writer_);
    Outcome outcome = write_moved(family, *leader, field, changes);
    // Vectors that suit green can spoil red and blue, whose differences from green may not have moved with
    // it. Filters can adapt to that in part, but a simple predictor cannot.
    const auto may_be_spoiled = [&](const Strip& strip) {
      return !strip.is_trivial && strip.component().role == Role::red_or_blue &&
             ((effort_ == Effort::best && !outcome.has_filters) || follows_green(strip, *leader));
    };
    if (field && !outcome.is_mostly_exact && std::any_of(family.begin(), family.end(), may_be_spoiled))
      outcome = keep_smaller(start, outcome, [&] { return write_moved(family, *leader, {}, changes); });
    used_motion_ |= outcome.has_opening;
  }

  /// Takes steps 3 to 5. `unmoved` are the family's changes before any field has moved its references.
  Outcome write_moved(std::span<const Strip> family, const Strip& leader,
                      const std::optional<VectorField>& field, const Changes& unmoved) {
    Scratch::Scope scope(writer_.scratch);
    std::array<Strip, kMaxLayers * kMaxComponents> copies;
    const std::span<Strip> moved(copies.data(), family.size());
    std::copy(family.begin(), family.end(), moved.begin());
    Motion motion{field, {}};
    Changes changes = field ? Changes(leader.shape, scope) : unmoved;
    const bool any_left = !field || move(*field, moved, changes, scope);
    // A lost symbol in a map would put every later square in the wrong place.
    if (any_left && !writer_.decodes_around_holes())
      motion.map = changes.choose_map(leader.rows, leader.component().sample_bytes, scope);
    if (motion.map) pack(*motion.map, moved, scope);

    const Position start(writer_);
    Outcome outcome = write_best(family, moved, motion, any_left);
    if (outcome.has_opening && !motion.map && !outcome.uses_reference) {
      erase(writer_, start, Position(writer_));
      return write_unfiltered(family, {});
    }
    outcome.is_mostly_exact = field && changes.count() < unmoved.count() / 2;
    return outcome;
  }

  std::optional<VectorField> find_field(const Strip& strip, const Changes& changes, Scratch::Scope& scope) {
    // Where luma has changed without moving, so has chroma.
    const bool is_first = strip.section->tile.layer == picture_.format->layers.data() && strip.index == 0;
    if (!is_first && first_is_unmoved_) return std::nullopt;

    const Section& section = *strip.section;
    std::array<Area, kProbes> room{};
    const std::span<const Area> probes = choose_probes(strip.shape, changes, room);
    const bool is_worth_more =
        effort_ == Effort::best || changes.count() < Squares{strip.shape.width, strip.shape.rows, 3}.count();
    const size_t tries = 1 + strip.shape.samples() / kSamplesForATry + (is_worth_more ? kMoreTries : 0);
    const Candidates candidates =
        find_exact_vectors(picture_, previous_, section.tile, strip.component(), probes, tries);
    Reach reach = section.reach;
    for (const Vector vector : candidates.vectors()) reach = reach.including(vector);
    const PreviousSection before = section.before.covers(reach)
                                       ? section.before
                                       : PreviousSection(previous_, section.tile, reach, scope);
    auto field = search({strip.shape, strip.rows, before[strip.index], reach, changes, probes}, candidates,
                        effort_, scope);
    if (is_first) first_is_unmoved_ = !field;
    return field;
  }

  /// Gives the strips their moved references, and notes their changes from those. Returns whether there are
  /// any.
  bool move(const VectorField& field, std::span<Strip> family, Changes& changes,
            Scratch::Scope& scope) const {
    const Reach reach = field.reach();
    bool any = false;
    std::optional<PreviousSection> before;
    const Section* section = nullptr;
    for (Strip& strip : family) {
      if (strip.is_trivial) continue;
      if (strip.section != section) {
        section = strip.section;
        before = section->before.covers(reach) ? section->before
                                               : PreviousSection(previous_, section->tile, reach, scope);
      }
      const size_t sample_bytes = strip.component().sample_bytes;
      strip.reference = take_rows(strip.shape, sample_bytes, scope);
      (*before)[strip.index].move(field, strip.reference);
      any |= changes.add(strip.rows, strip.reference, sample_bytes);
    }
    return any;
  }

  static void pack(const ChangeMap& map, std::span<Strip> family, Scratch::Scope& scope) {
    for (Strip& strip : family) {
      if (strip.is_trivial) continue;
      const size_t sample_bytes = strip.component().sample_bytes;
      strip.shape = map.packed_shape(strip.shape.skew);
      for (Rows* rows : {&strip.rows, &strip.reference}) {
        const Rows packed = take_rows(strip.shape, sample_bytes, scope);
        map.pack(*rows, sample_bytes, packed);
        *rows = packed;
      }
    }
  }

  Outcome write_best(std::span<const Strip> unmoved, std::span<const Strip> family, const Motion& motion,
                     bool any_left) {
    const Position start(writer_);
    const Outcome first = write_family(family, motion, model_ == SliceModel::contexts && any_left);
    if (!first.is_doubtful) return first;
    return keep_smaller(start, first, [&] {
      return first.rival_is_spatial && !motion.map ? write_unfiltered(unmoved, {})
                                                   : write_unfiltered(family, motion);
    });
  }

  /// Calls `write` to code in another way what has been written since `start`, and erases the larger.
  template <class Write>
  Outcome keep_smaller(Position start, Outcome first, Write write) {
    const Position middle(writer_);
    const Outcome second = write();
    const Position end(writer_);
    const bool first_wins = middle.total() - start.total() < end.total() - middle.total();
    erase(writer_, first_wins ? middle : start, first_wins ? end : middle);
    return first_wins ? first : second;
  }

  Outcome write_unfiltered(std::span<const Strip> family, const Motion& motion) {
    return write_family(family, motion, false);
  }

  /// The strips refer to no strip of another family, so what this writes can be erased again.
  Outcome write_family(std::span<const Strip> family, const Motion& motion, bool may_filter) {
    SliceEncoder unfiltered(model_, wave_bytes_, writer_);
    filtered_.forget();
    Outcome outcome{.has_opening = !motion.is_empty()};
    const Strip* leader = nullptr;
    for (const Strip& strip : family) {
      if (strip.is_trivial) {
        // The coder of strips has to see this one too, since a green strip makes it forget an earlier one.
        encode_unfiltered(strip, unfiltered);
        continue;
      }
      const bool repeats = leader != nullptr;
      if (!repeats) leader = &strip;
      if (may_filter && try_filters(strip, motion, repeats, outcome)) {
        outcome.is_doubtful |= follows_green(strip, *leader);
        continue;
      }
      may_filter = outcome.has_filters;
      Opening{motion, false}.write(repeats, writer_);
      const size_t mode_at = writer_.head.size();
      encode_unfiltered(strip, unfiltered);
      ByteReader written(writer_.head.bytes().subspan(mode_at));
      outcome.uses_reference |=
          StripMode::read(written, strip.component().sample_bytes, model_).less_previous;
    }
    return outcome;
  }

  /// Returns false, having written nothing, if filters do not suit the strip.
  bool try_filters(const Strip& strip, const Motion& motion, bool repeats, Outcome& outcome) {
    return with_sample_type(strip, [&]<class T>(T) {
      Scratch::Scope scope(writer_.scratch);
      const FilterWaves<T> waves = filtered_.gather<T>(strip.shape, strip.rows, strip.reference, scope);
      const size_t unpacked =
          motion.map ? motion.map->squares.width * motion.map->squares.rows : strip.shape.samples();
      const FittedFilters fitted =
          fit_filters(waves, unpacked, writer_.settings.thorough, writer_.scratch, scope);
      if (fitted.cost >= kClearlyWorse.of(fitted.rival_cost)) {
        // Without filters, red or blue cannot be predicted from a green that has them.
        outcome.is_doubtful |= outcome.has_filters && strip.component().role == Role::red_or_blue;
        return false;
      }
      if (!repeats) {
        // The estimates make too little of large residuals, which filters spread around the edges of deep
        // samples, such as the holes in a depth image.
        const bool has_sharp_edges = sizeof(T) == 2 && fitted.rival_is_spatial;
        const Share clearly_better =
            motion.field && fitted.rival_is_spatial ? kPaysForAField : kClearlyBetter;
        outcome.is_doubtful = has_sharp_edges || fitted.cost > clearly_better.of(fitted.rival_cost);
        outcome.rival_is_spatial = fitted.rival_is_spatial;
      }
      outcome.has_opening = outcome.uses_reference = outcome.has_filters = true;
      Opening{motion, true}.write(repeats, writer_);
      filtered_.write(waves, fitted.set, writer_);
      return true;
    });
  }

  void write_unchanged() {
    StripMode mode;
    mode.constant = mode.less_previous = true;
    mode.write(writer_.head);
  }

  SliceModel model_;
  Effort effort_;
  const Picture& picture_;
  const Picture& previous_;
  size_t wave_bytes_;
  BlockWriter& writer_;
  Scratch::Scope scope_;
  FilteredStrips filtered_;
  bool first_is_unmoved_ = false;
  bool used_motion_ = false;
};

}  // namespace
}  // namespace motion

bool encode_strips_with_motion(SliceModel model, const Picture& picture, const Picture& previous,
                               SliceGrid grid, std::size_t slice, BlockWriter& writer) {
  motion::MotionEncoder encoder(model, picture, previous, grid,
                                motion::largest_packed_wave(picture, grid, slice, model), writer);
  // A family may span layers, so each layer's first section is taken together, then each layer's second.
  std::array<Tile, kMaxLayers> tiles{};
  std::size_t count = 0;
  for_each_section(picture, grid, slice, section_rows(grid, model), [&](const Tile& section) {
    if (count != 0 && section.layer <= tiles[count - 1].layer)
      encoder.encode_sections(std::span(tiles).first(std::exchange(count, 0)));
    tiles[count++] = section;
  });
  encoder.encode_sections(std::span(tiles).first(count));
  return encoder.used_motion();
}

}  // namespace hutugo
