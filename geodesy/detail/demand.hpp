// What the points ask of the discs, beyond lying in one of them.
#pragma once

#include <disccover/core/detail/amount.hpp>
#include <disccover/geodesy/detail/holding.hpp>

namespace disccover::detail {

inline constexpr std::size_t kMaxTimes = 1000;

/// A point is *served* if it lies in `times` discs, or under a capacity if it is assigned to a disc
/// that holds it.
struct Demand {
  std::vector<Amount> weights = {};  ///< In units. Empty where each point weighs 1.
  Rational unit = 1;
  std::size_t times = 1;
  std::optional<Amount> capacity = {};  ///< In units, rounded down.

  /// Throws `InputError` for values that mean nothing, and `LimitError` for weights whose total
  /// has too many digits.
  static Demand of(std::size_t points, const std::vector<Real>* weights, std::size_t times,
                   const std::optional<Real>& capacity);
  /// By the claims of a certificate for that many points.
  static Demand of(std::size_t points, const std::vector<Claim>& claims);

  /// Whether any one disc serves all the points that it holds. Otherwise a second disc at the same
  /// centre may be of use, and a site takes only one.
  [[nodiscard]] bool is_plain() const { return times == 1 && !capacity; }
  [[nodiscard]] Amount weight(std::size_t point) const {
    return weights.empty() ? 1 : weights[point];
  }
  [[nodiscard]] Real value_of(Amount amount) const { return Real(to_integer(amount)) * unit; }
  /// The fewest units that weigh as much, or `kMaxAmount` + 1 if that is less.
  [[nodiscard]] Amount at_least(const Real& weight) const;
  /// The weight of so many points, without those listed.
  [[nodiscard]] Amount weight_without(std::size_t points,
                                      const std::vector<std::size_t>& left_out) const;
};

/// The points that equal discs do not serve, rising. Under a capacity, `assignment` has each
/// point's disc, or any greater number. The discs' loads are not checked here.
std::vector<std::size_t> unserved_points(const PointSet& points, const PointSet& centres,
                                         const Reach& reach, const Demand& demand,
                                         const std::vector<std::size_t>& assignment, Held how);
/// The same by a certificate's claims, for any discs. Its input must be a point set.
std::vector<std::size_t> unserved_points(const Certificate& certificate, Held how = Held::kSurely);

/// The points that are not surely served, where a certificate claims only a partial cover, or has
/// `failed` its check.
std::vector<std::size_t> left_out(const Certificate& certificate, bool failed = false);

}  // namespace disccover::detail
