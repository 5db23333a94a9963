#pragma once

#include <map>

#include <disccover/core/options.hpp>
#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/experiments/detail/sweep/tiles.hpp>
#include <disccover/experiments/sweep.hpp>
#include <disccover/solvers/bounds/bounds.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>

namespace disccover::detail {

/// The engine's quantities for one input, each computed when it is first asked for.
class Quantities {
 public:
  Quantities(const Member& member, bool of_points, const Sweep& question, Options options);

  /// Throws `InputError` unless the family's inputs have such a quantity.
  static void check_name(const std::string& name, const Family& family);

  std::optional<Range> operator()(const std::string& name);

  std::vector<std::pair<std::string, std::optional<Range>>> values;  ///< In the order asked.
  std::map<std::string, Certificate> certificates;
  /// For each quantity that ranges over tiles, the first tile that reaches its count.
  std::map<std::string, std::string> best_tiles;
  std::string cover_type;  ///< Of the cover behind `least_radius`, where it has one.

 private:
  Range least_radius();
  std::optional<Range> of_region(const std::string& name, const Region& region);
  Range over_tiles(const std::string& name, const Region& region);
  std::optional<Range> of_points(const std::string& name, const PointSet& set);

  Certificate::Input input_;
  std::vector<Real> parameters_;
  Real radius_;
  std::size_t discs_;
  bool prove_;
  Options options_;
  std::vector<NamedTile> tiles_;
  std::map<std::size_t, Construction> placed_;  // By tile.
  std::optional<Bounds> bounds_;
};

}  // namespace disccover::detail
