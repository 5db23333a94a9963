#pragma once

#include <map>

#include <disccover/solvers/setcover/detail/relaxation.hpp>

namespace disccover::detail {

/// Branches on whether two points share a disc, after Ryan and Foster: ruling out one disc gains
/// nothing, as many others are nearly the same. Strong branching picks the pair, among those that
/// gained most when they were last tried.
class Brancher {
 public:
  Brancher(const SetSystem& sets, const Terms& terms) : sets_(sets), is_plain_(terms.is_plain()) {}

  /// On live columns of which the solution, of that value, takes a fraction. None if it is whole.
  Branch choose(const Node& node, const Relaxation& relaxation, double value, Budget& budget);

 private:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;
  /// With the number of discs that the two points share, rounded up.
  [[nodiscard]] std::vector<std::pair<Pair, std::int32_t>> candidates(const Relaxation& relaxation,
                                                                      const Group& used,
                                                                      const Support& support) const;

  const SetSystem& sets_;
  bool is_plain_;
  std::map<Pair, double> scores_;
};

}  // namespace disccover::detail
