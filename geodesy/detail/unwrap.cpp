// Rings in longitude and latitude become rings of the plane, with longitudes past 180 where needed.
#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/geodesy/detail/unwrap.hpp>

namespace disccover::detail {
namespace {

// A ring, and what to add to the longitudes after each edge.
struct Jumping {
  Jumping(Ring given, const Unwrapping& how) : ring(std::move(given)), jumps(ring.size()) {
    std::optional<std::size_t> at_pole;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const auto at = [&](std::size_t k) -> const Point& { return ring[(i + k) % ring.size()]; };
      const Real step = at(1).x - at(0).x;
      if (abs(at(0).y) == 90 && at(1).y == at(0).y) {
        at_pole = i;
        continue;
      }
      // A ring that was cut along a meridian runs up the cut, the whole way round, and down again.
      if (abs(step) <= 180 ||
          (abs(step) == 360 && at(ring.size() - 1).x == at(0).x && at(1).x == at(2).x))
        continue;
      if (abs(step) > how.longest_drawn) total += jumps[i] = -360 * sign(step);
      if (how.on_long_edge) how.on_long_edge(at(0), at(1), jumps[i] != 0);
    }
    // An edge at a pole is one place, so it goes whichever way closes the ring.
    if (at_pole) jumps[*at_pole] = -std::exchange(total, 0);
  }

  // Weighted by longitude, for a ring that goes round.
  [[nodiscard]] Real mean_latitude() const {
    Real sum;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point& next = ring[(i + 1) % ring.size()];
      sum += (next.x + jumps[i] - ring[i].x) * (next.y + ring[i].y);
    }
    return sum / (2 * total);
  }

  [[nodiscard]] Ring flattened(int pole) const {
    // From the vertex nearest the pole, the way there crosses nothing.
    std::size_t start = 0;
    for (std::size_t i = 0; i < ring.size() && total != 0; ++i) {
      if (ring[i].y * pole > ring[start].y * pole) start = i;
    }
    Ring result;
    int offset = 0;
    for (std::size_t k = 0; k < ring.size(); offset += jumps[(start + k++) % ring.size()])
      result.push_back(ring[(start + k) % ring.size()] + Point{offset, 0});
    const Point& first = ring[start];
    if (total != 0)
      result.insert(result.end(),
                    {first + Point{total, 0}, {first.x + total, pole}, {first.x, pole}});
    return result;
  }

  Ring ring;
  std::vector<int> jumps;
  int total = 0;
};

std::vector<Polygon> flattened(const std::vector<Jumping>& rings, const Unwrapping& how) {
  // The outer ring holds the pole on the side of a hole that goes round too, or else the nearer.
  int pole = 90;
  if (rings[0].total != 0) {
    const Real outer = rings[0].mean_latitude();
    const auto hole = std::find_if(rings.begin() + 1, rings.end(),
                                   [](const Jumping& ring) { return ring.total != 0; });
    if (hole != rings.end() ? hole->mean_latitude() < outer : outer < 0) pole = -90;
  }
  Polygon sum;
  for (const Jumping& given : rings) {
    if (given.ring.empty()) continue;
    const Ring flat = given.flattened(pole);
    std::vector<Ring> own =
        how.outline_of ? how.outline_of(flat) : exact_polygons(Region(flat)).value().at(0).rings;
    if (sum.rings.empty()) {
      sum.rings = std::move(own);
      continue;
    }
    for (Ring& ring : own) {
      std::reverse(ring.begin(), ring.end());
      for (int turns = -2; turns <= 2; ++turns) {
        for (Point& p : sum.rings.emplace_back(ring)) p.x += 360 * turns;
      }
    }
  }
  return parts_of(outline({&sum, 1}));
}

}  // namespace

std::vector<Polygon> unwrapped(std::vector<Polygon> parts, const Unwrapping& how) {
  std::vector<Polygon> extra;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    bool in_range = true;
    for (Ring& ring : parts[i].rings) {
      ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
      if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
      in_range = in_range && std::all_of(ring.begin(), ring.end(), [](const Point& p) {
                   return abs(p.x) <= 360 && abs(p.y) <= 90;
                 });
    }
    if (!in_range)
      throw InputError(
          fmt::format("a radius with a unit needs longitude and latitude, and the coordinates of "
                      "polygon {} cannot be degrees; --crs names their system",
                      i + 1));
    std::vector<Jumping> rings;
    bool jumps = false;
    for (const Ring& ring : parts[i].rings) {
      for (const int jump : rings.emplace_back(ring, how).jumps) jumps = jumps || jump != 0;
    }
    if (!jumps || parts[i].rings[0].empty()) continue;
    const std::vector<Polygon> flat =
        located([&] { return fmt::format("polygon {}, taken alone across 180°", i + 1); },
                [&] { return flattened(rings, how); });
    extra.insert(extra.end(), flat.begin(), flat.end());
    parts[i].rings.clear();  // The other parts keep their numbers, for messages.
  }
  parts.insert(parts.end(), extra.begin(), extra.end());
  return parts;
}

}  // namespace disccover::detail
