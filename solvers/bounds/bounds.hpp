// The bounds of Gul, Cohen and Haber, "Efficient covering of convex domains by congruent discs",
// and of Gul and Cohen, "Efficient covering of thin convex domains using congruent discs".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <disccover/core/options.hpp>
#include <disccover/core/region.hpp>

namespace disccover {

struct Bound {
  std::string name;
  std::optional<Integer> discs;  ///< Nothing where the assumption fails.
  std::string source;
  std::string assumes;
};

/// On the fewest discs that cover. docs/commands.md names each bound and gives its formula.
struct Bounds {
  std::vector<Bound> upper;
  std::vector<Bound> lower;
  Real sine_of_beta;  ///< For the narrowest strip around the region.
  double beta_degrees = 0;
  /// Theorem 3, for a convex region: A/L < 1/π gives a row cover, and A/L >= 2 rules one out.
  std::optional<bool> row_by_ratio;

  /// Throws `std::out_of_range` for an unknown name.
  const std::optional<Integer>& operator[](std::string_view name) const;
};

/// Throws `InputError` for an empty region.
Bounds bounds(const Region& region, const Real& radius);
/// Also the lower bounds that take a search: `parts`, `weights` and `types`.
Bounds bounds(const Region& region, const Real& radius, const Options& options);

}  // namespace disccover
