#include <algorithm>
#include <numbers>

#include <disccover/algebra/detail/to_ball.hpp>
#include <disccover/algebra/interval.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/types/circle.hpp>

namespace disccover::detail {
namespace {

constexpr int kTableSize = 1 << 10;
static_assert(kTableSize * kTableSize == kStepsPerTurn);

// More tangents lose less: these lose about 1e-5 for each gap.
constexpr int kTangents = 256;

std::vector<Vec<Ball>> directions_at_multiples_of(int steps) {
  constexpr long kBits = 80;
  const Interval unit = Interval::pi(kBits) * Interval(ratio(2 * steps, kStepsPerTurn), kBits);
  std::vector<Vec<Ball>> table;
  for (int k = 0; k < kTableSize; ++k) {
    const Interval angle = unit * Interval(k, kBits);
    table.push_back({to_ball(cos(angle)), to_ball(sin(angle))});
  }
  return table;
}

}  // namespace

Ball circle_radius_of(const TypeQuestion& question) {
  return to_ball(Interval(question.disc_radius(), 80) / Interval(question.radius, 80));
}

Ball step_angle() { return Ball::rounded(2 * std::numbers::pi / kStepsPerTurn, 0); }

Vec<Ball> direction_at(int steps) {
  static const std::vector<Vec<Ball>> fine = directions_at_multiples_of(1);
  static const std::vector<Vec<Ball>> coarse = directions_at_multiples_of(kTableSize);
  const int within_turn = steps & (kStepsPerTurn - 1);
  return rotate(fine[within_turn % kTableSize], coarse[within_turn / kTableSize]);
}

int steps_spanned_upper(Ball chord, Ball circle_radius) {
  int too_few = 0;
  int enough = kStepsPerTurn / 4;  // For half of the angle.
  while (too_few + 1 < enough) {
    const int middle = (too_few + enough) / 2;
    const bool spans = (direction_at(middle).y * circle_radius * 2 - chord).lower() >= 0;
    (spans ? enough : too_few) = middle;
  }
  return 2 * enough;
}

// P is concave, so it lies below each tangent, and slope·Δ - P(Δ) is at least minus that tangent's
// value at 0 whenever the slope is at least the tangent's.
RimCellArea::RimCellArea(Ball circle_radius) : widest_gap_(steps_spanned_upper(2, circle_radius)) {
  const Ball r = circle_radius;
  for (int k = 0; k < kTangents; ++k) {
    const double rest = 1 - static_cast<double>(k) / kTangents;
    const int half_gap = static_cast<int>(widest_gap_ * (1 - rest * rest) / 2);
    const Vec<Ball> turn = direction_at(half_gap);
    const Ball half_angle = step_angle() * half_gap;
    const Ball x = r * turn.y;
    if ((1 - x * x).lower() <= 0) break;
    const Ball y = sqrt(1 - x * x);
    const Ball area = r * r * (half_angle - turn.x * turn.y) + x * y;
    const Ball slope = x * x + (0.5 - x * x) * r * turn.x / y;
    if (k > 0 && slope.upper() >= slopes_.back()) continue;
    slopes_.push_back(slope.upper());
    margins_.push_back((slope * half_angle * 2 - area).lower());
  }
}

// The least margin is a minimum of linear functions of the slope, so it lies above its chords.
Ball RimCellArea::least_margin(double slope) const {
  if (slope >= slopes_[0]) return margins_[0];
  if (!(slope > slopes_.back()))
    return margins_.back() + (Ball(slope) - slopes_.back()) * step_angle() * widest_gap_;
  const auto k =
      std::lower_bound(slopes_.begin(), slopes_.end(), slope, std::greater()) - slopes_.begin();
  const Ball part = (Ball(slope) - slopes_[k]) / (Ball(slopes_[k - 1]) - slopes_[k]);
  return margins_[k] + (Ball(margins_[k - 1]) - margins_[k]) * part;
}

}  // namespace disccover::detail
