// From what a format's reader found to the region or the points that were meant.
#pragma once

#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

/// `is_file` says whether `ReadOptions::on_file` hears of it.
Region region_of(Geometry geometry, const ReadOptions& options, bool is_file);
PointTable points_of(Geometry geometry, const ReadOptions& options, Wanted wanted, bool is_file);

}  // namespace disccover::detail
