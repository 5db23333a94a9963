#pragma once

#include <disccover/experiments/sweep.hpp>
#include <disccover/io/detail/drawing.hpp>

namespace disccover::detail {

/// `sweep`, for every real value of one parameter. It also gives its plot, if asked.
SweepSummary sweep_continuously(const Sweep& question, const SweepOptions& options,
                                Plot* plot = nullptr);

}  // namespace disccover::detail
