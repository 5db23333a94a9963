// Beyond the papers: least radii on the square, the triangle and the disc, and the lower bounds
// beside covers.
#include <algorithm>
#include <map>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/io/read.hpp>
#include <disccover/solvers/bounds/bounds.hpp>
#include <disccover/solvers/regions/detail/tight.hpp>

namespace disccover::detail {
namespace {

constexpr int kMostDiscs = 14;

std::string decimals(const Real& x) { return format_decimal(to_decimal(x).value()); }

// `known` has the values that others proved before, to within the bracket or exactly.
void least_radii(Results& results, const char* shape, const std::map<int, const char*>& known) {
  const Region region = read_region(shape);
  Table& table = results.table(fmt::format("{}: proved by computer, not refereed", shape),
                               {"n", "no smaller radius covers", "this one does",
                                "minimal polynomial of its square, where found", "proved before"});
  auto options = results.options_for<RadiusOptions>();
  options.proof.prove = true;
  int bracketed = 0;
  std::size_t agree = 0;
  for (int n = 2; n <= kMostDiscs; ++n) {
    const Cover found = radius(region, n, options);
    PointSet centres;
    for (int k = 0; k < n; ++k) centres.push_back(found.discs()[k].centre);
    const std::optional<ExactCover> exact =
        exact_cover(region, *found.radius, centres, n <= 8 ? 40 : 12);
    const auto in_bracket = [&](const Real& x) {
      return *found.radius_lower <= x && x <= *found.radius;
    };
    // A decimal that is too short for the bracket is the radius cut off.
    const auto agrees = [&](const std::string& text) {
      const Real x = parse_number(text);
      return in_bracket(x) || (text.starts_with("0.") && x < *found.radius &&
                               *found.radius - x < power(10, 2 - std::ssize(text)));
    };
    std::string polynomial = "-";
    if (exact && in_bracket(exact->radius)) {
      const std::vector<Integer> c = minimal_polynomial(exact->radius * exact->radius);
      polynomial = c.size() <= 9 ? to_string(Polynomial({c.begin(), c.end()}))
                                 : fmt::format("of degree {}, in the file", c.size() - 1);
      if (c.size() > 9)
        results.texts.emplace_back(fmt::format("{}-polynomial.txt", n),
                                   to_string(Polynomial({c.begin(), c.end()})) + "\n");
    }
    table.add(n, decimals(*found.radius_lower), decimals(*found.radius), polynomial,
              known.contains(n) ? "yes" : "no");
    bracketed += *found.radius - *found.radius_lower <= power(10, -12) ? 1 : 0;
    agree += known.contains(n) && agrees(known.at(n)) ? 1 : 0;
    results.figures.push_back(draw(found.certificate, {.show_type = true}));
    results.certificates.emplace_back(std::to_string(n), found.certificate);
  }
  results.confirmed("The radii proved before", fmt::format("{} values", known.size()),
                    fmt::format("{} agree with our brackets", agree), agree == known.size());
  const std::string ours =
      fmt::format("bracketed to 1e-12 for {} of the n from 2 to {}", bracketed, kMostDiscs);
  if (known.size() == kMostDiscs - 1) {
    results.confirmed("The least radius", "proved for each n", ours, bracketed == kMostDiscs - 1);
  } else {
    results.found("The least radius", "conjectured for the other n", ours,
                  bracketed == kMostDiscs - 1);
  }
}

void square(Results& results) {
  least_radii(results, "square:1",
              {{2, "sqrt(5)/4"},
               {3, "sqrt(65)/16"},
               {4, "sqrt(2)/4"},
               {5, "0.32616058400399"},
               {7, "1/(1+sqrt(7))"}});
}

void triangle(Results& results) {
  least_radii(results, "triangle:1",
              {{2, "1/2"},
               {3, "sqrt(3)/6"},
               {4, "2-sqrt(3)"},
               {5, "1/4"},
               {6, "sqrt(3)/9"},
               {9, "1/6"},
               {10, "sqrt(3)/12"}});
}

// Classical to 10 discs, and then from Zhang and Zhou's computer proofs.
void disc(Results& results) {
  least_radii(results, "disc:1",
              {{2, "1"},
               {3, "sqrt(3)/2"},
               {4, "sqrt(2)/2"},
               {5, "0.609382"},
               {6, "0.555905"},
               {7, "1/2"},
               {8, "0.445041"},
               {9, "sqrt(2)-1"},
               {10, "0.394930"},
               {11, "0.3799838531"},
               {12, "0.3611029637"},
               {13, "0.3466454569"},
               {14, "0.3317320342"}});
}

void lower_bounds(Results& results) {
  Table& table = results.table(
      "Lower bounds on a square, and their ratios to the best cover found",
      {"side", "cover", "Theorem 5", "ratio", "sectors", "ratio", "boundary term", "ratio"});
  Plot plot = {"Lower bound over cover",
               "side",
               "ratio",
               {{"Theorem 5", {}}, {"sectors", {}}, {"boundary term", {}}}};
  bool halves = true;
  for (const int side : {3, 5, 8, 12, 20, 32, 50}) {
    const Bounds b = bounds(rectangle(side, side), 1);
    const auto count =
        static_cast<double>(cover_by(results, rectangle(side, side), "best").count());
    const std::array<double, 3> lower = {std::max(b["area"], b["perimeter"])->get_d(),
                                         b["sectors"]->get_d(), b["boundary"]->get_d()};
    table.add(side, count, lower[0], lower[0] / count, lower[1], lower[1] / count, lower[2],
              lower[2] / count);
    for (std::size_t k = 0; k < 3; ++k)
      plot.series[k].points.push_back({1.0 * side, lower[k] / count});
    halves = halves && lower[2] <= count && 2 * (count - lower[2]) <= count - lower[0];
  }
  const auto least = [&](std::size_t k) {
    const Path& ratios = plot.series[k].points;
    return std::min_element(ratios.begin(), ratios.end(),
                            [](const auto& a, const auto& b) { return a.y < b.y; })
        ->y;
  };
  results.found(
      "A term for the boundary, beside Theorem 5", "suggested after that theorem",
      fmt::format("it halves the gap or better at every size, and is at least {:.2f} of the cover, "
                  "against {:.2f}",
                  least(2), least(0)),
      halves);
  results.plot(plot);
}

}  // namespace

std::vector<Driver> least_drivers() {
  return {{"lower-bounds", "The boundary term beside Theorem 5", lower_bounds},
          {"least-square", "Least radii on the square, with their stressed bars", square},
          {"least-triangle", "Least radii on the triangle, with their stressed bars", triangle},
          {"least-disc", "Least radii on the disc, with their stressed bars", disc},
          rectangle_driver()};
}

}  // namespace disccover::detail
