// Where a point's subtree lies on the axis.
#include <stdexcept>

#include <disccover/search/detail/axis/formulas.hpp>

namespace disccover::detail {

template <class As, class T>
T Axis::time(As as, const Top& top, const LazyPoint& q) const {
  if (!top.form) return curve(as, top.branch).time_of(start(as, top.branch).centre);
  return root_of(outside(as, top.branch, q, top.side), *top.form);
}

template <class CopyAt>
bool Axis::copy_holds(const CopyAt& copy, const LazyPoint& q, std::size_t skip) const {
  const Copy<Ball> ball = copy(AsBall{});
  const auto excess = [&](std::size_t k) {
    return ladder_sign([&](auto as) {
      Copy<NumberOf<decltype(as)>> own;
      if constexpr (std::is_same_v<decltype(as), AsBall>) {
        own = ball;
      } else {
        own = copy(as);
      }
      if (gauge_.round()) return squared_length(as(q) - own.centre) - own.size;
      return dot(as(gauge_.sides()[k].normal), as(q) - own.centre) -
             own.size * as(gauge_.sides()[k].level);
    });
  };
  for (std::size_t k = 0; k < std::max<std::size_t>(1, gauge_.sides().size()); ++k) {
    if (k != skip && excess(k) > 0) return false;
  }
  return true;
}

std::optional<Axis::Top> Axis::entry(std::uint32_t branch, const LazyPoint& q) const {
  const auto time_of = [&](const Top& top) { return [&](auto as) { return time(as, top, q); }; };
  // A side that rests on a site, or at a corner that both sites touch, never moves. Saying so here
  // spares the exact test of a zero.
  const auto stands_still = [&](std::size_t side) {
    const Site& a = sites_[branches_[branch].a];
    const Site& b = sites_[branches_[branch].b];
    return (a.back != a.front && side == a.back) || (b.back != b.front && side == b.back) ||
           (a.front == b.back &&
            (side == a.front || (side + 1) % gauge_.sides().size() == a.front));
  };
  std::optional<Top> last;
  for (std::size_t k = 0; k < std::max<std::size_t>(1, gauge_.sides().size()); ++k) {
    if (!gauge_.round() && stands_still(k)) continue;
    const bool linear = !gauge_.round() || branches_[branch].curve.vertices == 2;
    const Top top = {branch,
                     root_form([&](auto as) { return outside(as, branch, q, k); }, linear),
                     static_cast<std::uint8_t>(k),
                     {}};
    if (top.form && (!last || ladder_compare(time_of(top), time_of(*last)) > 0)) last = top;
  }
  if (last) last->time = time(AsBall{}, *last, q);
  return last;
}

std::optional<Axis::Top> Axis::top_from(std::uint32_t branch, const LazyPoint& q) const {
  const auto start_holds = [&](std::uint32_t b) {
    return copy_holds([&](auto as) { return start(as, b); }, q);
  };
  if (!start_holds(branch)) {
    const std::optional<Top> top = entry(branch, q);
    if (!top) return std::nullopt;
    const auto when = [&](auto as) { return time(as, *top, q); };
    const bool within =
        ladder_compare(
            when, [&](auto as) { return curve(as, branch).time_of(start(as, branch).centre); }) >
            0 &&
        ladder_compare(
            when, [&](auto as) { return curve(as, branch).time_of(end(as, branch).centre); }) <= 0;
    if (!within) return std::nullopt;
    return gauge_.round() ||
                   copy_holds([&](auto as) { return curve(as, branch).copy(when(as), false); }, q,
                              top->side)
               ? top
               : std::nullopt;
  }
  // The subtree is connected (Lemmas 1 and 2), so the homothets that hold q end the path upwards.
  while (branches_[branch].parent != kNone) {
    const Branch& own = branches_[branch];
    if (own.jump != own.parent && start_holds(own.jump)) {
      branch = own.jump;
    } else if (start_holds(own.parent)) {
      branch = own.parent;
    } else {
      return entry(own.parent, q).value();
    }
  }
  Top corner = {branch, {}, 0, {}};
  corner.time = time(AsBall{}, corner, q);
  return corner;
}

int Axis::compare(const Top& first, const LazyPoint& p, const Top& second,
                  const LazyPoint& q) const {
  if (const auto s = certain_sign(first.time - second.time)) return *s;
  if (p.exact() == q.exact()) return 0;
  return ladder_compare([&](auto as) { return time(as, first, p); },
                        [&](auto as) { return time(as, second, q); });
}

bool Axis::holds(const Top& top, const LazyPoint& q, const LazyPoint& p) const {
  if (overlap(box_around(p.ball()), box_around(q.ball())) && p.exact() == q.exact()) return true;
  return copy_holds(
      [&](auto as) {
        if constexpr (std::is_same_v<decltype(as), AsBall>) {
          return curve(as, top.branch).copy(top.time, gauge_.round());
        } else {
          return curve(as, top.branch).copy(time(as, top, q), gauge_.round());
        }
      },
      p);
}

Disc Axis::disc_of(const Copy<Real>& copy) const {
  return gauge_.round() ? Disc{copy.centre, sqrt(copy.size)}
                        : Disc{copy.centre + offset_ * copy.size, copy.size};
}

Disc Axis::exact_disc(const Top& top, const LazyPoint& q) const {
  return disc_of(curve(AsExact{}, top.branch).copy(time(AsExact{}, top, q), gauge_.round()));
}

Disc Axis::exact_start(std::uint32_t branch) const { return disc_of(start(AsExact{}, branch)); }
Disc Axis::exact_end(std::uint32_t branch) const { return disc_of(end(AsExact{}, branch)); }
Copy<Ball> Axis::start_ball(std::uint32_t branch) const { return start(AsBall{}, branch); }

bool Axis::has_length(std::uint32_t branch) const {
  return ladder_compare([&](auto as) { return start(as, branch).centre.x; },
                        [&](auto as) { return end(as, branch).centre.x; }) != 0 ||
         ladder_compare([&](auto as) { return start(as, branch).centre.y; },
                        [&](auto as) { return end(as, branch).centre.y; }) != 0;
}

}  // namespace disccover::detail
