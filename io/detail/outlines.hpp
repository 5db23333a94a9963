// Discs and regions in doubles, for drawings and maps.
#pragma once

#include <disccover/core/certificate.hpp>

namespace disccover::detail {

using Path = std::vector<Vec<double>>;

Path ellipse_path(const Vec<double>& centre, const Vec<double>& axes, int sides);
/// A polygon in degrees around a geodesic disc. Longitudes run on past 180, and it holds a pole if
/// the disc does.
Path ground_circle(const Vec<double>& centre, double metres, int sides, bool close_at_pole);
/// That polygon in pieces between -180 and 180, as RFC 7946 asks.
std::vector<Path> cut_at_180(const Path& path);
/// The rings of a region, a curved one as a fine polygon.
std::vector<Ring> rings_of(const Region& region);

}  // namespace disccover::detail
