// Discs and regions in doubles, for drawings and maps.
#pragma once

#include <disccover/geodesy/detail/ellipsoid.hpp>

namespace disccover::detail {

using Path = std::vector<Vec<double>>;
/// An outer ring, and then its holes.
using PathPolygon = std::vector<Path>;

Path ellipse_path(const Vec<double>& centre, const Vec<double>& axes, int sides);
/// Places just outside the rim of a geodesic disc, anticlockwise, with at least that many sides.
/// Edges that are straight in degrees stay outside it too. Longitudes run on past 180, and the last
/// place repeats the first: a whole turn away, if the disc holds just one pole.
Path ground_circle(const Body& body, const Vec<double>& centre, double radius, int sides);
/// Polygons in degrees that hold the disc, cut at 180° as RFC 7946 asks.
std::vector<PathPolygon> ground_disc(const Body& body, const Vec<double>& centre, double radius,
                                     int sides);
/// The rings of a region, a curved one as a fine polygon.
std::vector<Ring> rings_of(const Region& region);

}  // namespace disccover::detail
