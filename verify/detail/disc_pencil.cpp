// The discs through p and q, bulging by μ to one side. As μ grows, the part on that side grows and
// the other shrinks. So each edge caps μ on each side, and some disc fits when the caps leave room.
#include <disccover/verify/detail/pencils.hpp>

namespace disccover::detail {
namespace {

class HalfPencil {
 public:
  HalfPencil(const Boundary& outline, const LazyPoint& p, const LazyPoint& q)
      : outline_(outline), p_(p), q_(q) {}

  // A cap below `bound` by an edge on the left of pq: the least, or with `any` the first found.
  [[nodiscard]] std::optional<LazyNumber> cap_below(const LazyNumber& bound, bool any) const {
    std::optional<LazyNumber> least;
    const Vec<Ball> chord = q_.ball() - p_.ball();
    const auto wanted = [&](const Box<double>& box) {
      if ((any && least) || certain_sign(cross(chord, any_of(box) - p_.ball())) == -1) return false;
      const Vec<Ball> to_centre =
          (chord + perpendicular(chord) * (least ? *least : bound).ball()) * Ball(0.5);
      return may_reach(box, p_.ball() + to_centre, squared_length(to_centre));
    };
    outline_.tree().search(wanted, [&](std::size_t index) {
      for (LazyNumber& cap : caps(outline_.edges()[index])) {
        if (compare(cap, least ? *least : bound) < 0) least = std::move(cap);
      }
    });
    return least;
  }

 private:
  // At a + s(b - a) the power is N - μW, with N = n0 + 2·n1·s + n2·s² and W = w0 + w1·s.
  template <class T>
  struct Terms {
    T n0, n1, n2, w0, w1;
    [[nodiscard]] T linear() const { return n2 * w0 - n1 * w1; }
    [[nodiscard]] T room() const { return n2 * (w0 * (linear() - n1 * w1) + n0 * w1 * w1); }
  };
  template <class As>
  [[nodiscard]] Terms<NumberOf<As>> terms(As as, const Edge& edge) const {
    const auto d = as(edge.b) - as(edge.a);
    const auto from_p = as(edge.a) - as(p_);
    const auto from_q = as(edge.a) - as(q_);
    const auto chord = as(q_) - as(p_);
    return {dot(from_p, from_q), dot(d, from_p + from_q) / NumberOf<As>(2), squared_length(d),
            cross(chord, from_p), cross(chord, d)};
  }

  // The least of N/W, where W > 0, is at an end of the edge or where a disc is tangent to it.
  [[nodiscard]] std::vector<LazyNumber> caps(const Edge& edge) const {
    std::vector<LazyNumber> result;
    for (const PointRef* end : {&edge.a, &edge.b}) {
      if (orientation(p_, q_, *end) <= 0) continue;
      result.push_back(LazyNumber::of([this, end](auto as) {
        return dot(as(*end) - as(p_), as(*end) - as(q_)) /
               cross(as(q_) - as(p_), as(*end) - as(p_));
      }));
    }
    if (result.empty() || filtered_sign([&](auto as) { return terms(as, edge).room(); }) < 0)
      return result;
    const bool rising = filtered_sign([&](auto as) { return terms(as, edge).linear(); }) > 0;
    LazyNumber tangent = LazyNumber::of([this, &edge, rising](auto as) {
      const auto t = terms(as, edge);
      const NumberOf<decltype(as)> two = 2;
      return rising ? two * (t.n0 * t.n2 - t.n1 * t.n1) / (t.linear() + sqrt(t.room()))
                    : two * (sqrt(t.room()) - t.linear()) / (t.w1 * t.w1);
    });
    const auto touch_beyond = [&](int s) {
      return filtered_sign([&](auto as) {
        const auto t = terms(as, edge);
        return as(tangent) * t.w1 - (t.n1 + t.n2 * s) * 2;
      });
    };
    if (touch_beyond(0) >= 0 && touch_beyond(1) <= 0) return {std::move(tangent)};
    return result;
  }

  const Boundary& outline_;
  const LazyPoint& p_;
  const LazyPoint& q_;
};

// Every disc of the pencil has the open chord in its interior.
bool chord_is_met(const Boundary& outline, const LazyPoint& p, const LazyPoint& q) {
  const Box<double> around = merged(box_around(p.ball()), box_around(q.ball()));
  bool met = false;
  outline.tree().search(
      [&](const Box<double>& box) {
        return !met && overlap(box, around) &&
               !certain_sign(cross(q.ball() - p.ball(), any_of(box) - p.ball()));
      },
      [&](std::size_t index) {
        const Edge& edge = outline.edges()[index];
        const int from = orientation(p, q, edge.a);
        const int to = orientation(p, q, edge.b);
        if (from == 0 &&
            to == 0) {  // Along the line: a shared stretch holds an end of one, or is the chord.
          met = side_of_diameter(p, q, edge.a) < 0 || side_of_diameter(p, q, edge.b) < 0 ||
                (side_of_diameter(edge.a, edge.b, p) <= 0 &&
                 side_of_diameter(edge.a, edge.b, q) <= 0);
        } else {
          met =
              from * to <= 0 && orientation(edge.a, edge.b, p) * orientation(edge.a, edge.b, q) < 0;
        }
      });
  return met;
}

}  // namespace

bool share_disc(const Boundary& outline, const LazyPoint& p, const LazyPoint& q) {
  if (chord_is_met(outline, p, q)) return false;
  const std::array<HalfPencil, 2> halves = {{{outline, p, q}, {outline, q, p}}};
  const LazyNumber zero = known(Real(0));
  const std::array<bool, 2> capped = {halves[0].cap_below(zero, true).has_value(),
                                      halves[1].cap_below(zero, true).has_value()};
  if (capped[0] && capped[1]) return false;
  for (const int k : {0, 1}) {
    if (!capped[k]) continue;
    const LazyNumber cap = halves[k].cap_below(zero, false).value();
    if (halves[1 - k].cap_below(LazyNumber::of([&](auto as) { return -as(cap); }), true))
      return false;
  }
  // A disc that no edge enters is wholly inside or outside, with the chord.
  return outline.contains(
      LazyPoint::of([&](auto as) { return (as(p) + as(q)) / NumberOf<decltype(as)>(2); }));
}

}  // namespace disccover::detail
