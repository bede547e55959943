#include "models/video/conceal/field.hpp"

namespace hutugo {
namespace {

/// The finest grid gets this many sweeps, and each coarser one twice as many, up to a limit. More sweeps give
/// a smoother result, and cost least on the coarse grids.
constexpr int kFinestSweeps = 2;
constexpr int kMostSweeps = 16;

/// Gives each coarse cell the mean of the fixed values among its four fine ones. The margins coincide.
/// Returns whether any value is fixed.
bool shrink(const Field<float>& values, const Field<bool>& fixed, const Field<float>& coarse,
            const Field<bool>& coarse_fixed, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const Field<std::uint8_t> counts(scope, coarse);
  const auto halve = [](int at, int size, int coarse_size) { return at == size ? coarse_size : at >> 1; };
  bool any = false;
  values.for_each(1, [&](int x, int y) {
    if (!fixed(x, y)) return;
    const int coarse_x = halve(x, values.width(), coarse.width());
    const int coarse_y = halve(y, values.height(), coarse.height());
    coarse(coarse_x, coarse_y) += values(x, y);
    ++counts(coarse_x, coarse_y);
    any = true;
  });
  coarse.for_each(1, [&](int x, int y) {
    coarse_fixed(x, y) = counts(x, y) != 0;
    if (coarse_fixed(x, y)) coarse(x, y) /= counts(x, y);
  });
  return any;
}

/// A margin cell that is not fixed follows the nearest cell inside, so the membrane lies flat there.
void flatten_margin(const Field<float>& values, const Field<bool>& fixed) {
  const auto follow = [&](int x, int y) {
    if (fixed(x, y)) return;
    values(x, y) = values(std::clamp(x, 0, values.width() - 1), std::clamp(y, 0, values.height() - 1));
  };
  for (int x = -1; x <= values.width(); ++x) {
    follow(x, -1);
    follow(x, values.height());
  }
  for (int y = 0; y < values.height(); ++y) {
    follow(-1, y);
    follow(values.width(), y);
  }
}

/// Sets the values that are not fixed by bilinear interpolation of the coarse ones.
void enlarge(const Field<float>& coarse, const Field<float>& values, const Field<bool>& fixed) {
  values.for_each(0, [&](int x, int y) {
    if (fixed(x, y)) return;
    const int near_x = x / 2;
    const int near_y = y / 2;
    const int far_x = near_x + x % 2 * 2 - 1;
    const int far_y = near_y + y % 2 * 2 - 1;
    const float sides = coarse(far_x, near_y) + coarse(near_x, far_y);
    values(x, y) = (9 * coarse(near_x, near_y) + 3 * sides + coarse(far_x, far_y)) / 16;
  });
}

/// Makes red-black Gauss-Seidel sweeps, which take the two colours of a chessboard in turn.
void relax(const Field<float>& values, const Field<bool>& fixed, int sweeps) {
  for (int half = 0; half < 2 * sweeps; ++half) {
    flatten_margin(values, fixed);
    for (int y = 0; y < values.height(); ++y) {
      for (int x = (y + half) % 2; x < values.width(); x += 2) {
        if (fixed(x, y)) continue;
        values(x, y) = (values(x - 1, y) + values(x + 1, y) + values(x, y - 1) + values(x, y + 1)) / 4;
      }
    }
  }
  flatten_margin(values, fixed);
}

/// This is cascadic multigrid. Relaxing removes only fine errors, so each grid starts from the answer at half
/// its size.
void solve(const Field<float>& values, const Field<bool>& fixed, int sweeps, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const Field<float> coarse(scope, (values.width() + 1) / 2, (values.height() + 1) / 2, 1);
  const Field<bool> coarse_fixed(scope, coarse);
  if (!shrink(values, fixed, coarse, coarse_fixed, scratch)) return;
  if (values.width() > 1 || values.height() > 1) {
    solve(coarse, coarse_fixed, std::min(2 * sweeps, kMostSweeps), scratch);
    enlarge(coarse, values, fixed);
  } else if (!fixed(0, 0)) {
    float sum = 0;
    float count = 0;
    values.for_each(1, [&](int x, int y) {
      sum += fixed(x, y) ? values(x, y) : 0;
      count += fixed(x, y) ? 1 : 0;
    });
    values(0, 0) = sum / count;
  }
  relax(values, fixed, sweeps);
}

}  // namespace

void fill_smoothly(const Field<float>& values, const Field<bool>& fixed, Scratch& scratch) {
  solve(values, fixed, kFinestSweeps, scratch);
}

void fill_by_copying(const Field<float>& values, const Field<bool>& fixed, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const Field<bool> filled(scope, fixed);
  fixed.for_each(1, [&](int x, int y) { filled(x, y) = fixed(x, y); });
  const auto copy = [&](int x, int y, int from_x, int from_y) {
    if (filled(x, y) || !filled(from_x, from_y)) return;
    values(x, y) = values(from_x, from_y);
    filled(x, y) = true;
  };
  // One pass copies down and to the right, and a second copies up and to the left.
  for (const int back : {-1, 1}) {
    values.for_each(0, [&](int column, int row) {
      const int x = back < 0 ? column : values.width() - 1 - column;
      const int y = back < 0 ? row : values.height() - 1 - row;
      copy(x, y, x, y + back);
      copy(x, y, x + back, y);
    });
  }
}

}  // namespace hutugo
