#pragma once

#include <map>

#include <disccover/core/options.hpp>
#include <disccover/experiments/detail/sweep/claim.hpp>
#include <disccover/solvers/bounds/bounds.hpp>
#include <disccover/solvers/result.hpp>

namespace disccover::detail {

/// The engine's quantities for one input, each computed when it is first asked for.
class Quantities {
 public:
  Quantities(const std::string& input, Real radius, Options options);

  /// Throws `InputError` unless inputs of that kind have such a quantity.
  static void check_name(const std::string& name, bool of_points);

  std::optional<Range> operator()(const std::string& name);

  std::vector<std::pair<std::string, std::optional<Range>>> values;  ///< In the order asked.
  std::map<std::string, Certificate> certificates;

 private:
  std::optional<Range> of_region(const std::string& name, const Region& region);
  std::optional<Range> of_points(const std::string& name, const PointSet& set);

  Certificate::Input input_;
  Real radius_;
  Options options_;
  std::optional<Bounds> bounds_;
};

}  // namespace disccover::detail
