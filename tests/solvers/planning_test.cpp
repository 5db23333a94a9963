#include <bit>

#include <disccover/core/convex.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/verify/certificate.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

// On a coarse grid, so that points repeat, line up, share circles and lie on rims.
Ring grid_points(Random& random, int least, int most) {
  Ring points(random.between(least, most));
  for (Point& p : points) p = {random.between(-3, 3), random.between(-2, 2)};
  return points;
}

struct Question {
  Ring points;
  std::optional<Ring> sites;
  Ring keep;

  Question(Random& random, int trial) : points(grid_points(random, 1, 8)) {
    if (trial % 2 == 1) sites = grid_points(random, 1, 6);
    if (trial % 3 == 2) keep = grid_points(random, 1, 2);
  }

  template <class Options>
  [[nodiscard]] Options options() const {
    Options result;
    result.prove = true;
    result.threads = 1;
    result.keep = keep;
    if (sites) result.sites = *sites;
    return result;
  }

  // The least squared radius at which that many added discs, with the kept ones, hold each subset.
  [[nodiscard]] std::vector<std::vector<Real>> brute_force(std::size_t most) const {
    const unsigned subsets = 1U << points.size();
    std::vector<std::vector<Real>> least(most + 1, std::vector<Real>(subsets));
    std::vector<Real> one(subsets);
    const auto reach = [](const Ring& centres, const Ring& members) {
      Real best = 1000;
      for (const Point& c : centres) {
        Real own;
        for (const Point& p : members) own = std::max(own, squared_length(p - c));
        best = std::min(best, own);
      }
      return best;
    };
    for (unsigned set = 1; set < subsets; ++set) {
      Ring members;
      for (std::size_t k = 0; k < points.size(); ++k) {
        if ((set >> k & 1) == 0) continue;
        members.push_back(points[k]);
        least[0][set] = std::max(least[0][set], reach(keep, {points[k]}));
      }
      one[set] = sites ? reach(*sites, members)
                       : least_enclosing_circle(convex_hull(members)).radius_squared;
      for (std::size_t n = 1; n <= most; ++n) {
        const Real* best = &least[n - 1][set];
        for (unsigned part = set; part > 0; part = (part - 1) & set)
          best = &std::min(*best, std::max(one[part], least[n - 1][set ^ part]));
        least[n][set] = *best;
      }
    }
    return least;
  }
};

void check_again(const Cover& cover) {
  CHECK(verify(parse_certificate(to_json(cover.certificate))).holds);
}

TEST_CASE("the most points and the fewest discs equal brute force, under every restriction") {
  Random random(11);
  for (int trial = 0; trial < 72; ++trial) {
    INFO(trial);
    const Question q(random, trial);
    const Real radius = num(std::array{"1", "sqrt(2)", "2", "sqrt(5)/2", "2-1e-30"}[trial % 5]);
    std::vector<std::size_t> most;
    for (const std::vector<Real>& radii : q.brute_force(q.points.size())) {
      int held = 0;
      for (unsigned set = 0; set < radii.size(); ++set)
        held = std::max(held, radii[set] <= radius * radius ? std::popcount(set) : 0);
      most.push_back(held);
    }
    const auto fewest = [&](std::size_t wanted) {
      return q.keep.size() + (std::ranges::lower_bound(most, wanted) - most.begin());
    };
    auto options = q.options<PointsOptions>();
    const Cover whole = points(q.points, radius, "best", options);
    CHECK(whole.count() == fewest(most.back()));
    CHECK(whole.optimal);
    CHECK(whole.uncovered.size() == q.points.size() - most.back());
    check_again(whole);

    const std::size_t wanted = random.between(1, static_cast<int>(q.points.size()));
    options.share = ratio(wanted, q.points.size());
    if (wanted > most.back()) {
      CHECK_HOLDS(error_of([&] { points(q.points, radius, "best", options); }),
                  "the sites reach only");
    } else {
      const Cover part = points(q.points, radius, "best", options);
      CHECK(part.count() == fewest(wanted));
      CHECK(part.optimal);
      check_again(part);
    }

    const std::size_t added =
        std::min<std::size_t>(random.between(q.keep.empty() ? 1 : 0, 2), q.points.size());
    options.share.reset();
    options.discs = q.keep.size() + added;
    const Cover capped = points(q.points, radius, "best", options);
    CHECK(capped.covered_points == most[added]);
    CHECK(capped.covered_points_upper == most[added]);
    CHECK(capped.lower_bound <= fewest(most[added]));
    CHECK(capped.optimal);
    check_again(capped);
    const std::vector<std::size_t> discs = assignment(capped);
    CHECK(static_cast<std::size_t>(std::ranges::count(discs, kUncovered)) ==
          q.points.size() - most[added]);
  }
}

TEST_CASE("the least radius of points equals brute force") {
  Random random(12);
  for (int trial = 0; trial < 90; ++trial) {
    INFO(trial);
    Question q(random, trial);
    // Doubles cannot see this.
    if (trial % 5 == 0) q.points[0].x += num("1e-25");
    const std::size_t added = random.between(q.keep.empty() ? 1 : 0, 3);
    const Cover found =
        radius_of_points(q.points, q.keep.size() + added, q.options<PointsRadiusOptions>());
    CHECK(found.radius == sqrt(q.brute_force(added).back().back()));
    CHECK(found.radius_lower == found.radius);
    CHECK(found.optimal);
    CHECK(found.count() == q.keep.size() + added);
    check_again(found);
  }
}

TEST_CASE("a tree closes the gap that weights leave, the same on any number of threads") {
  detail::Random random(13);
  std::size_t trees = 0;
  for (int trial = 0; trial < 6; ++trial) {
    const PointSet input = detail::random_points(random, 200, 11);
    PointsOptions options;
    if (trial % 3 == 1) options.sites = input;
    if (trial % 3 == 2) options.discs = 20;
    const Cover found = points(input, 1, "exact", options);
    CHECK(found.optimal);
    check_again(found);
    const std::string text = to_json(found.certificate);
    trees += text.find("branch_and_cut") != std::string::npos ? 1 : 0;
    options.threads = 1;
    if (trial < 3) CHECK(text == to_json(points(input, 1, "exact", options).certificate));
  }
  CHECK(trees > 0);
}

TEST_CASE("on the ground, answers agree with those in the plane of a small map") {
  Random random(14);
  const auto on_ground = [](const Ring& plane) {
    Ring places;
    for (const Point& p : plane) {
      // A unit is 100 m, about a place beside 180°.
      const Vec<double> d = to_double(p) * 100.0;
      const Vec<double> to = detail::Body::earth().destination(
          {179.999, 60}, std::atan2(d.x, d.y) * detail::kRadian, std::hypot(d.x, d.y));
      places.push_back(detail::in_decimals(to.x, to.y, 9));
    }
    return places;
  };
  for (int trial = 0; trial < 18; ++trial) {
    INFO(trial);
    const Question q(random, trial);
    Question earth = q;
    earth.points = on_ground(q.points);
    earth.keep = on_ground(q.keep);
    if (q.sites) earth.sites = on_ground(*q.sites);
    auto flat = q.options<PointsOptions>();
    auto curved = earth.options<PointsOptions>();
    curved.on_ground = true;
    if (trial % 4 < 2) flat.discs = curved.discs = q.keep.size() + 1;
    const Cover expected = points(q.points, num("1.53"), "best", flat);
    const Cover found = points(earth.points, 153, "best", curved);
    CHECK(found.count() == expected.count());
    CHECK(found.uncovered.size() == expected.uncovered.size());
    CHECK(found.optimal);
    check_again(found);

    auto options = earth.options<PointsRadiusOptions>();
    options.on_ground = true;
    const Cover least = radius_of_points(earth.points, q.keep.size() + 2, options);
    const double metres = 100 * to_double(*radius_of_points(q.points, q.keep.size() + 2,
                                                            q.options<PointsRadiusOptions>())
                                               .radius);
    CHECK(std::fabs(to_double(*least.radius) - metres) < 0.01);
    CHECK(std::fabs(to_double(*least.radius_lower) - metres) < 0.01);
    check_again(least);
  }
}

TEST_CASE("questions that make no sense are refused") {
  const PointSet input = points_of("0 0,5 0");
  const auto refusal = [&](const char* method, const auto& change) {
    PointsOptions options;
    change(options);
    return error_of([&] { points(input, 1, method, options); });
  };
  CHECK_HOLDS(refusal("best", [](auto& o) { o.discs = 1, o.share = 1; }), "not for both");
  CHECK_HOLDS(refusal("best", [](auto& o) { o.share = 90; }), "at most 1");
  CHECK_HOLDS(refusal("best", [](auto& o) { o.discs = 0; }), "at least 1");
  CHECK_HOLDS(refusal("best", [&](auto& o) { o.discs = 1, o.keep = input; }), "counts the kept");
  CHECK_HOLDS(refusal("best", [](auto& o) { o.sites = PointSet(); }), "no sites");
  CHECK_HOLDS(refusal("grid", [&](auto& o) { o.sites = input; }), "best, fast or exact");
  CHECK_HOLDS(refusal("fast", [](auto& o) { o.prove = true; }), "best or exact");
  CHECK_HOLDS(error_of([] { radius_of_points({}, 1); }), "no points");
}

TEST_CASE("kept discs stay on a region, and the bound counts them") {
  CoverOptions options;
  options.keep = points_of("0.5 0.5,50 50");
  const Cover strip = cover(rectangle(6, 1), 1, "best", options);
  // The first serves up to 1/2 + √3/2, and each further disc √3 more.
  CHECK(strip.count() == 5);
  CHECK(strip.optimal);
  CHECK(strip.discs()[1].centre == Point{50, 50});
  check_again(strip);

  // A cover with no slack leaves nothing to add, and without one disc, one.
  const Cover lattice = cover(rectangle(6, 5), 1, "lattice");
  for (const std::size_t lost : {0, 1}) {
    options.keep = {};
    for (std::size_t k = lost; k < lattice.count(); ++k)
      options.keep.push_back(lattice.discs()[k].centre);
    const Cover again = cover(rectangle(6, 5), 1, "best", options);
    CHECK(again.count() <= lattice.count());
    CHECK(again.optimal);
  }

  options.on_ground = true;
  options.keep = points_of("-179.99 10.01,0 0");
  const Cover land =
      cover(polygon_of("179.98 10,180.05 10,180.05 10.02,179.98 10.02"), 1500, "best", options);
  CHECK(land.lower_bound >= 4);
  CHECK(land.count() <= 7);
  check_again(land);
}

TEST_CASE("centres stay inside, even where the free ones fall in a hole") {
  const Region frame =
      read_region("POLYGON((0 0,4 0,4 4,0 4,0 0),(0.5 0.5,3.5 0.5,3.5 3.5,0.5 3.5,0.5 0.5))");
  const auto in_frame = [](const Cover& found) {
    for (std::size_t k = 0; k < found.count(); ++k) {
      const Point c = found.discs()[k].centre - Point{2, 2};
      CHECK(std::max(abs(c.x), abs(c.y)) >= ratio(3, 2));
      CHECK(std::max(abs(c.x), abs(c.y)) <= 2);
    }
    check_again(found);
  };
  CoverOptions options;
  options.centres_inside = true;
  CHECK(cover(frame, 3).count() == 1);
  const Cover inside = cover(frame, 3, "best", options);
  CHECK(inside.count() == 2);
  in_frame(inside);
  CHECK_HOLDS(error_of([&] { cover(frame, 3, "lattice", options); }), "only the method 'best'");

  RadiusOptions least;
  least.centres_inside = true;
  const Cover one = radius(frame, 1, least);
  in_frame(one);
  // From the middle of an inner side to a far corner.
  CHECK(std::fabs(to_double(*one.radius) - std::hypot(3.5, 2)) < 1e-3);

  Certificate spoiled = cover(frame, 3).certificate;
  spoiled.claims.emplace_back(CentresInsideClaim{});
  CHECK_HOLDS(verify(spoiled).reason, "not in the region");
}

}  // namespace
}  // namespace disccover::test
