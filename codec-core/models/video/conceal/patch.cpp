#include "models/video/conceal/patch.hpp"

namespace hutugo::video {
namespace {

/// Fills a stripe without mixing samples. That suits those whose mean would mean nothing, such as a palette's
/// indices.
void fill_by_copying(const Patch& patch, Stripe stripe) {
  for (int y = 0; y < patch.height(); ++y) {
    const int begin = patch.begin(stripe, y);
    const int count = patch.end(stripe, y) - begin;
    if (count <= 0) continue;
    const std::uint16_t* source = patch.reference.row(y);
    if (!patch.follows_previous && (y > 0 || patch.ring.top || patch.ring.bottom))
      source = patch.samples.row(y > 0 || patch.ring.top ? y - 1 : patch.height());
    std::copy_n(source + begin, count, &patch.samples(begin, y));
  }
}

}  // namespace

// The slices on each side are pending, or not, along the whole of that side.
Ring::Ring(const Scene& scene, const Place& place)
    : top(scene.pending.is_usable(place, 0, -1)),
      bottom(scene.pending.is_usable(place, 0, place.height())),
      left(scene.pending.is_usable(place, -1, 0)),
      right(scene.pending.is_usable(place, place.width(), 0)) {}

void Ring::read(const Picture& picture, const Place& place, Samples to, Scratch& scratch) const {
  const auto read_side = [&](int x, int y, int width, int height) {
    read_samples(picture, place, x, y, to.part(x, y, width, height), scratch);
  };
  if (top) read_side(0, -kRows, to.width, kRows);
  if (bottom) read_side(0, to.height, to.width, kRows);
  if (left) read_side(-kColumns, 0, kColumns, to.height);
  if (right) read_side(to.width, 0, kColumns, to.height);
}

Patch::Patch(const Scene& scene, const Place& where, Scratch& scratch, Scratch::Scope& scope)
    : place(where),
      largest(largest_value(*scene.picture.format, place.kind())),
      ring(scene, place),
      samples(Samples::take(scope, place.width(), place.height(), Ring::kColumns, Ring::kRows)),
      known(scope.take<int>(place.height())) {
  std::fill(known.begin(), known.end(), 0);
  ring.read(scene.picture, place, samples, scratch);
}

Area Patch::bounds(Stripe stripe) const {
  const auto is_empty = [&](int y) { return begin(stripe, y) >= end(stripe, y); };
  int top = 0;
  int bottom = height();
  while (top < bottom && is_empty(top)) ++top;
  while (top < bottom && is_empty(bottom - 1)) --bottom;
  if (top == bottom) return {};
  const int left = begin(stripe, bottom - 1);
  return {left, top, end(stripe, top) - left, bottom - top};
}

void Patch::fill(Stripe stripe, int cell, Scratch& scratch) const {
  if (place.kind().role == Role::other) return fill_by_copying(*this, stripe);
  const Area area = bounds(stripe);
  if (area.height == 0) return;
  Scratch::Scope scope(scratch);
  Membrane membrane(area, cell, scope);
  for_each_edge(stripe, [&](const Edge& edge) {
    const int x = edge.x + edge.to_neighbour.x;
    const int y = edge.y + edge.to_neighbour.y;
    membrane.pin(x, y, static_cast<float>(rest(x, y)));
  });
  membrane.solve();
  for (int y = area.y; y < area.y + area.height; ++y)
    membrane.paint(reference, y, begin(stripe, y), end(stripe, y), largest, samples);
}

void Patch::commit(Scene& scene, Scratch& scratch) const {
  write_samples(samples, scene.picture, place, scratch);
  scene.pending.set(place, false);
}

}  // namespace hutugo::video
