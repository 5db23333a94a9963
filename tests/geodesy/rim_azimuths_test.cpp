#include <cmath>

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/geodesy/detail/rim_azimuths.hpp>
#include <disccover/search/detail/random.hpp>

#include "support/bodies.hpp"
#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using detail::Azimuths;

double clockwise(double from, double to) { return std::fmod(to - from + 720, 360); }

TEST_CASE("a disc that turns about a point holds another only within its azimuths") {
  const detail::Body body = either_body();
  detail::Random random(1, 0);
  int arcs = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const double radius = std::pow(10, random.uniform(-3, 7.2));
    const Vec<double> pivot = {trial % 3 == 0 ? 180 : random.uniform(-180, 180),
                               trial % 5 == 0 ? 90 : random.uniform(-90, 90)};
    const double apart = radius * (trial % 4 == 0 ? 2 : random.uniform(0, 2.2));
    const Vec<double> other = body.destination(pivot, random.uniform(-180, 180), apart);
    const Azimuths held = detail::azimuths_holding(body, pivot, other, radius);
    const auto excess = [&](double azimuth) {
      return body.metres_between(body.destination(pivot, azimuth, radius), other) - radius;
    };
    if (held.kind == Azimuths::Kind::kAll) continue;
    const bool is_arc = held.kind == Azimuths::Kind::kBetween;
    const double outside = is_arc ? clockwise(held.to, held.from) : 360;
    for (const double part : {0.0, 1e-9, 0.01, 0.3, 0.5, 0.8, 1 - 1e-9, 1.0})
      CHECK(excess(held.to + part * outside) > 0);
    if (!is_arc || radius > 1.41 * body.mean_radius()) continue;
    ++arcs;
    CHECK(std::max(excess(held.from), excess(held.to)) < 1e-3);
  }
  CHECK(arcs > 400);
}

}  // namespace
}  // namespace disccover::test
