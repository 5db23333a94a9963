// The discs among which the annealing chooses. A family gives a start, proposes a disc for a missed
// element or in place of another, and lists a disc's members.
#pragma once

#include <functional>

#include <disccover/solvers/points/detail/nearest.hpp>
#include <disccover/solvers/points/detail/point_grid.hpp>
#include <disccover/solvers/setcover/detail/tree_search.hpp>

namespace disccover::detail {

/// Takes a disc, its members, and those of them that it is to serve first.
template <class Choice>
using AddDisc = std::function<void(Choice, const Group&, const Group&)>;

/// The sets of a system. The arguments must outlive it.
class ListedFamily {
 public:
  using Choice = std::uint32_t;

  ListedFamily(const SetSystem& sets, const Terms& terms)
      : sets_(sets), terms_(terms), holders_(sets.transposed()), is_used_up_(sets.size()) {}

  [[nodiscard]] std::size_t elements() const { return sets_.elements(); }
  /// Nominal seconds for a proposal.
  [[nodiscard]] static double work() { return 2e-8; }

  void start(const Objective& objective, const AddDisc<Choice>& add) const;
  void set_taken(Choice set, bool is_taken) { is_used_up_[set] = terms_.once && is_taken ? 1 : 0; }
  /// Those that are not taken, where each may be taken once.
  [[nodiscard]] Group all_others() const;

  std::optional<Choice> holding(std::uint32_t element, Random& random) const;
  std::optional<Choice> near(Choice set, Random& random) const {
    return holding(sets_[set][random.below(sets_[set].size())], random);
  }
  void members(Choice set, Group& to) const { to.assign(sets_[set].begin(), sets_[set].end()); }

 private:
  void start_within_capacity(const Objective& objective, const AddDisc<Choice>& add) const;

  const SetSystem& sets_;
  const Terms& terms_;
  SetSystem holders_;
  std::vector<char> is_used_up_;
};

/// Unit discs anywhere. Under a capacity, a disc has only the members nearest to its centre, enough
/// to fill it a few times. The arguments must outlive it.
class FreeFamily {
 public:
  struct Choice {
    Point2d centre;
    /// For a disc of the start: points that it holds, though perhaps with no margin.
    const Group* own = nullptr;
  };

  /// `groups` has the points of each disc of a plain cover.
  FreeFamily(const Points2d& positions, const Groups& groups, const Terms& terms);

  [[nodiscard]] std::size_t elements() const { return positions_.size(); }
  [[nodiscard]] double work() const { return 1.5e-7 * static_cast<double>(most_members_); }

  void start(const Objective& objective, const AddDisc<Choice>& add) const;
  static void set_taken(const Choice& /*disc*/, bool /*is_taken*/) {}
  [[nodiscard]] static std::vector<Choice> all_others() { return {}; }

  std::optional<Choice> holding(std::uint32_t element, Random& random) const;
  std::optional<Choice> near(const Choice& disc, Random& random) const;
  void members(const Choice& disc, Group& to) const;

 private:
  void add_within_capacity(Group group);
  [[nodiscard]] Point2d random_offset(const Point2d& from, double part, Random& random) const;

  const Points2d& positions_;
  const Terms& terms_;
  Groups groups_;
  std::optional<PointGrid> grid_;
  // Under a capacity.
  std::optional<Nearest> nearest_;
  std::size_t most_members_ = 0;
};

}  // namespace disccover::detail
