#pragma once

#include <disccover/solvers/regions/detail/free/terrain.hpp>

namespace disccover::detail {

/// `count` centres to descend from: mostly a stretched lattice, whose missing and surplus points
/// become defects; otherwise a symmetric or a random pattern.
Spots random_start(const Terrain& terrain, std::size_t count, Random& random);

/// Moves each centre from `first` on by up to `size` along each axis.
void jitter(Spots& centres, std::size_t first, double size, Random& random);

}  // namespace disccover::detail
