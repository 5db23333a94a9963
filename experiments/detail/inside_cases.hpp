// Seeded inputs for `inside`, and a brute force to hold it against.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/search/detail/random.hpp>

namespace disccover::detail {

/// A simple polygon with wavy sides, about 2000 across, in whole numbers of thousandths.
Region wavy_polygon(std::size_t corners, Random& random);

/// Points of the container whose coordinates are multiples of 1/denominator, which is 1 or 10^k.
PointSet points_in(const Container& container, std::size_t count, long denominator, Random& random);

/// For at most 20 points in a polygon: the largest set of which no two share a homothet, from a
/// test of each pair. It uses no medial axis.
std::size_t largest_independent_set(const Enclosed& problem);

/// For at most 20 points: the fewest maximal discs, among those with a point on their rim.
std::size_t fewest_in_annulus(const Annulus& annulus, const PointSet& points);

}  // namespace disccover::detail
