// The least geodesic disc around some places, in doubles.
#pragma once

#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/solvers/detail/point2d.hpp>

namespace disccover::detail {

/// Place k of `count` on a Fibonacci spiral, which spreads them evenly over the Earth.
inline Point2d spiral_place(std::size_t k, std::size_t count) {
  return {std::remainder(static_cast<double>(k) * 360 / std::numbers::phi, 360),
          std::asin(1 - static_cast<double>(2 * k + 1) / static_cast<double>(count)) * kRadian};
}

struct GroundDisc {
  Point2d centre;     ///< Longitude and latitude.
  double radius = 0;  ///< In metres.
};

/// To about a micrometre, or the first that is no larger than `enough`. There must be some places.
GroundDisc least_disc(const Body& body, const Points2d& places, double enough);

}  // namespace disccover::detail
