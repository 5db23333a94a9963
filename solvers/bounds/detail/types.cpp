#include <cmath>

#include <fmt/format.h>

#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/search/detail/types/type_linkage.hpp>
#include <disccover/solvers/bounds/detail/inscribed.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/bounds/detail/tuning.hpp>
#include <disccover/solvers/bounds/detail/types.hpp>
#include <disccover/verify/detail/types/walk.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::bounds;

// Walks a polygon's tree again, and keeps each stress in the shortest decimals that the checker
// takes.
class Scribe : TypeWalk {
 public:
  explicit Scribe(const TypeRules& rules) : TypeWalk(rules, true) {}

  /// Empty if it is too long.
  Types write() && {
    const PartialType root = rules().roots().at(0);
    const auto too_long = [&] { return bytes_ > kMostWrittenBytes; };
    Sketch sketch;
    const bool whole = is_refuted(root, sketch) || close(root, sketch, too_long);
    return whole && !too_long() ? std::move(proof_) : Types();
  }

 private:
  void on_divided(const TypeBranch& branch) override {
    proof_.tree.emplace_back(std::get<HoleEdge>(branch));
  }
  bool refutes(const PartialType& type, const RoughStress& stress) override {
    return keep(type, exact(stress));
  }
  bool refutes_finely(const PartialType& type, const FineStress& stress) override {
    return keep(type, std::get<Stress>(stress));
  }
  // A written tree has no such step.
  bool separates(std::size_t /*depth*/, const PartialType& /*type*/, const RoughStress& /*stress*/,
                 const Link& /*link*/) override {
    return false;
  }

  static Stress exact(const RoughStress& rough) {
    Stress stress = {{}, {}, std::vector<Real>()};
    for (const Vec<double>& force : rough.forces) stress.forces.push_back(from_doubles(force));
    for (const double x : rough.tangents) stress.tangents->push_back(Real::from_double(x));
    return stress;
  }

  bool keep(const PartialType& type, const Stress& stress) {
    Stress shorter = stress;
    for (long places = 2; places < 200 && stress.tensions.empty(); places += 1 + places / 3) {
      const Rational step = power(10, -places);
      for (std::size_t k = 0; k < stress.forces.size(); ++k)
        shorter.forces[k] = rounded(stress.forces[k], step);
      for (std::size_t k = 0; stress.tangents && k < stress.tangents->size(); ++k)
        (*shorter.tangents)[k] = rounded((*stress.tangents)[k], step);
      if (!rules().refutes_finely(type, shorter)) continue;
      bytes_ += (places + 6) * stress.forces.size() * (stress.tangents ? 4 : 2);
      return proof_.tree.emplace_back(std::move(shorter)), true;
    }
    if (stress.tensions.empty() || !rules().refutes_finely(type, stress)) return false;
    const FieldCoordinates field = in_common_field(stress.tensions).value();
    for (const std::vector<Rational>& row : field.coefficients) {
      for (const Rational& x : row) bytes_ += 3 * (x.get_str().size() + 6);
    }
    return proof_.tree.emplace_back(stress), true;
  }

  Types proof_;
  std::size_t bytes_ = 0;
};

}  // namespace

Exhaustion refute(const TypeQuestion& question, const ProofOptions& options, Bounding& bound,
                  Budget& budget) {
  const double sides = question.is_disc() ? 0 : static_cast<double>(question.polygon().size());
  const double node_work = kNodeWorkPerDisc * (question.discs + sides);
  auto limits = extended<ExhaustOptions>(budget.options());
  limits.proof = options;
  if (!budget.timed()) limits.most_nodes = static_cast<std::uint64_t>(budget.left() / node_work);
  Exhaustion found = exhaust(question, limits);
  budget.charge(node_work * static_cast<double>(found.nodes) + 1e-3);
  const std::string name = fmt::format("the proof for {} discs at radius {:.12g}", question.discs,
                                       to_double(question.radius));
  if (found.closed()) bound.finished.push_back(found);
  if (found.closed() && found.parts_from_log > 0)
    bound.notes.push_back(fmt::format(
        "{} of the {} parts of {} were checked by an earlier run; `verify` checks them all again",
        found.parts_from_log, found.parts, name));
  if (options.prove && !found.closed() && !found.standing)
    bound.notes.push_back(fmt::format("{} is unfinished: {} of its {} parts are closed", name,
                                      found.parts_closed,
                                      found.parts > 0 ? std::to_string(found.parts) : "many"));
  return found;
}

Types proof_of(const Exhaustion& closed, const ProofOptions& options) {
  if (!options.prove || closed.question().is_disc() || closed.parts > 0 ||
      closed.nodes > kMostWrittenNodes)
    return {};
  return Scribe(*make_rules(closed.question())).write();
}

std::vector<Point> centres_of(const Exhaustion& found) {
  auto [linkage, unit, origin] =
      TypeLinkage(found.question(), found.standing.value().first, found.standing->second);
  tighten(linkage, 12);
  for (Point& centre : linkage.centres) centre = origin + centre * unit;
  return std::move(linkage.centres);
}

std::optional<std::vector<Point>> improve_by_types(const Region& region, const Real& radius,
                                                   std::size_t most, const ProofOptions& options,
                                                   Bounding& bound, Budget& budget) {
  constexpr std::size_t kVertices = PartialType::kMostVertices;
  if (bound.count >= most || bound.count + 3 > kVertices || budget.spent()) return std::nullopt;
  const Measures measures(region);
  // About one corner for each disc on the rim.
  const auto rim = static_cast<std::size_t>(3 * std::sqrt(static_cast<double>(bound.count)));
  std::vector<TypeShape> shapes;
  if (const std::optional<Real> disc = measures.disc_radius()) {
    shapes.emplace_back(*disc);
  } else {
    for (Ring& polygon :
         inscribed_polygons(region, measures, rim, std::min(kMostSides, kVertices - bound.count)))
      shapes.emplace_back(std::move(polygon));
  }
  std::optional<Exhaustion> last;
  std::optional<std::vector<Point>> centres;
  // Each disc more costs hundreds of times as much, so the earlier steps are nearly free.
  std::size_t discs = options.shards > 1 ? most - 1 : std::max<std::size_t>(bound.count, 1);
  const auto is_whole = [&](const TypeQuestion& question) {
    return question.is_disc() ||
           (measures.convex() && measures.exact_area() == signed_area(question.polygon()));
  };
  for (auto shape = shapes.begin(); shape != shapes.end() && discs < most && !budget.spent();) {
    const TypeQuestion question = {*shape, static_cast<int>(discs), radius};
    if (!types_can_take(question)) break;
    Exhaustion found = refute(question, options, bound, budget);
    if (found.closed()) {
      last = std::move(found);
      ++discs;
      continue;
    }
    if (!found.standing) break;
    if (is_whole(question)) centres = centres_of(found);
    ++shape;
  }
  if (!last) return centres;
  const TypeQuestion& closed = last->question();
  const std::size_t count = closed.discs + 1;
  Proof proof = proof_of(*last, options);
  bound.offer(count, is_whole(closed) ? std::move(proof)
                                      : within(Region(closed.polygon()), count, std::move(proof)));
  return centres;
}

}  // namespace disccover::detail
