#pragma once

#include <disccover/commands/detail/command.hpp>

namespace disccover::cli {

/// The command line as typed: what the library takes, and what concerns this front alone.
struct Arguments : detail::Command {
  std::string name;
  std::string certificate;

  std::vector<std::string> outputs;
  std::string export_proof;
  bool circles = false;
  bool show_type = false;
  bool json = false;
  bool quiet = false;
  std::optional<double> time_limit;
  std::uint64_t seed = 1;
  int threads = 0;

  // For `arrangement` and `grid`.
  std::optional<std::string> angle;
  std::optional<std::string> centre;
  std::optional<std::string> set;
  bool thresholds = false;

  // For `reproduce` and `sweep`.
  std::vector<std::string> names;
  std::string claim;
  std::vector<std::string> tiles;
  std::optional<double> case_time_limit;
  std::optional<std::string> tolerance;
  std::size_t sweep_discs = 0;
  bool sweeps_points = false;
  bool continuous = false;
  bool list = false;
  bool merges_sweeps = false;
};

/// Nothing once it has printed the help or the version. Throws `InputError` for bad usage.
std::optional<Arguments> parse_arguments(int count, char** words);

}  // namespace disccover::cli
