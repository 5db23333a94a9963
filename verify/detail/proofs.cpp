#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/verify/detail/proofs.hpp>
#include <disccover/verify/detail/types/rules.hpp>
#include <disccover/verify/detail/types/stream.hpp>

namespace disccover::detail {
namespace {

// With at most 2^27 points, sums of weights stay within 63 bits.
constexpr std::int64_t kMaxUnit = std::int64_t{1} << 32;

struct ProofCheck {
  const Region& region;
  const Need& need;
  const ProofContext& context;

  Fault operator()(Inequality inequality) const {
    const Measures measures(region);
    const std::optional<Integer> count = least_count(inequality, measures, need.radius);
    if (!count) return "the region is not of the kind that the inequality assumes";
    if (*count < need.count && region.curves() != nullptr && !measures.convex()) {
      // That count is for a polygon within the arcs. Sectors give at most 1 + 1.21 A/π.
      const Region around(std::get<std::vector<Polygon>>(region.shape()));
      Integer most = least_count(Inequality::kArea, Measures(around), need.radius).value_or(0);
      if (inequality == Inequality::kSectors) most = 2 + most * 121 / 100;
      if (most >= need.count)
        throw LimitError("undecided: a polygon within the region's arcs gives a smaller bound");
    }
    return check_reaches(*count >= need.count ? need.count : count->get_ui(), need.count);
  }

  Fault operator()(const Weights& proof) const {
    if (!proof.indices.empty())
      throw InputError("weights on a region lie on `points`, not `indices`");
    if (Fault fault = check_within(region, proof.points)) return fault;
    const auto weights = checked_weights(proof, proof.points.size());
    if (const auto* fault = std::get_if<std::string>(&weights)) return *fault;
    return check_reaches(
        weighted_bound(proof.points, std::get<0>(weights), proof.unit, need.radius), need.count);
  }

  Fault operator()(const Enclosing& proof) const {
    if (proof.points.size() < 2 || proof.points.size() > 3)
      return "an enclosing circle needs two or three points";
    if (Fault fault = check_within(region, proof.points)) return fault;
    Ring points;
    for (std::size_t i = 0; i < proof.points.size(); ++i) points.push_back(proof.points[i]);
    const Real least = least_enclosing_circle(convex_hull(points)).radius_squared;
    const Real squared = need.radius * need.radius;
    return check_reaches(
        std::size_t{(need.inclusive ? least > squared : least >= squared) ? 2U : 1U}, need.count);
  }

  Fault operator()(const Lines& proof) const {
    return check_reaches(lines_bound(region, proof, need.radius, need.count), need.count);
  }

  Fault operator()(const Types& proof) const {
    const std::optional<TypeShape> shape = shape_for_types(Measures(region));
    if (!shape) return "types need a disc, or a convex polygon with exact corners";
    if (need.count < 2) return proof.tree.empty() ? Fault() : "a count below 2 takes no tree";
    check_limit(need.count - 1, PartialType::kMostVertices, "discs in a proof by types");
    const Box<Real> box = bounding_box(region);
    const Real size = box.upper.x - box.lower.x + box.upper.y - box.lower.y;
    if (size > power(10, 50) * need.radius || size < power(10, -50) * need.radius)
      throw LimitError("undecided: a proof by types needs a shape from 1e-50 to 1e50 radii across");
    const TypeQuestion question = {*shape, static_cast<int>(need.count) - 1, need.radius,
                                   need.inclusive, proof.symmetry};
    if (!question.is_disc()) {
      check_limit(need.count - 1 + question.polygon().size(), PartialType::kMostVertices,
                  "sides and discs in a proof by types");
    } else if (!proof.tree.empty()) {
      return "a proof by types on a disc takes no tree";
    } else if (!types_can_take(question)) {
      if (need.radius >= question.disc_radius()) return "one disc of that radius covers";
      throw LimitError(
          fmt::format("undecided: a proof by types on a disc takes at most {} discs and rim joints",
                      PartialType::kMostVertices));
    }
    if (!proof.tree.empty()) {
      if (Fault fault = check_tree(question, proof); fault || context.stream == nullptr)
        return fault;
    }
    if (context.stream != nullptr) return context.stream->prove(question, context.place);
    for (const Exhaustion& earlier : context.finished) {
      if (earlier.closed() && earlier.question() == question) return std::nullopt;
    }
    auto options = extended<ExhaustOptions>(context.options);
    options.time_limit = Deadline::seconds_left();
    const Exhaustion found = exhaust(question, options);
    if (found.closed()) return std::nullopt;
    if (found.standing) return stands(found.standing->first);
    Deadline::check();
    throw LimitError("undecided: the check was stopped before every type was refuted");
  }

  Fault operator()(const BranchAndCut& /*proof*/) const {
    throw InputError("a proof by branch and cut needs a point set, or a region with sites");
  }

  Fault operator()(const Parts& proof) const {
    if (proof.scale) throw InputError("only parts of a region on the ground have a scale");
    if (Fault fault = check_parts(region, proof, need.radius)) return fault;
    std::size_t total = 0;
    for (std::size_t k = 0; k < proof.parts.size(); ++k) {
      const Part& part = proof.parts[k];
      ProofContext within = context;
      within.place.push_back(k + 1);
      if (const Fault fault = check_proof(part.region, {part.count, need.radius, need.inclusive},
                                          part.proof, within))
        return fmt::format("in part {}, {}", k + 1, *fault);
      total += std::min(part.count, need.count - total);
    }
    return check_reaches(total, need.count);
  }
};

}  // namespace

Fault check_proof(const Region& region, const Need& need, const Proof& proof,
                  const ProofContext& context) {
  return std::visit(ProofCheck{region, need, context}, proof);
}

std::variant<std::vector<std::int64_t>, std::string> checked_weights(const Weights& proof,
                                                                     std::size_t points) {
  std::vector<std::int64_t> weights =
      proof.weights.empty() ? std::vector<std::int64_t>(points, 1) : proof.weights;
  if (weights.size() != points || points >= (1U << 27))
    throw InputError("there must be one weight for each point");
  if (proof.unit < 1 || proof.unit > kMaxUnit)
    throw InputError("the unit of weight must be from 1 to 2^32");
  for (const std::int64_t weight : weights) {
    if (weight < 1 || weight > proof.unit) return "a weight is not from 1 to the unit";
  }
  return weights;
}

Fault check_reaches(const std::variant<std::size_t, std::string>& proved, std::size_t count) {
  if (const auto* fault = std::get_if<std::string>(&proved)) return *fault;
  if (std::get<0>(proved) >= count) return std::nullopt;
  return fmt::format("the proof gives a lower bound of {}, not {}", std::get<0>(proved), count);
}

Fault check_within(const Region& region, const PointSet& points) {
  const auto in_region = membership(region);
  const auto* regular = std::get_if<RegularPolygon>(&region.shape());
  if (regular != nullptr && exact_polygons(region)) regular = nullptr;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!in_region(points[i]) && !(regular != nullptr && contains(*regular, points[i])))
      return fmt::format("the point {} is not in the region", describe(points[i]));
  }
  return std::nullopt;
}

}  // namespace disccover::detail
