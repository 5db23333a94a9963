// A command about discs as the user gave it. The command line and Python only fill this in, so they
// accept, refuse and report the same things.
#pragma once

#include <array>
#include <memory>

#include <disccover/core/options.hpp>
#include <disccover/io/read.hpp>

namespace disccover::detail {

/// One input: a file, "-", WKT or a named shape, or else rows that are already in memory.
struct Source {
  std::string name = {};
  std::shared_ptr<const PointTable> rows = {};
  /// For this input alone. They come before the command's own.
  std::string columns = {};
  std::string layer = {};
  std::string encoding = {};
  std::string ra_unit = {};

  explicit operator bool() const { return !name.empty() || rows != nullptr; }
  [[nodiscard]] bool has_options() const { return !(columns + layer + encoding).empty(); }
};

/// An option that was not given is empty, or false. Exact numbers are still text.
struct Command {
  // The inputs.
  Source region;
  Source container;
  Source shape;
  Source points;
  Source sites;
  Source keep;
  Source start;
  Source discs;  ///< To be checked.

  // How to read them. The first four describe the region or the points, and the rest every input.
  std::string columns;
  std::string layer;
  std::string id_column;
  std::string weight_column;
  std::string edges;
  std::string crs;
  std::string encoding;
  bool repair = false;
  bool ground = false;
  bool sky = false;
  std::string ra_unit;

  // The files that list the points.
  std::string assign;
  std::string uncovered;
  [[nodiscard]] bool lists_points() const { return !assign.empty() || !uncovered.empty(); }

  // What is asked.
  std::optional<std::string> radius;
  std::optional<std::size_t> count;  ///< Of discs.
  std::optional<std::string> share;
  std::optional<std::vector<std::string>> weights;  ///< In place of `weight_column`.
  std::optional<std::size_t> times;
  std::optional<std::string> capacity;
  bool centres_inside = false;

  // How to search.
  std::string method = "best";
  std::optional<std::string> tile;
  std::optional<std::string> lattice;
  std::optional<int> digits;
  std::optional<int> shifts;
  std::optional<int> alpha;
  bool polish = false;
  bool exact = false;
  bool prove = false;
  std::string journal;
  std::vector<std::string> merge;
  std::pair<std::size_t, std::size_t> shard = {1, 1};
};

/// Each input, by its name in both fronts.
inline constexpr std::array<std::pair<const char*, Source Command::*>, 8> kSources = {
    {{"region", &Command::region},
     {"container", &Command::container},
     {"points", &Command::points},
     {"sites", &Command::sites},
     {"keep", &Command::keep},
     {"start", &Command::start},
     {"discs", &Command::discs},
     {"shape", &Command::shape}}};

/// What a command needs of the command line or of Python while it runs.
struct Front {
  /// Hears of anything that was assumed, skipped or repaired.
  std::function<void(const std::string&)> note;
  /// Asked once the inputs are read, so that its time limit is what then remains.
  std::function<Options()> options;
};

}  // namespace disccover::detail
