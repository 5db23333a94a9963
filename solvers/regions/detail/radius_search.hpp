#pragma once

#include <disccover/solvers/detail/request.hpp>
#include <disccover/solvers/regions/cover.hpp>
#include <disccover/solvers/regions/detail/centres_inside.hpp>

namespace disccover::detail {

/// Keeps the centres of least covering radius among those offered, and that radius rounded up.
class BestCentres {
 public:
  /// With `centres_inside`, each centre that is offered first moves into the region.
  BestCentres(Region region, int digits, bool centres_inside = false)
      : region_(std::move(region)),
        digits_(digits),
        allowed_(centres_inside ? std::make_shared<const AllowedCentres>(region_) : nullptr) {}

  void offer(PointSet centres);
  /// To that many digits beyond the radius's, where `unit` is near it.
  void offer_rounded(const std::vector<Point>& centres, const Real& unit, int spare_digits = 2);

  [[nodiscard]] const AllowedCentres* allowed() const { return allowed_.get(); }
  [[nodiscard]] const Real& radius() const { return radius_; }
  [[nodiscard]] const PointSet& centres() const { return centres_; }

 private:
  Region region_;
  int digits_;
  std::shared_ptr<const AllowedCentres> allowed_;
  Real radius_;
  PointSet centres_;
};

/// A short number near the least radius.
Real unit_for(const Region& region, std::size_t count);

/// The work that `search_radius` takes without a time limit.
double radius_work(std::size_t discs);

/// What `search_radius` looks for.
struct RadiusSearch {
  std::size_t discs = 0;
  int digits = RadiusOptions().digits;
  PointSet start = {};
  bool centres_inside = false;
  bool polish = false;  ///< Only the start is improved.
};
RadiusSearch radius_search_for(const Request& request);

/// No certificate holds the result yet.
BestCentres search_radius(const Region& region, const RadiusSearch& asked, const Options& options);

}  // namespace disccover::detail
