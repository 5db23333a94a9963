// A homothet with p and q on its boundary maps them to a chord of the gauge parallel to pq. Between
// two of the gauge's corners the map x -> foot + length·(x - p) is linear in the chord's height λ,
// so an edge enters the homothet for an open interval of λ. Do those intervals leave a gap?
#include <disccover/verify/detail/pencils.hpp>

namespace disccover::detail {
namespace {

// Chords at the heights of two corners, with their ends on two sides.
struct Piece {
  std::array<std::size_t, 2> corners;
  std::size_t back_side;
  std::size_t front_side;
};

std::vector<Piece> pieces_of(const Gauge& gauge, const LazyPoint& p, const LazyPoint& q) {
  const Ring& corners = gauge.corners();
  const std::size_t n = corners.size();
  const auto rise = [&](std::size_t from, std::size_t to) {
    return filtered_sign(
        [&](auto as) { return cross(as(q) - as(p), as(corners[to % n]) - as(corners[from % n])); });
  };
  // Anticlockwise, the sides ahead rise and the sides behind fall.
  std::size_t front = n;
  while (rise(front, front + 1) <= 0 || rise(front - 1, front) > 0) ++front;
  std::size_t back = front + n;
  if (rise(back - 1, back) == 0) --back;
  std::vector<Piece> pieces;
  for (std::size_t low = front; rise(front, front + 1) > 0;) {
    const int order = rise(back - 1, front + 1);
    const std::size_t high = order <= 0 ? front + 1 : back - 1;
    pieces.push_back({{low % n, high % n}, (back - 1) % n, front % n});
    low = high;
    if (order <= 0) ++front;
    if (order >= 0) --back;
  }
  return pieces;
}

// On balls the intervals are shrunk to doubles inside them, so "no gap" is still a proof.
double at_most(Ball x) { return x.upper(); }
const Real& at_most(const Real& x) { return x; }

template <class As, class Bound>
class GapSearch {
 public:
  using T = NumberOf<As>;
  static constexpr bool kExact = std::is_same_v<T, Real>;

  GapSearch(const Boundary& outline, const Gauge& gauge, const LazyPoint& p, const LazyPoint& q,
            const Piece& piece)
      : outline_(outline), gauge_(gauge), p_(as_(p)) {
    const Vec<T> d = as_(q) - p_;
    for (const int k : {0, 1}) {
      const Vec<T> corner = as_(gauge.corners()[piece.corners[k]]);
      const auto to_side = [&](std::size_t index) {
        const Gauge::Side& side = gauge.sides()[index];
        return (as_(side.level) - dot(as_(side.normal), corner)) / dot(as_(side.normal), d);
      };
      feet_[k] = corner + d * to_side(piece.back_side);
      lengths_[k] = to_side(piece.front_side) - to_side(piece.back_side);
    }
  }

  bool has_gap(const LazyNumber& max_scale) {
    Open too_large;
    too_large.require_negative([&](int k) { return lengths_[k] * as_(max_scale) - T(1); });
    if (too_large.from >= too_large.to) return has_gap(0, 1);
    return has_gap(0, too_large.from) || has_gap(too_large.to, 1);
  }

 private:
  struct Open {
    Bound from = -1;
    Bound to = 2;
    template <class Linear>
    void require_negative(const Linear& value) {
      const Bound first = at_most(value(0));
      const Bound last = at_most(value(1));
      if (first < 0 && last < 0) return;
      Bound root = first < 0 || last < 0 ? first / (first - last) : Bound(last < 0 ? 2 : -1);
      if constexpr (!kExact)
        root = std::isfinite(first - last) ? root + (last < 0 ? 0x1p-48 : -0x1p-48)
               : last < 0                  ? 2
                                           : -1;
      if (last < 0) {
        from = std::max(from, root);
      } else {
        to = std::min(to, root);
      }
    }
  };

  [[nodiscard]] Open entering(const Edge& edge) const {
    const auto mapped = [&](const PointRef& x, int k) {
      return feet_[k] + (as_(x) - p_) * lengths_[k];
    };
    const std::array<std::array<Vec<T>, 2>, 2> ends = {
        {{mapped(edge.a, 0), mapped(edge.a, 1)}, {mapped(edge.b, 0), mapped(edge.b, 1)}}};
    const Vec<T> along = as_(edge.b) - as_(edge.a);
    // Any end, or any corner, gives a condition that suffices. The extreme ones make it necessary.
    Open open;
    for (const Gauge::Side& side : gauge_.sides()) {
      const auto& end = ends[at_most(dot(as_(side.normal), along)) < 0 ? 1 : 0];
      open.require_negative([&](int k) { return dot(as_(side.normal), end[k]) - as_(side.level); });
    }
    for (const Vec<T>& way : {along, -along}) {
      const Point& corner = *std::min_element(
          gauge_.corners().begin(), gauge_.corners().end(),
          [&](const Point& a, const Point& b) { return at_most(cross(way, as_(a) - as_(b))) < 0; });
      open.require_negative([&](int k) { return cross(way, as_(corner) - ends[0][k]); });
    }
    return open;
  }

  // In the closed range.
  bool has_gap(const Bound& from, const Bound& to) {
    if (from > to) return false;
    if (!kExact && ++steps_ > 200) return true;
    const Bound at = (from + to) / 2;
    const T length = lengths_[0] + (lengths_[1] - lengths_[0]) * at;
    const Vec<T> centre = p_ - (feet_[0] + (feet_[1] - feet_[0]) * at) / length;
    const Homothet homothet = make(centre, T(1) / length);
    std::optional<Open> found;
    outline_.tree().search(
        [&](const Box<double>& box) { return !found && homothet.may_reach(box); },
        [&](std::size_t index) {
          const Open open = entering(outline_.edges()[index]);
          if (open.from < at && at < open.to) found = open;
        });
    if (found) return has_gap(from, found->from) || has_gap(found->to, to);
    // No edge enters. If it is outside, then so is the chord, or this is the pencil's lone end.
    return !kExact || homothet.lies_in(outline_);
  }

  [[nodiscard]] Homothet make(const Vec<T>& centre, const T& scale) const {
    if constexpr (kExact) {
      return {gauge_, Disc{centre, scale}};
    } else {
      return {gauge_, LazyPoint(centre, nullptr), LazyNumber(scale, nullptr)};
    }
  }

  As as_;
  const Boundary& outline_;
  const Gauge& gauge_;
  Vec<T> p_;
  std::array<Vec<T>, 2> feet_;
  std::array<T, 2> lengths_;
  int steps_ = 0;
};

}  // namespace

bool share_homothet(const Boundary& outline, const Gauge& gauge, const LazyNumber& max_scale,
                    const LazyPoint& p, const LazyPoint& q, bool quick) {
  const std::vector<Piece> pieces = pieces_of(gauge, p, q);
  return std::any_of(pieces.begin(), pieces.end(), [&](const Piece& piece) {
    return GapSearch<AsBall, double>(outline, gauge, p, q, piece).has_gap(max_scale) &&
           (quick || GapSearch<AsExact, Real>(outline, gauge, p, q, piece).has_gap(max_scale));
  });
}

}  // namespace disccover::detail
