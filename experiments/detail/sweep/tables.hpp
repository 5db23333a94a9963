// A sweep's cases as a table and a plot.
#pragma once

#include <disccover/experiments/detail/sweep/log.hpp>
#include <disccover/io/detail/drawing.hpp>

namespace disccover::detail {

/// Against the first of the parameters that are `moving`, or with none against the case's number.
Plot plot_of(const SweepLog& log, const std::vector<std::size_t>& moving,
             const std::vector<SweepSummary::TypeChange>& changes);

/// Fills in `csv`, `tex` and `plot`.
void tabulate(const SweepLog& log, const std::vector<std::size_t>& moving, SweepSummary& summary);

}  // namespace disccover::detail
