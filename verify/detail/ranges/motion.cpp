#include <algorithm>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/measure.hpp>
#include <disccover/core/detail/named_shape.hpp>
#include <disccover/core/detail/shown.hpp>
#include <disccover/verify/detail/ranges/motion.hpp>

namespace disccover::detail {
namespace {

constexpr long kBits = 128;

bool is_named(const MovingShape& motion) { return motion.shape != "polygons"; }

// Calls `visit(first, last, is_hole)` for each ring at the two ends.
template <class Visit>
void for_each_ring(const MovingShape& motion, const Visit& visit) {
  const auto& [first, last] = motion.polygons;
  for (std::size_t part = 0; part < first.size(); ++part) {
    for (std::size_t k = 0; k < first[part].rings.size(); ++k)
      visit(first[part].rings[k], last[part].rings[k], k > 0);
  }
}

std::vector<Polygon> polygons_at(const MovingShape& motion, const Real& value) {
  const Real part = (value - motion.interval[0]) / (motion.interval[1] - motion.interval[0]);
  std::vector<Polygon> result;
  for_each_ring(motion, [&](const Ring& first, const Ring& last, bool is_hole) {
    Ring& ring = (is_hole ? result.back() : result.emplace_back()).rings.emplace_back();
    for (std::size_t k = 0; k < first.size(); ++k)
      ring.push_back(first[k] + (last[k] - first[k]) * part);
  });
  return result;
}

Point side_of(const Ring& ring, std::size_t k) { return ring[(k + 1) % ring.size()] - ring[k]; }

bool is_strictly_convex(const Ring& ring) {
  Ring hull = convex_hull(ring);
  std::rotate(hull.begin(), std::ranges::find(hull, ring[0]), hull.end());
  return hull.size() >= 3 && hull == ring;
}

// A ring's signed area is a quadratic, which lies among its three Bernstein coefficients.
bool keeps_orientation(const MovingShape& motion, const Ends<Real>& interval) {
  const auto rings_at = [&](const Real& value) { return polygons_at(motion, value).at(0).rings; };
  const std::vector<Ring> first = rings_at(interval[0]);
  const std::vector<Ring> last = rings_at(interval[1]);
  const std::vector<Ring> middle = rings_at((interval[0] + interval[1]) / 2);
  for (std::size_t k = 0; k < first.size(); ++k) {
    const Real a = signed_area(first[k]);
    const Real b = signed_area(last[k]);
    for (const Real& coefficient : {a, b, 2 * signed_area(middle[k]) - (a + b) / 2}) {
      if (sign(coefficient) != (k == 0 ? 1 : -1)) return false;
    }
  }
  return true;
}

}  // namespace

void check_motion(const MovingShape& motion) {
  const auto require = [](bool condition, const char* message) {
    if (!condition) throw InputError(message);
  };
  require(motion.moving < motion.parameters.size() && motion.parameters.size() <= 26,
          "the parameter with the range is not among at most 26");
  require(motion.interval[0] < motion.interval[1], "the range must have more than one value");
  require(motion.shape != "ngon" || motion.moving == 1,
          "the number of sides cannot vary continuously");
  const auto& [first, last] = motion.polygons;
  const auto same_sizes = [](const Polygon& a, const Polygon& b) {
    const auto size = [](const Ring& ring) { return ring.size(); };
    return !a.rings.empty() && std::ranges::equal(a.rings, b.rings, {}, size, size);
  };
  require(first.empty() == is_named(motion) && std::ranges::equal(first, last, same_sizes),
          "the polygons must have the same rings and vertices at both ends of the range");
  for_each_ring(motion, [&](const Ring& a, const Ring& b, bool is_hole) {
    const int way = is_hole ? -1 : 1;
    require(std::min(a.size(), b.size()) >= 3 && sign(signed_area(a)) == way &&
                sign(signed_area(b)) == way,
            "at both ends of the range, outer rings must be anticlockwise and holes clockwise");
  });
  for (const Real& end : motion.interval)
    require(!shape_at(motion, end).empty(), "the shape is empty at an end of the range");
}

Region shape_at(const MovingShape& motion, const Real& value) {
  if (!is_named(motion))
    return located([&] { return "at the value " + shown(value); },
                   [&] { return Region(polygons_at(motion, value)); });
  std::vector<Real> sizes = motion.parameters;
  sizes[motion.moving] = value;
  return named_shape(motion.shape, sizes);
}

bool is_valid_at(const MovingShape& motion, const Real& value) {
  try {
    shape_at(motion, value);
    return true;
  } catch (const LimitError&) {
    throw;
  } catch (const InputError&) {
    return false;
  }
}

bool only_scales(const MovingShape& motion) {
  return is_named(motion) && (motion.parameters.size() == 1 || motion.shape == "ngon");
}

// A point of an edge moves outward if edge × velocity <= 0. That is linear in the time and in the
// place along the edge, so the four extremes decide it. Every named shape grows with each size.
int growth_of(const MovingShape& motion) {
  bool outward = true;
  bool inward = true;
  for_each_ring(motion, [&](const Ring& first, const Ring& last, bool /*is_hole*/) {
    for (std::size_t k = 0; k < first.size(); ++k) {
      for (const std::size_t end : {k, (k + 1) % first.size()}) {
        for (const Ring* ring : {&first, &last}) {
          const int way = sign(cross(side_of(*ring, k), last[end] - first[end]));
          outward = outward && way <= 0;
          inward = inward && way >= 0;
        }
      }
    }
  });
  return outward ? 1 : inward ? -1 : 0;
}

Real speed_upper(const MovingShape& motion) {
  Real most;
  for_each_ring(motion, [&](const Ring& first, const Ring& last, bool /*is_hole*/) {
    for (std::size_t k = 0; k < first.size(); ++k)
      most = std::max(most, squared_length(last[k] - first[k]));
  });
  return Real(sqrt(Interval(most, 32)).upper()) / (motion.interval[1] - motion.interval[0]);
}

std::optional<Ends<Ring>> parallel_ends(const MovingShape& motion, const Ends<Real>& interval) {
  if (is_named(motion) && motion.shape != "rect") return std::nullopt;
  Ends<Ring> ends;
  for (const int end : {0, 1}) {
    const std::vector<Polygon> parts = is_named(motion)
                                           ? exact_polygons(shape_at(motion, interval[end])).value()
                                           : polygons_at(motion, interval[end]);
    if (parts.size() != 1 || parts[0].rings.size() != 1 || !is_strictly_convex(parts[0].rings[0]))
      return std::nullopt;
    ends[end] = parts[0].rings[0];
  }
  for (std::size_t k = 0; k < ends[0].size(); ++k) {
    const Point first = side_of(ends[0], k);
    const Point last = side_of(ends[1], k);
    if (cross(first, last) != 0 || dot(first, last) <= 0) return std::nullopt;
  }
  return ends;
}

// An area is a quadratic, and a perimeter is convex. So each is convex or concave, and lies between
// its chord and the parallel line at twice its distance from the chord at the middle.
std::optional<Band> measure_between(const MovingShape& motion, const std::string& name,
                                    const Ends<Real>& interval) {
  const std::array values = {interval[0], (interval[0] + interval[1]) / 2, interval[1]};
  if (!is_named(motion) &&
      (motion.polygons[0].size() > 1 || !keeps_orientation(motion, interval) ||
       !std::ranges::all_of(values, [&](const Real& x) { return is_valid_at(motion, x); })))
    return std::nullopt;
  const auto at = [&](const Real& value) -> Range {
    const Measures measures(shape_at(motion, value));
    if (name == "area" && measures.exact_area())
      return {*measures.exact_area(), *measures.exact_area()};
    const Interval x = name == "area" ? measures.area(kBits) : measures.perimeter(kBits);
    return {x.lower(), x.upper()};
  };
  const Range first = at(values[0]);
  const Range last = at(values[2]);
  const Range middle = at(values[1]);
  const Real below = std::max(Real(0), first.upper + last.upper - 2 * middle.lower);
  const Real above = std::max(Real(0), 2 * middle.upper - first.lower - last.lower);
  return Band::between({first.lower - below, last.lower - below},
                       {first.upper + above, last.upper + above});
}

}  // namespace disccover::detail
