// Which disc serves which element under a capacity, as discs come and go.
#pragma once

#include <disccover/solvers/setcover/detail/pool.hpp>
#include <disccover/solvers/setcover/detail/set_cover.hpp>

namespace disccover::detail {

/// Room for an element is found along a chain of moves, as for a matching. Where all sizes are
/// equal and the search is not cut short, that finds room whenever there is any. The added discs
/// are numbered from 0, and when one is dropped the last takes its number.
class Allocation {
 public:
  /// With `must_serve_all`, elements that stay missed grow more urgent. Otherwise their urgency is
  /// their cost. The terms must have a capacity, and outlive this.
  Allocation(std::size_t elements, const Terms& terms, bool must_serve_all);

  [[nodiscard]] std::size_t size() const { return discs_.size() - kept_; }
  [[nodiscard]] const Group& missed() const { return missed_.members(); }
  [[nodiscard]] Amount missed_cost() const { return missed_cost_; }
  /// The urgency of what the disc serves. A mean element's is 1.
  [[nodiscard]] double worth(std::uint32_t disc) const { return discs_[kept_ + disc].worth; }
  /// What `Selection::owners` has.
  [[nodiscard]] const Group& owners() const { return owners_; }
  /// The nominal seconds since the last call.
  double take_work() { return 8e-9 * static_cast<double>(std::exchange(steps_, 0)); }

  /// Adds a disc that holds `members`. It serves those of `first` that are missed, while they fit.
  void add(const Group& members, std::span<const std::uint32_t> first);
  /// Seeks room for the missed elements among all the discs, until they cost no more than `enough`.
  void serve_missed(Amount enough, const Budget& budget);
  void drop(std::uint32_t disc);
  /// Drops the disc only if the missed elements then cost no more than `allowed`.
  bool drop_within(std::uint32_t disc, Amount allowed);
  /// Adds a disc and drops another, perhaps `weak`. Returns the number of that one, or if the
  /// exchange would lose more urgency than `tolerance`, undoes it and returns the new disc's.
  std::uint32_t exchange(const Group& members, std::uint32_t weak, double tolerance,
                         Random& random);

 private:
  static constexpr std::uint32_t kNone = Selection::kNoOwner;
  struct Disc {
    Group members;
    Group served = {};
    Amount room = 0;
    double worth = 0;
    bool is_open = true;
    // In the search for room: when it was reached, and the element that would come to it.
    std::uint64_t stamp = 0;
    std::uint32_t incoming = kNone;
  };

  void move(std::uint32_t element, std::uint32_t to);
  void move_along_chain(std::uint32_t element, std::uint32_t to);
  std::uint32_t place(std::uint32_t element, std::size_t most_discs);
  void place_all(const Group& elements, std::size_t most_discs);
  Group close(std::uint32_t slot);
  void undo();
  void erase(std::uint32_t slot);
  void press();

  const Terms& terms_;
  bool must_serve_all_;
  std::uint32_t kept_;
  std::vector<Disc> discs_;  // The kept ones first. A place here is a slot.
  Groups holders_;           // The slots of the discs that hold each element.
  Group owners_;
  Group places_;  // Of each element among those that its owner serves.
  std::vector<double> urgencies_;
  Pool missed_;
  Amount missed_cost_ = 0;
  double missed_urgency_ = 0;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> log_;  // Elements and their former owners.
  Group queue_;
  std::uint64_t clock_ = 0;
  std::size_t steps_ = 0;
};

/// What the elements cost that these sets do not serve. Under a capacity it fills in the owners,
/// and tries for a cost of `enough` or less.
Amount serve(const SetSystem& sets, const Terms& terms, Selection& selection, Amount enough,
             Budget& budget);

}  // namespace disccover::detail
