// Rings in longitude and latitude become rings of the plane, with longitudes past 180 where needed.
#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/geodesy/detail/unwrap.hpp>

namespace disccover::detail {
namespace {

// What to add to a longitude after the edge from vertex i.
int jump(const Ring& ring, std::size_t i) {
  const auto x = [&](std::size_t k) -> const Real& { return ring[(i + k) % ring.size()].x; };
  const Real step = x(1) - x(0);
  // A ring that was cut along a meridian runs up the cut, the whole way round, and down it again.
  const bool along_cut =
      abs(step) == 360 && ((x(ring.size() - 1) == x(0) && x(1) == x(2)) || abs(ring[i].y) == 90);
  return abs(step) <= 180 || along_cut ? 0 : -360 * sign(step);
}

int total_jump(const Ring& ring) {
  int total = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) total += jump(ring, i);
  return total;
}

bool has_jump(const Ring& ring) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (jump(ring, i) != 0) return true;
  }
  return false;
}

// Weighted by longitude, for a ring that goes round.
Real mean_latitude(const Ring& ring) {
  Real sum;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& next = ring[(i + 1) % ring.size()];
    sum += (next.x + jump(ring, i) - ring[i].x) * (next.y + ring[i].y);
  }
  return sum / (2 * total_jump(ring));
}

Ring flattened(Ring ring, int pole) {
  const bool goes_round = total_jump(ring) != 0;
  // From the vertex nearest the pole, the way there crosses nothing.
  if (goes_round) {
    std::rotate(
        ring.begin(),
        std::max_element(ring.begin(), ring.end(),
                         [&](const Point& a, const Point& b) { return a.y * pole < b.y * pole; }),
        ring.end());
  }
  Ring result;
  int offset = 0;
  for (std::size_t i = 0; i < ring.size(); offset += jump(ring, i++))
    result.push_back(ring[i] + Point{offset, 0});
  if (goes_round)
    result.insert(result.end(),
                  {ring[0] + Point{offset, 0}, {ring[0].x + offset, pole}, {ring[0].x, pole}});
  return result;
}

std::vector<Polygon> flattened(const Polygon& part) {
  // The outer ring holds the pole on the side of a hole that goes round too, or else the nearer.
  int pole = 90;
  if (total_jump(part.rings[0]) != 0) {
    const Real outer = mean_latitude(part.rings[0]);
    const auto hole = std::find_if(part.rings.begin() + 1, part.rings.end(),
                                   [](const Ring& ring) { return total_jump(ring) != 0; });
    if (hole != part.rings.end() ? mean_latitude(*hole) < outer : outer < 0) pole = -90;
  }
  Polygon sum;
  for (const Ring& given : part.rings) {
    if (given.empty()) continue;
    Ring ring = exact_polygons(Region(flattened(given, pole))).value().at(0).rings[0];
    if (sum.rings.empty()) {
      sum.rings.push_back(ring);
      continue;
    }
    std::reverse(ring.begin(), ring.end());
    for (int turns = -2; turns <= 2; ++turns) {
      for (Point& p : sum.rings.emplace_back(ring)) p.x += 360 * turns;
    }
  }
  return parts_of(outline({&sum, 1}));
}

}  // namespace

std::vector<Polygon> unwrapped(std::vector<Polygon> parts) {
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
                      "polygon {} cannot be degrees",
                      i + 1));
    if (std::none_of(parts[i].rings.begin(), parts[i].rings.end(), has_jump) ||
        parts[i].rings[0].empty())
      continue;
    const std::vector<Polygon> flat =
        located([&] { return fmt::format("polygon {}, taken alone across 180°", i + 1); },
                [&] { return flattened(parts[i]); });
    extra.insert(extra.end(), flat.begin(), flat.end());
    parts[i].rings.clear();  // The other parts keep their numbers, for messages.
  }
  parts.insert(parts.end(), extra.begin(), extra.end());
  return parts;
}

}  // namespace disccover::detail
