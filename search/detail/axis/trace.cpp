// Builds the axis.
#include <stdexcept>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/search/detail/axis/formulas.hpp>

namespace disccover::detail {
namespace {

// The hull of four points, by its extent across each side and along x and y.
class Quadrilateral {
 public:
  explicit Quadrilateral(const std::array<Vec<Ball>, 4>& corners) {
    for (std::size_t k = 0; k < slabs_.size(); ++k) {
      const Vec<double> d = k < 4 ? perpendicular(middle(corners[(k + 1) % 4] - corners[k]))
                                  : Vec<double>{k == 4 ? 1.0 : 0.0, k == 5 ? 1.0 : 0.0};
      Slab& slab = slabs_[k] = {{d.x, d.y}, HUGE_VAL, -HUGE_VAL};
      for (const Vec<Ball>& corner : corners) {
        slab.lower = std::min(slab.lower, dot(slab.direction, corner).lower());
        slab.upper = std::max(slab.upper, dot(slab.direction, corner).upper());
      }
    }
  }

  [[nodiscard]] bool may_reach(const Box<double>& box) const {
    return std::none_of(slabs_.begin(), slabs_.end(), [p = any_of(box)](const Slab& slab) {
      const Ball along = dot(slab.direction, p);
      return along.upper() < slab.lower || along.lower() > slab.upper;
    });
  }

 private:
  struct Slab {
    Vec<Ball> direction;
    double lower = 0;
    double upper = 0;
  };
  std::array<Slab, 6> slabs_;
};

Gauge centred(const Gauge& gauge) {
  Ring corners = gauge.corners();
  for (Point& corner : corners) corner = corner - gauge.inner();
  return Gauge(std::move(corners));
}

// A ring of an outline that touches itself encloses a hole.
void refuse_holes(const Polygon& part) {
  const auto refuse = [](const Point& at) {
    throw InputError(
        fmt::format("the container has a hole at {}, so its medial axis is no tree and the method "
                    "does not apply",
                    describe(at)));
  };
  if (signed_area(part.rings[0]) < 0) refuse(part.rings[0][0]);
  const Boundary boundary({&part, 1});
  for (const Edge& edge : boundary.edges()) {
    boundary.for_each_near(edge, [&](std::size_t index) {
      const Edge& other = boundary.edges()[index];
      if (&other == &edge || index == edge.next) return;
      if (side_of_diameter(other.a, other.b, edge.b) <= 0 &&
          orientation(other.a, other.b, edge.b) == 0)
        refuse(edge.b.exact());
    });
  }
}

}  // namespace

// Finds the site that stops each branch. To stop it before the earliest stop so far, a site must
// reach the homothet there, or the quadrilateral between its two contacts and those at the start.
class Axis::Tracer {
 public:
  explicit Tracer(Axis& axis) : axis_(axis), boxes_(4 * axis.sites_.size()) {
    if (!axis.sites_.empty()) build(1, 0, axis.sites_.size());
  }

  void trace(std::uint32_t first, std::uint32_t last) {
    std::vector<Branch>& branches = axis_.branches_;
    auto index = static_cast<std::uint32_t>(branches.size());
    add(first, last, kNone);
    for (; index < branches.size(); ++index) {
      const std::uint32_t a = branches[index].a;
      const std::uint32_t b = branches[index].b;
      if (b > a + 1) {
        try_site(index, a + 1);
        if (b > a + 2) try_site(index, b - 1);
        search(index, 1, 0, axis_.sites_.size());
        if (branches[index].stop == kNone)
          throw std::logic_error("a branch of the medial axis has no end");
        add(a, branches[index].stop, index);
        add(branches[index].stop, b, index);
      }
      branches[index].end = axis_.make_end(AsBall{}, index);
      tighten(index);
    }
  }

 private:
  Box<double> build(std::size_t node, std::size_t from, std::size_t to) {
    if (to == from + 1)
      return boxes_[node] = merged(box_around(axis_.sites_[from].from.ball()),
                                   box_around(axis_.sites_[from].to.ball()));
    return boxes_[node] = merged(build(2 * node, from, (from + to) / 2),
                                 build(2 * node + 1, (from + to) / 2, to));
  }

  void add(std::uint32_t a, std::uint32_t b, std::uint32_t parent) {
    std::vector<Branch>& branches = axis_.branches_;
    if (b == a + 1 && axis_.sites_[a].smooth_after) return;  // These homothets are nested.
    const auto index = static_cast<std::uint32_t>(branches.size());
    Branch branch = {a, b,     parent, index,
                     0, kNone, {},     axis_.make_curve(AsBall{}, axis_.sites_[a], axis_.sites_[b]),
                     {}};
    if (parent != kNone) {  // Myers's skew-binary jumps.
      const Branch& up = branches[parent];
      const Branch& far = branches[up.jump];
      branch.depth = up.depth + 1;
      branch.jump =
          up.depth - far.depth == far.depth - branches[far.jump].depth ? far.jump : parent;
    }
    branches.push_back(branch);
    axis_.sites_[a].branches[0].push_back(index);
    axis_.sites_[b].branches[1].push_back(index);
  }

  // Nearly parallel sites make wide balls, which would send every later predicate up the ladder.
  void tighten(std::uint32_t index) {
    Copy<Ball>& end = axis_.branches_[index].end;
    if (end.centre.x.rad + end.centre.y.rad <
        1e-11 * (std::fabs(end.centre.x.mid) + std::fabs(end.centre.y.mid) + 1e-100))
      return;
    const Copy<Wide> wide = axis_.end(AsWide{}, index);
    const auto narrow = [](const Wide& x, Ball& ball) {
      if (x.value.is_bounded())
        ball = Ball::between(to_ball(Real(x.value.lower())).lower(),
                             to_ball(Real(x.value.upper())).upper());
    };
    narrow(wide.centre.x, end.centre.x);
    narrow(wide.centre.y, end.centre.y);
    narrow(wide.size, end.size);
  }

  void search(std::uint32_t index, std::size_t node, std::size_t from, std::size_t to) {
    const Branch& branch = axis_.branches_[index];
    if (to <= branch.a + 2 || from + 1 >= branch.b) return;
    if (branch.stop != kNone && !swept_.may_reach(boxes_[node])) {
      const Copy<Ball>& end = branch.end;
      if (axis_.gauge_.round() ? !may_reach(boxes_[node], end.centre, end.size)
                               : !Homothet(axis_.gauge_, LazyPoint(end.centre, nullptr),
                                           LazyNumber(end.size, nullptr))
                                      .may_reach(boxes_[node])) {
        return;
      }
    }
    if (to == from + 1) return try_site(index, static_cast<std::uint32_t>(from));
    const Vec<Ball> here = axis_.start(AsBall{}, index).centre;
    const auto distance = [&](std::size_t child) {
      return squared_length(middle(any_of(boxes_[child]) - here));
    };
    const std::size_t half = (from + to) / 2;
    const bool left_first = distance(2 * node) < distance(2 * node + 1);
    for (const bool left : {left_first, !left_first})
      search(index, 2 * node + (left ? 0 : 1), left ? from : half, left ? half : to);
  }

  void try_site(std::uint32_t index, std::uint32_t candidate) {
    Branch& branch = axis_.branches_[index];
    const Site& site = axis_.sites_[candidate];
    const bool passes_on = (candidate == branch.a + 1 && axis_.sites_[branch.a].smooth_after) ||
                           (candidate + 1 == branch.b && site.smooth_after);
    const int vertices = branch.curve.vertices;
    const bool linear =
        !axis_.gauge_.round() || (passes_on ? vertices != 1 : vertices == (site.is_vertex ? 2 : 0));
    const auto gap = [&](auto as) { return axis_.gap(as, index, candidate); };
    const std::optional<RootForm> form = root_form(gap, linear);
    if (!form) return;
    const auto time = [&](auto as) { return root_of(gap(as), *form); };
    const auto best_time = [&](auto as) {
      return root_of(axis_.gap(as, index, branch.stop), branch.form);
    };
    const auto start_time = [&](auto as) {
      return axis_.curve(as, index).time_of(axis_.start(as, index).centre);
    };
    const auto contact = [&](int test) {
      return [&, test](auto as) {
        return (test == 2 ? axis_.curve(as, index).along(as(site.normal), as(site.from))
                          : axis_.room(as, index, site, test == 1))(time(as));
      };
    };
    const int contact_tests = passes_on || site.is_vertex ? 0 : vertices == 2 ? 3 : 2;
    // Every test gets its cheap rung before any gets an exact one.
    const AsBall quick;
    if (certain_sign(time(quick) - start_time(quick)) == -1 ||
        (branch.stop != kNone && certain_sign(time(quick) - best_time(quick)) == 1))
      return;
    for (int test = 0; test < contact_tests; ++test) {
      if (certain_sign(contact(test)(quick)) == -1) return;
    }
    if ((branch.stop != kNone && ladder_compare(time, best_time) >= 0) ||
        ladder_compare(time, start_time) < 0)
      return;
    for (int test = 0; test < contact_tests; ++test) {
      if (ladder_sign(contact(test)) < 0) return;
    }
    branch.stop = candidate;
    branch.form = *form;
    branch.end = axis_.make_end(quick, index);
    const Copy<Ball> start = axis_.start(quick, index);
    swept_ = Quadrilateral({touch(branch.a, start, true), touch(branch.a, branch.end, true),
                            touch(branch.b, branch.end, false), touch(branch.b, start, false)});
  }

  [[nodiscard]] Vec<Ball> touch(std::uint32_t index, const Copy<Ball>& copy, bool front) const {
    const Site& site = axis_.sites_[index];
    if (!axis_.gauge_.round())
      return copy.centre +
             AsBall{}(axis_.gauge_.corners()[front ? site.front : site.back]) * copy.size;
    if (site.is_vertex) return site.from.ball();
    const Vec<Ball>& normal = site.normal.ball();
    return copy.centre -
           normal * (dot(normal, copy.centre - site.from.ball()) / squared_length(normal));
  }

  Axis& axis_;
  Quadrilateral swept_ = Quadrilateral(std::array<Vec<Ball>, 4>());
  std::vector<Box<double>> boxes_;  // A segment tree over the sites, in their order.
};

Axis::Axis(const Region& region, const Region& shape)
    : offset_(-Gauge(shape).inner()), gauge_(centred(Gauge(shape))) {
  const std::optional<std::vector<Polygon>> parts = exact_polygons(region);
  if (!parts)
    throw InputError("a medial axis needs polygons whose coordinates have degree 8 or less");
  std::vector<std::uint32_t> ends = {0};
  for (Ring& ring : outline(*parts)) {
    refuse_holes({{ring}});
    std::rotate(ring.begin(), std::max_element(ring.begin(), ring.end()),
                ring.end());  // A convex corner.
    add_sites(ring);
    ends.push_back(static_cast<std::uint32_t>(sites_.size()));
  }
  Tracer tracer(*this);
  for (std::size_t k = 1; k < ends.size(); ++k) tracer.trace(ends[k - 1], ends[k] - 1);
}

void Axis::add_sites(const Ring& ring) {
  const std::size_t corners = gauge_.corners().size();
  const auto side_normal = [&](std::size_t k) {
    return -gauge_.sides()[k % corners].normal.exact();
  };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& to = ring[(i + 1) % ring.size()];
    const Point normal = perpendicular(to - ring[i]);
    const Point next_normal = perpendicular(ring[(i + 2) % ring.size()] - to);
    const bool reflex = cross(normal, next_normal) < 0;
    std::size_t back = 0;
    while (corners > 0 && !(cross(side_normal(back + corners - 1), normal) > 0 &&
                            cross(normal, side_normal(back)) >= 0))
      ++back;
    const std::size_t front =
        corners > 0 && cross(normal, side_normal(back)) == 0 ? (back + 1) % corners : back;
    sites_.push_back({known(ring[i]), known(to), known(normal), false, reflex, back, front, {}});
    if (reflex && corners == 0)
      sites_.push_back({known(to), known(to), known(Point()), true, true, 0, 0, {}});
    for (std::size_t k = back + 2 * corners - 1;
         reflex && corners > 0 && cross(normal, side_normal(k)) < 0 &&
         cross(side_normal(k), next_normal) < 0;
         --k) {
      sites_.push_back({known(to),
                        known(to),
                        known(side_normal(k)),
                        false,
                        true,
                        k % corners,
                        (k + 1) % corners,
                        {}});
    }
  }
}

}  // namespace disccover::detail
