// How many discs hold each element, as discs come and go. It has the members of `Allocation`, for
// terms without a capacity.
#pragma once

#include <disccover/solvers/setcover/detail/pool.hpp>
#include <disccover/solvers/setcover/detail/set_cover.hpp>

namespace disccover::detail {

class Tally {
 public:
  /// The terms must outlive this.
  Tally(std::size_t elements, const Terms& terms, bool must_serve_all);

  [[nodiscard]] std::size_t size() const { return discs_.size(); }
  [[nodiscard]] const Group& missed() const { return missed_.members(); }
  [[nodiscard]] Amount missed_cost() const { return missed_cost_; }
  /// What would be lost with the disc. A mean element counts for 1.
  [[nodiscard]] double worth(std::uint32_t disc) const { return discs_[disc].worth; }
  [[nodiscard]] static Group owners() { return {}; }
  double take_work() { return std::exchange(work_, 0); }

  void add(const Group& members, std::span<const std::uint32_t> first = {});
  void serve_missed(Amount /*enough*/, const Budget& /*budget*/) {}
  void drop(std::uint32_t disc);
  bool drop_within(std::uint32_t disc, Amount allowed);
  std::uint32_t exchange(const Group& members, std::uint32_t weak, double tolerance,
                         Random& random);

 private:
  struct Disc {
    Group members;
    double worth = 0;
  };
  struct Element {
    std::int32_t spare = -1;  // The discs that hold it, less those that it needs.
    std::uint32_t discs = 0;  // The xor of their numbers.
    double value = 1;
  };

  [[nodiscard]] double worth_of_each(const Element& element) const;
  void change_worths(std::uint32_t element, double by);

  const Terms& terms_;
  double unfinished_part_;
  std::vector<Disc> discs_;
  std::vector<Element> elements_;
  Groups holders_;  // Of each element, unless each needs just one.
  Pool missed_;
  Amount missed_cost_ = 0;
  Group overlapped_;  // The discs that the last one made less useful.
  Group spare_;       // Memory for the next disc's members.
  double work_ = 0;
};

}  // namespace disccover::detail
