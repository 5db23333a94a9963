// Each element sends its size to the sets that have it. By Hall's theorem, what cannot get through
// starts at elements that need more than their sets can take: the source's side of a least cut.

// GCC gives a false alarm about the optional values in Boost's edge iterators.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#pragma GCC diagnostic pop

#include <disccover/core/detail/disjoint_sets.hpp>
#include <disccover/solvers/setcover/detail/overloads.hpp>
#include <disccover/solvers/setcover/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::setcover;

class FlowNetwork {
 public:
  /// The source and the sink come after that many other nodes.
  explicit FlowNetwork(std::size_t nodes) : source(nodes), sink(nodes + 1), graph_(nodes + 2) {}

  const std::size_t source;
  const std::size_t sink;

  void join(std::size_t from, std::size_t to, double capacity) {
    const Edge forth = boost::add_edge(from, to, graph_).first;
    const Edge back = boost::add_edge(to, from, graph_).first;
    graph_[forth] = {std::llround(capacity * 0x1p20), 0, back};
    graph_[back] = {0, 0, forth};
  }

  /// Whether each node is on the source's side of a least cut.
  std::vector<char> cut() {
    const auto index = boost::get(boost::vertex_index, graph_);
    std::vector<boost::default_color_type> colours(sink + 1);
    boost::boykov_kolmogorov_max_flow(
        graph_, boost::get(&Arc::capacity, graph_), boost::get(&Arc::residual, graph_),
        boost::get(&Arc::reverse, graph_),
        boost::make_iterator_property_map(colours.begin(), index), index, source, sink);
    std::vector<char> sides;
    for (const auto colour : colours) sides.push_back(colour == boost::black_color ? 1 : 0);
    return sides;
  }

 private:
  using Edge =
      boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>::edge_descriptor;
  struct Arc {
    long long capacity = 0;
    long long residual = 0;
    Edge reverse;
  };
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Arc> graph_;
};

// Elements of the value 0 are left out.
void add_overloads(const SetSystem& sets, const Terms& terms, const std::vector<double>& solution,
                   const std::vector<std::int64_t>& values, double capacity, Budget& budget,
                   std::vector<Overload>& found) {
  std::vector<std::pair<std::span<const std::uint32_t>, double>> taken;
  for (std::size_t s = 0; s < sets.size(); ++s) {
    if (solution[s] > 0) taken.emplace_back(sets[s], solution[s]);
  }
  for (const Group& kept : terms.kept) taken.emplace_back(kept, 1);
  const std::size_t count = values.size();
  FlowNetwork network(count + taken.size());
  for (std::size_t e = 0; e < count; ++e) {
    const double served = std::max(0.0, 1 - solution[sets.size() + e]);
    network.join(network.source, e, static_cast<double>(values[e]) * served * (1 - 1e-5));
  }
  for (std::size_t k = 0; k < taken.size(); ++k) {
    const auto& [members, copies] = taken[k];
    for (const std::uint32_t e : members) {
      if (values[e] > 0) network.join(e, count + k, static_cast<double>(values[e]) * copies);
    }
    network.join(count + k, network.sink, capacity * copies);
    budget.charge(5e-7 * static_cast<double>(members.size()));
  }
  const std::vector<char> is_short = network.cut();

  // Groups that share no full set give stronger rows apart than together.
  DisjointSets groups(count);
  for (std::size_t k = 0; k < taken.size(); ++k) {
    std::optional<std::uint32_t> first;
    for (const std::uint32_t e : taken[k].first) {
      if (is_short[count + k] != 0 && is_short[e] != 0)
        groups.join(*(first = first.value_or(e)), e);
    }
  }
  for (Group& group : groups.groups()) {
    if (group.size() == 1) continue;
    Overload& overload = found.emplace_back(Overload{std::move(group), {}});
    for (const std::uint32_t e : overload.elements) overload.values.push_back(values[e]);
  }
}

}  // namespace

std::vector<Overload> overloads(const SetSystem& sets, const Terms& terms,
                                const std::vector<double>& solution, Budget& budget) {
  const Amount capacity = terms.capacity.value();
  const double scale = std::min(1.0, kFinestCapacity / static_cast<double>(capacity + 1));
  std::vector<Overload> found;
  std::vector<std::int64_t> values;
  for (const Amount size : terms.sizes)
    values.push_back(static_cast<std::int64_t>(static_cast<double>(size) * scale));
  add_overloads(sets, terms, solution, values, static_cast<double>(capacity) * scale, budget,
                found);
  // Weights alone would let heavy points be split among discs.
  for (int fit = 1; fit <= kMostHeavyPoints && found.empty(); ++fit) {
    for (std::size_t e = 0; e < values.size(); ++e)
      values[e] = terms.sizes[e] * (fit + 1) > capacity ? 1 : 0;
    if (std::ranges::count(values, 1) > fit)
      add_overloads(sets, terms, solution, values, fit, budget, found);
  }
  return found;
}

}  // namespace disccover::detail
