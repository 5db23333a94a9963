// Where no edges cross or overlap, and arriving and leaving edges alternate around every point of
// contact, the winding number to the left of an edge is the same all along a ring. One sample for
// each ring then settles it everywhere.
#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/boundary.hpp>
#include <disccover/core/detail/validity.hpp>

namespace disccover::detail {
namespace {

int area_sign(const Ring& ring) {
  return filtered_sign([&](auto as) {
    NumberOf<decltype(as)> twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) {
      twice = twice + cross(as(ring[i - 1]) - as(ring[0]), as(ring[i]) - as(ring[0]));
    }
    return twice;
  });
}

std::string ring_name(std::size_t part, std::size_t ring) {
  return ring == 0 ? fmt::format("the outer ring of polygon {}", part + 1)
                   : fmt::format("hole {} of polygon {}", ring, part + 1);
}

class Validator {
 public:
  Validator(const Polygon& part, std::size_t index) : boundary_({&part, 1}), index_(index) {}

  void run() {
    const std::vector<Edge>& edges = boundary_.edges();
    for (std::size_t i = 0; i < edges.size(); ++i) {
      boundary_.for_each_near(edges[i], [&](std::size_t j) {
        if (j > i) check_pair(i, j);
      });
    }
    for (const auto& [point, meeting] : contacts_) check_contact(point, meeting);
    for (std::size_t i = 1; i < edges.size(); ++i) {
      if (edges[i].ring != edges[i - 1].ring) check_hole(edges[i]);
    }
  }

 private:
  [[noreturn]] void fail(const Edge& e, const Edge& f, const char* verb, const Point& at) const {
    throw InputError(fmt::format(
        "{} {} {} at {}", ring_name(index_, std::max(e.ring, f.ring)), verb,
        e.ring == f.ring ? "itself" : ring_name(index_, std::min(e.ring, f.ring)), describe(at)));
  }

  void check_pair(std::size_t i, std::size_t j) {
    const Edge& e = boundary_.edges()[i];
    const Edge& f = boundary_.edges()[j];
    if (e.next == j || f.next == i) {
      const Edge& first = e.next == j ? e : f;
      const PointRef& last = (e.next == j ? f : e).b;
      if (side_of_diameter(first.a, last, first.b) > 0 &&
          orientation(first.a, first.b, last) == 0) {
        fail(e, f, "runs back along", first.b.exact());
      }
      return;
    }
    const int f_sides = orientation(e.a, e.b, f.a) * orientation(e.a, e.b, f.b);
    if (f_sides > 0) return;
    const int e_sides = orientation(f.a, f.b, e.a) * orientation(f.a, f.b, e.b);
    if (e_sides > 0) return;
    if (e_sides < 0 && f_sides < 0) {
      const Point along = e.b.exact() - e.a.exact();
      const Point other = f.b.exact() - f.a.exact();
      fail(e, f, "crosses",
           e.a.exact() + along * (cross(f.a.exact() - e.a.exact(), other) / cross(along, other)));
    }
    std::set<Point> shared;
    for (const auto& [ends, edge] : {std::pair(&e, &f), std::pair(&f, &e)}) {
      for (const PointRef& p : {ends->a, ends->b}) {
        if (orientation(edge->a, edge->b, p) == 0 && side_of_diameter(edge->a, edge->b, p) <= 0) {
          shared.insert(p.exact());
        }
      }
    }
    if (shared.size() > 1) fail(e, f, "runs along", *shared.begin());
    if (!shared.empty()) contacts_[*shared.begin()].insert({i, j});
  }

  void check_contact(const Point& at, const std::set<std::size_t>& meeting) const {
    struct Ray {
      Point direction;
      bool leaves;
      const Edge* edge;
    };
    std::vector<Ray> rays;
    for (const std::size_t index : meeting) {
      const Edge& edge = boundary_.edges()[index];
      if (edge.a.exact() != at) rays.push_back({edge.a.exact() - at, false, &edge});
      if (edge.b.exact() != at) rays.push_back({edge.b.exact() - at, true, &edge});
    }
    std::sort(rays.begin(), rays.end(),
              [](const Ray& a, const Ray& b) { return angle_less(a.direction, b.direction); });
    for (std::size_t i = 0; i < rays.size(); ++i) {
      const Ray& next = rays[(i + 1) % rays.size()];
      if (rays[i].leaves == next.leaves) {
        const bool one_ring = rays[i].edge->ring == next.edge->ring;
        fail(*rays[i].edge, *next.edge,
             one_ring ? "crosses" : "crosses or lies on the wrong side of", at);
      }
    }
  }

  void check_hole(const Edge& first) const {
    for (int k = 2;; ++k) {  // The other rings touch this edge at finitely many points.
      const Point sample = first.a.exact() + (first.b.exact() - first.a.exact()) / k;
      const std::optional<int> others =
          boundary_.winding(sample, [&](const Edge& e) { return e.ring != first.ring; });
      if (!others) continue;
      if (*others == 1) return;
      throw InputError(fmt::format("{} lies outside the outer ring or inside another hole, at {}",
                                   ring_name(index_, first.ring), describe(first.a.exact())));
    }
  }

  Boundary boundary_;
  std::size_t index_;
  std::map<Point, std::set<std::size_t>> contacts_;
};

}  // namespace

std::string describe(const Point& p) {
  return fmt::format("({:.12g}, {:.12g})", to_double(p.x), to_double(p.y));
}

void validate_and_orient(Polygon& part, std::size_t index) {
  for (std::size_t i = 0; i < part.rings.size(); ++i) {
    Ring& ring = part.rings[i];
    if (ring.empty()) continue;
    if (part.rings[0].empty()) {
      throw InputError(fmt::format("{} has no outer ring around it", ring_name(index, i)));
    }
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() < 3) {
      throw InputError(fmt::format("{} has fewer than three distinct vertices, at {}",
                                   ring_name(index, i), describe(ring[0])));
    }
    if ((area_sign(ring) > 0) != (i == 0)) std::reverse(ring.begin() + 1, ring.end());
  }
  Validator(part, index).run();
  std::erase_if(part.rings, [](const Ring& ring) { return ring.empty(); });
}

}  // namespace disccover::detail
