#include <algorithm>
#include <chrono>
#include <deque>

#include <fmt/format.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/detail/out_of_time.hpp>
#include <disccover/verify/detail/types/exhaust.hpp>
#include <disccover/verify/detail/types/parts.hpp>

namespace disccover::detail {
namespace {

// A long proof is cut into about this many parts, for threads, shards and the log.
constexpr std::size_t kParts = 2048;

}  // namespace

Exhaustion exhaust(const TypeQuestion& question, const ExhaustOptions& options) {
  Exhaustion result;
  result.question_ = question;
  const auto start = std::chrono::steady_clock::now();
  const std::unique_ptr<const TypeRules> rules = make_rules(question);
  TypeWalk walk(*rules, options.pressure);
  std::deque<TypeNode> parts;
  bool whole = true;  // Every type that is not refuted completes one of the parts.
  try {
    const Deadline deadline(options.time_limit, options.cancel);
    for (const PartialType& root : rules->roots()) {
      Sketch sketch;
      sketch.cuts_parts = true;
      if (!walk.is_refuted(root, sketch)) parts.push_back({root, sketch});
    }
    for (; whole && !parts.empty() && parts.size() < kParts; parts.pop_front()) {
      whole = walk.nodes < options.most_nodes &&
              walk.branch(parts[0].type, parts[0].sketch,
                          [&](const PartialType& child, const Sketch& sketch) {
                            return parts.push_back({child, sketch}), true;
                          });
    }
  } catch (const OutOfTime&) {
    whole = false;
  }
  result.nodes = walk.nodes;
  if (walk.standing) result.standing = {walk.standing->type, walk.standing->sketch};
  if (!whole) return result;
  result.parts = parts.size();
  for (TypeNode& part : parts) part.sketch.cuts_parts = false;
  ExhaustOptions rest = options;
  rest.most_nodes -= std::min(options.most_nodes, walk.nodes);
  if (rest.time_limit)
    *rest.time_limit -=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  result.closed_ = parts.empty() || close_parts(*rules, parts, rest, result);
  return result;
}

std::string stands(const PartialType& type) {
  return fmt::format("no stress refutes a type of {} discs, which seems to cover", type.cells());
}

Fault check_tree(const TypeQuestion& question, const Types& proof) {
  const std::unique_ptr<const TypeRules> rules = make_rules(question);
  std::size_t next = 0;
  const std::function<bool(const PartialType&)> close = [&](const PartialType& type) {
    if (rules->rules_out(type)) return true;
    if (++next > proof.tree.size()) return false;
    const auto& step = proof.tree[next - 1];
    if (const auto* stress = std::get_if<Stress>(&step))
      return rules->refutes_finely(type, *stress);
    const HoleEdge edge = std::get<HoleEdge>(step);
    return type.has_edge(edge) && type.for_each_child(edge, question.discs, close);
  };
  if (close(rules->roots().at(0)))
    return next == proof.tree.size() ? Fault() : "the tree has steps to spare";
  if (next > proof.tree.size()) return "the tree ends before every type is refuted";
  return fmt::format("step {} {}", next,
                     std::holds_alternative<Stress>(proof.tree[next - 1])
                         ? "does not refute its type"
                         : "names no edge of a hole");
}

}  // namespace disccover::detail
