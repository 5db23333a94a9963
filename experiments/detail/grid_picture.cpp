#include <cmath>

#include <fmt/format.h>

#include <disccover/experiments/detail/grid_picture.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/search/detail/budget.hpp>
#include <disccover/solvers/grid/detail/prover.hpp>

namespace disccover::detail {

Drawing draw_grid(const Gram& lattice, const Real& radius, const Point& centre,
                  const Options& options) {
  constexpr std::size_t kSamples = 48;
  const double side = std::sqrt(to_double(lattice.uu));
  const Vec<double> v = {to_double(lattice.uv) / side,
                         std::sqrt(to_double(lattice.vv - lattice.uv * lattice.uv / lattice.uu))};
  const auto place = [&](const Point& p) {
    return Vec<double>{side * to_double(p.x), 0} + v * to_double(p.y);
  };
  const auto [first, second] = reduced(lattice).basis;
  const Point a = {first.i, first.j};
  const Point b = {second.i, second.j};
  GridPicture picture = {fmt::format("Grid discs of radius {:.6g}", to_double(radius)),
                         place(a),
                         place(b),
                         to_double(radius),
                         place(centre),
                         {},
                         std::vector(kSamples, std::vector<std::size_t>(kSamples))};
  for (const LatticeIndex index :
       grid_discs(radius, centre, lattice).value_or(std::vector<LatticeIndex>()))
    picture.discs.push_back(place({index.i, index.j}));
  // The cell is symmetric about its middle.
  Budget(options, 0).for_each(kSamples * kSamples / 2, [&](std::size_t k) {
    const std::size_t i = k % kSamples;
    const std::size_t j = k / kSamples;
    const auto set =
        grid_discs(radius, (a * (2 * i + 1) + b * (2 * j + 1)) / Real(2 * kSamples), lattice);
    picture.needed[j][i] = picture.needed[kSamples - 1 - j][kSamples - 1 - i] =
        set ? set->size() : 0;
  });
  return draw(picture);
}

Drawing draw_thresholds(const std::vector<GridThreshold>& thresholds, const std::string& title) {
  Path steps;
  for (const GridThreshold& threshold : thresholds)
    steps.push_back(
        {std::sqrt(to_double(threshold.radius_squared)), static_cast<double>(threshold.discs)});
  const Path starts = steps;
  steps.push_back({1.25 * steps.back().x, steps.back().y});
  return draw(
      Plot{title,
           "radius r",
           "N(r)",
           {{"N(r)", steps, Plot::Kind::kSteps}, {"threshold", starts, Plot::Kind::kDots}}});
}

}  // namespace disccover::detail
