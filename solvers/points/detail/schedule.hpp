// How the drivers for points share their budget among their phases. All of that is decided here and
// in schedule.cpp. A poor choice costs time or discs, never soundness.
#pragma once

#include <disccover/solvers/detail/request.hpp>
#include <disccover/solvers/points/detail/surface.hpp>

namespace disccover::detail {

/// For `cover_points`. Each budget is for one phase, and must not outlive this.
class PointsSchedule {
 public:
  PointsSchedule(const Request& request, const PointSurface& surface);

  /// For steps that cannot be cut short, or that end by themselves.
  [[nodiscard]] const Budget& whole() const { return whole_; }
  /// Keeps time back for checking and writing that many discs, or a proof whose candidate discs
  /// took so long to list. The check lists them again.
  void reserve_for_discs(std::size_t count);
  void reserve_for_proof(double listing_seconds) { whole_.reserve(kRelisting * listing_seconds); }
  /// It is 0 without a time limit.
  [[nodiscard]] double seconds_left() const { return whole_.options().time_limit.value_or(0); }

  /// Whether the search has nearly all the time, and is followed by a brief proof at most.
  [[nodiscard]] bool search_stands_alone() const { return stands_alone_; }

  Budget search();
  /// The first weights' part of that.
  Budget first_weights(Budget& search, std::size_t discs) const;
  /// The part for a plain cover, where the demand is more.
  Budget plain_cover(Budget& search) const;
  /// Whether there is time to list the candidate discs, where that takes so much work.
  [[nodiscard]] bool affords_listing(double work) const;
  Budget weights_on_listing();
  /// For each of so many searches for weights. One part more is left for checking what they find.
  static double work_of_each(const Budget& weights, std::size_t searches) {
    return weights.left() / static_cast<double>(searches + 1);
  }
  Budget search_of_listing();
  Budget branch_and_cut();
  Budget integer_solver();

 private:
  static constexpr double kRelisting = 1.3;

  const Request& request_;
  Budget whole_;
  double size_;  // In points.
  double search_work_;
  bool is_exact_surface_;
  bool stands_alone_;
};

/// For `solve_p_centre`.
class PCentreSchedule {
 public:
  PCentreSchedule(const Request& request, const PointSurface& surface);

  /// Its phases, in order. Each takes a part of what the earlier ones have left.
  Budget& whole() { return whole_; }
  Budget first_layouts(bool searches_all);
  Budget first_relaxation();
  Budget first_search();
  Budget bound(bool searches_all);
  Budget second_relaxation();

 private:
  Budget whole_;
  std::size_t points_;
  bool proves_;
};

/// For `cover_from_sites`.
class SitesSchedule {
 public:
  explicit SitesSchedule(const Request& request);

  Budget search();
  Budget proof();

 private:
  Budget whole_;
  bool proves_;
};

}  // namespace disccover::detail
