// The CSV files that name points: which disc serves each, and those that none does.
#pragma once

#include <disccover/commands/detail/command.hpp>
#include <disccover/solvers/result.hpp>

namespace disccover::detail {

/// Each writes nothing unless the command names its file.
void write_assignment(const Command& command, const PointTable& table, const Cover& cover);
void write_uncovered(const Command& command, const PointTable& table,
                     const std::vector<std::size_t>& indices, const std::optional<Ground>& ground);

}  // namespace disccover::detail
