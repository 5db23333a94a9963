// The axis's formulas, each written once for every rung of the ladder.
#pragma once

#include <disccover/search/detail/axis/axis.hpp>

namespace disccover::detail {

// A homothet touches the site's line where normal·(centre - from) = weight·scale.
template <class As, class T>
T Axis::weight(As as, const Site& site) const {
  if (gauge_.round()) return sqrt(squared_length(as(site.normal)));
  return -dot(as(site.normal), as(gauge_.corners()[site.back]));
}

template <class As, class T>
AxisCurve<T> Axis::make_curve(As as, const Site& a, const Site& b) const {
  AxisCurve<T> result;
  result.vertices = static_cast<int>(a.is_vertex) + static_cast<int>(b.is_vertex);
  result.focus = as((a.is_vertex ? a : b).from);
  const Vec<T> apart = as(b.from) - as(a.from);
  if (result.vertices == 2) {
    result.centre = {result.focus + apart / T(2), -perpendicular(apart), {}};
  } else if (result.vertices == 1) {  // A parabola: focus + τ·along + y·normal.
    const Site& edge = a.is_vertex ? b : a;
    const Vec<T> normal = as(edge.normal);
    const T length = squared_length(normal);
    const T height = dot(normal, a.is_vertex ? -apart : apart);
    const T y0 = -height / (T(2) * length);
    const T y2 = length / (T(2) * height);
    result.centre = {result.focus + normal * y0, perpendicular(a.is_vertex ? normal : -normal),
                     normal * y2};
    result.radius = Quadratic<T>{{-y0, T(0), y2}} * weight(as, edge);
  } else {
    const T wa = weight(as, a);
    const Vec<T> across = as(a.normal) * weight(as, b) - as(b.normal) * wa;
    const Vec<T> step = across * (-wa * dot(as(b.normal), apart) / squared_length(across));
    result.centre = {as(a.from) + step, -perpendicular(across), {}};
    result.radius = {{dot(as(a.normal), step) / wa, cross(as(b.normal), as(a.normal)), T(0)}};
  }
  return result;
}

template <class As, class T>
const AxisCurve<T>& Axis::curve(As as, std::uint32_t branch) const {
  if constexpr (std::is_same_v<T, Ball>) {
    return branches_[branch].curve;
  } else {
    auto& known = std::get<Memo<T>>(memos_).curves;
    if (!known.contains(branch))
      known.emplace(branch,
                    make_curve(as, sites_[branches_[branch].a], sites_[branches_[branch].b]));
    return known.at(branch);
  }
}

template <class As, class T>
Quadratic<T> Axis::room(As as, std::uint32_t branch, const Site& site, bool to_end) const {
  const Vec<T> direction = perpendicular(to_end ? Vec<T>(as(site.normal)) : -as(site.normal));
  Quadratic<T> result = curve(as, branch).along(direction, as(to_end ? site.to : site.from));
  if (gauge_.round()) return result;
  return result + curve(as, branch).radius *
                      dot(direction, as(gauge_.corners()[to_end ? site.back : site.front]));
}

template <class As, class T>
Quadratic<T> Axis::gap(As as, std::uint32_t branch, std::uint32_t site) const {
  const Site& a = sites_[branches_[branch].a];
  const Site& b = sites_[branches_[branch].b];
  const Site& c = sites_[site];
  // Contact passes to a neighbour tangentially, which a distance would show as a double root.
  if (site == branches_[branch].a + 1 && a.smooth_after)
    return a.is_vertex ? room(as, branch, c, false) * T(-1) : room(as, branch, a, true);
  if (site + 1 == branches_[branch].b && c.smooth_after)
    return b.is_vertex ? room(as, branch, c, true) * T(-1) : room(as, branch, b, false);
  const AxisCurve<T>& path = curve(as, branch);
  if (c.is_vertex) return path.power(as(c.from));
  const Quadratic<T> height = path.along(as(c.normal), as(c.from));
  if (path.vertices < 2) return height - path.radius * weight(as, c);
  return height.squared() - path.squared_distance(path.focus) * squared_length(as(c.normal));
}

template <class As, class T>
Quadratic<T> Axis::outside(As as, std::uint32_t branch, const LazyPoint& q,
                           std::size_t side) const {
  const AxisCurve<T>& path = curve(as, branch);
  if (gauge_.round()) return path.power(as(q));
  return path.along(-as(gauge_.sides()[side].normal), as(q)) -
         path.radius * as(gauge_.sides()[side].level);
}

template <class As, class T>
Copy<T> Axis::start(As as, std::uint32_t branch) const {
  const Branch& own = branches_[branch];
  return own.parent == kNone ? Copy<T>{as(sites_[own.a].from), T(0)} : end(as, own.parent);
}

template <class As, class T>
Copy<T> Axis::make_end(As as, std::uint32_t branch) const {
  const Branch& own = branches_[branch];
  if (own.stop == kNone) return {as(sites_[own.a].to), T(0)};
  return curve(as, branch).copy(root_of(gap(as, branch, own.stop), own.form), gauge_.round());
}

template <class As, class T>
Copy<T> Axis::end(As as, std::uint32_t branch) const {
  if constexpr (std::is_same_v<T, Ball>) {
    return branches_[branch].end;
  } else {
    auto& known = std::get<Memo<T>>(memos_).ends;
    if (!known.contains(branch)) known.emplace(branch, make_end(as, branch));
    return known.at(branch);
  }
}

}  // namespace disccover::detail
