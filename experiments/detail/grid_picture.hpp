#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/core/options.hpp>
#include <disccover/io/detail/drawing.hpp>
#include <disccover/solvers/grid/grid.hpp>

namespace disccover::detail {

/// The disc at `centre` with a least set of grid discs, and the cell coloured by the number needed.
Drawing draw_grid(const Gram& lattice, const Real& radius, const Point& centre,
                  const Options& options);

/// N against r.
Drawing draw_thresholds(const std::vector<GridThreshold>& thresholds, const std::string& title);

}  // namespace disccover::detail
