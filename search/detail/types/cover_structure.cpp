#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include <fmt/format.h>

#include <disccover/algebra/interval.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/hash.hpp>
#include <disccover/core/detail/types/shape.hpp>
#include <disccover/search/detail/linkage/linkage.hpp>
#include <disccover/search/detail/types/cover_structure.hpp>
#include <disccover/search/detail/types/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::types;

// A vertex of a cell, and what lies across the edge that starts there: a cell, or the side -1 - k.
struct CellVertex {
  Vec<double> at;
  int across = 0;
};
using CellOutline = std::vector<CellVertex>;

CellOutline voronoi_cell(CellOutline cell, const std::vector<Vec<double>>& centres, int own) {
  for (int other = 0; other < std::ssize(centres); ++other) {
    const Vec<double> normal = centres[other] - centres[own];
    if (squared_length(normal) < kSamePlace * kSamePlace) {
      if (other < own) return {};
      continue;
    }
    const auto beyond = [&](const CellVertex& v) {
      return dot(v.at - (centres[other] + centres[own]) * 0.5, normal);
    };
    CellOutline kept;
    for (std::size_t k = 0; k < cell.size(); ++k) {
      const CellVertex& next = cell[(k + 1) % cell.size()];
      const double here = beyond(cell[k]);
      const double there = beyond(next);
      if (here <= 0) kept.push_back(cell[k]);
      if ((here <= 0) != (there <= 0))
        kept.push_back({cell[k].at + (next.at - cell[k].at) * (here / (here - there)),
                        here <= 0 ? other : cell[k].across});
    }
    cell = std::move(kept);
  }
  return cell;
}

// A graph with coloured nodes, hashed by Weisfeiler and Leman's refinement of the colours.
struct ColouredGraph {
  std::vector<std::uint64_t> colours;
  std::vector<std::pair<std::size_t, std::size_t>> edges;

  std::size_t add(std::uint64_t colour) { return colours.push_back(colour), colours.size() - 1; }

  [[nodiscard]] std::uint64_t hash() const {
    std::vector<std::uint64_t> now = colours;
    for (std::size_t round = 0; round < colours.size(); ++round) {
      std::vector<std::uint64_t> next = now;
      for (const auto& [a, b] : edges) next[a] += mix(~now[b]), next[b] += mix(~now[a]);
      std::ranges::transform(next, now.begin(), mix);
    }
    std::uint64_t sum = 0;
    for (const std::uint64_t colour : now) sum += colour;
    return mix(sum);
  }
};

// Works in units of about the radius, from the first corner or the middle of the disc.
class StructureFinder {
 public:
  StructureFinder(const TypeShape& shape, const std::vector<Point>& centres, const Real& radius)
      : unit_(simplest_between(Interval(radius, 16).lower(), Interval(radius, 16).upper())) {
    if (const auto* polygon = std::get_if<Ring>(&shape)) {
      origin_ = polygon->front();
      for (const Point& corner : *polygon) corners_.push_back(local(corner));
    } else {
      linkage_.rim = Real(Interval(std::get<Real>(shape), 128).lower()) / unit_;
    }
    for (const Point& centre : centres) {
      centres_.push_back(to_double(local(centre)));
      linkage_.centres.push_back(from_doubles(centres_.back()));
    }
  }

  CoverStructure run() {
    CoverStructure result;
    for (int k = 0; k < std::ssize(centres_); ++k) {
      add_joints(k, voronoi_cell(outline(2, 4), centres_, k));
      Ring& cell = result.cells.emplace_back();
      for (const CellVertex& v : voronoi_cell(outline(1, 360), centres_, k))
        cell.push_back(global(v.at));
    }
    // One disc of the rim's own radius is as good as two, and no bar holds it.
    if (linkage_.joints.empty() || (corners_.empty() && linkage_.rim < ratio(1001, 1000))) {
      result.name = "1-0-000000";
      return result;
    }
    const Linkage given = linkage_;
    const bool is_fine = centres_.size() <= kMostForFineStructure;
    slack_ = is_fine ? kFineSlack : kRoughSlack;
    tighten(linkage_, is_fine ? kStructureDigits : 12, &end_);
    const double strongest = to_double(*std::ranges::max_element(end_.tensions));
    std::vector<Vec<double>> taut_joints;
    for (std::size_t j = 0, bar = 0; j < given.joints.size(); ++j) {
      for (const std::size_t disc : given.joints[j].discs) {
        const double tension = to_double(end_.tensions[bar++]) / strongest;
        if (!is_taut(to_double(end_.joints[j]), disc)) continue;
        result.bars.push_back(
            {global(centres_[disc]), global(to_double(given.joints[j].at)), tension});
        taut_joints.push_back(to_double(end_.joints[j]));
      }
    }
    result.name = name_from(taut_joints);
    return result;
  }

 private:
  [[nodiscard]] Point local(const Point& p) const {
    const Point q = (p - origin_) / unit_;
    return {Interval(q.x, 128).lower(), Interval(q.y, 128).lower()};
  }
  [[nodiscard]] Point global(const Vec<double>& p) const {
    return origin_ + from_doubles(p) * unit_;
  }

  // The polygon, or else a regular one at that multiple of the rim's radius.
  [[nodiscard]] CellOutline outline(double reach, int sides) const {
    CellOutline result;
    for (int k = 0; k < std::ssize(corners_); ++k)
      result.push_back({to_double(corners_[k]), -1 - k});
    for (int k = 0; k < sides && corners_.empty(); ++k) {
      const double angle = 2 * std::numbers::pi * k / sides;
      result.push_back(
          {Vec<double>{std::cos(angle), std::sin(angle)} * (reach * to_double(linkage_.rim)), -1});
    }
    return result;
  }

  void add_joint(const std::vector<int>& key, Joint joint) {
    if (known_.insert(key).second) {
      for (const int label : key) {
        if (label >= 0) joint.discs.push_back(label);
      }
      linkage_.joints.push_back(std::move(joint));
    }
  }

  void add_joints(int own, const CellOutline& cell) {
    const double rim = to_double(linkage_.rim);
    for (std::size_t k = 0; k < cell.size(); ++k) {
      const CellVertex& v = cell[k];
      const int before = cell[(k + cell.size() - 1) % cell.size()].across;
      if (corners_.empty() && v.across >= 0)
        add_rim_joints(own, v, cell[(k + 1) % cell.size()].at - v.at);
      if (corners_.empty() && squared_length(v.at) >= rim * rim) continue;
      std::vector<int> key = {own, before, v.across};
      std::ranges::sort(key);
      Joint joint = {from_doubles(v.at), 2, {}, {}};
      if (key[1] < 0) {
        joint = {corners_[-1 - v.across], 0, {}, {}};
      } else if (key[0] < 0) {
        const Point& start = corners_[-1 - key[0]];
        const Point side = corners_[-key[0] % std::ssize(corners_)] - start;
        const Point along =
            side * Real::from_double(1 / std::sqrt(to_double(squared_length(side))));
        joint = {start + along * Real::from_double(dot(v.at - to_double(start), to_double(along))),
                 1,
                 along,
                 {}};
      }
      add_joint(key, std::move(joint));
    }
  }

  // Where an edge between two cells crosses the rim. The neighbour runs along it the other way.
  void add_rim_joints(int own, const CellVertex& start, const Vec<double>& edge) {
    const double rim = to_double(linkage_.rim);
    const double middle = -dot(start.at, edge) / squared_length(edge);
    const double half =
        std::sqrt((rim * rim - squared_length(start.at + edge * middle)) / squared_length(edge));
    for (const double part : {middle - half, middle + half}) {
      if (part >= 0 && part <= 1)
        add_joint(part < middle ? std::vector{own, start.across} : std::vector{start.across, own},
                  {from_doubles(start.at + edge * part), 1, {}, {}});
    }
  }

  [[nodiscard]] bool is_taut(const Vec<double>& joint, std::size_t disc) const {
    return std::fabs(squared_length(to_double(end_.centres[disc]) - joint) /
                         to_double(end_.longest_squared) -
                     1) < slack_;
  }

  // Joints that coincide count once, with all their discs, so that it does not matter how a point
  // in four cells was split into triangles.
  [[nodiscard]] std::string name_from(const std::vector<Vec<double>>& taut_joints) const {
    const double near = std::sqrt(slack_) / 10;
    ColouredGraph graph;
    for (std::size_t k = 0; k < corners_.size(); ++k)
      graph.edges.emplace_back(graph.add(1), (k + 1) % corners_.size());
    std::map<std::size_t, std::size_t> disc_nodes;
    std::map<double, std::size_t> on_rim;  // By angle.
    std::vector<Vec<double>> seen;
    std::size_t bars = 0;
    for (const Vec<double>& p : taut_joints) {
      if (std::ranges::any_of(seen,
                              [&](const auto& q) { return squared_length(p - q) < near * near; }))
        continue;
      seen.push_back(p);
      const std::size_t node = graph.add(2);
      for (std::size_t disc = 0; disc < centres_.size(); ++disc) {
        if (!is_taut(p, disc)) continue;
        if (!disc_nodes.contains(disc)) disc_nodes[disc] = graph.add(3);
        graph.edges.emplace_back(node, disc_nodes[disc]);
        ++bars;
      }
      for (std::size_t k = 0; k < corners_.size(); ++k) {
        const Vec<double> side = to_double(corners_[(k + 1) % corners_.size()] - corners_[k]);
        if (std::fabs(cross(side, p - to_double(corners_[k]))) < near * std::hypot(side.x, side.y))
          graph.edges.emplace_back(node, k);
      }
      if (corners_.empty() && std::hypot(p.x, p.y) > to_double(linkage_.rim) - near)
        on_rim[std::atan2(p.y, p.x)] = node;
    }
    std::size_t previous = on_rim.empty() ? 0 : on_rim.rbegin()->second;
    for (const auto& [angle, node] : on_rim)
      graph.edges.emplace_back(std::exchange(previous, node), node);
    return fmt::format("{}-{}-{:06x}", disc_nodes.size(), bars, graph.hash() >> 40);
  }

  Real unit_;
  Point origin_;
  Ring corners_;  // None for a disc.
  std::vector<Vec<double>> centres_;
  Linkage linkage_;
  std::set<std::vector<int>> known_;
  Equilibrium end_;
  double slack_ = 0;  // Of a squared length that still counts as taut.
};

}  // namespace

CoverStructure structure_of(const TypeShape& shape, const std::vector<Point>& centres,
                            const Real& radius) {
  return StructureFinder(shape, centres, radius).run();
}

std::optional<CoverStructure> structure_of(const Certificate& certificate) {
  const auto* region = std::get_if<Region>(&certificate.input);
  const Discs& discs = certificate.discs;
  if (region == nullptr || certificate.ground || discs.size() > kMostForStructure ||
      discs.common_radius() <= Real(0))
    return std::nullopt;
  const std::optional<TypeShape> shape = shape_for_types(Measures(*region));
  const auto* polygon = shape ? std::get_if<Ring>(&*shape) : nullptr;
  if (!shape || (polygon != nullptr && polygon->size() > kMostForStructure)) return std::nullopt;
  std::vector<Point> centres;
  for (std::size_t k = 0; k < discs.size(); ++k) centres.push_back(discs[k].centre);
  return structure_of(*shape, centres, *discs.common_radius());
}

}  // namespace disccover::detail
