// Most types fall to a few Newton steps in doubles. A complete type whose least radius is very near
// the one asked gets its programme solved, to ever more digits, and at last exactly.
#include <disccover/algebra/error.hpp>
#include <disccover/search/detail/linkage/stationary.hpp>
#include <disccover/search/detail/types/advisers.hpp>
#include <disccover/search/detail/types/branching.hpp>
#include <disccover/search/detail/types/least_waste.hpp>
#include <disccover/search/detail/types/tuning.hpp>
#include <disccover/search/detail/types/type_linkage.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::types;

class PolygonAdviser : public Adviser {
 public:
  PolygonAdviser(const TypeQuestion& question, bool pressure)
      : question_(question), solver_(question, pressure) {}

  const RoughStress* propose(const PartialType& type, Sketch& sketch) override {
    solver_.extend(type, sketch);
    return solver_.relax(type, sketch, type.holes() > 0 ? kSteps : kStepsWhenComplete);
  }

  [[nodiscard]] bool seem_apart(const PartialType& type, const Sketch& sketch,
                                CellPair cells) const override {
    return are_far_apart(type, sketch, cells, kPolygonApart);
  }

  const RoughStress* propose_link(const PartialType& type, Sketch& sketch, Link& link) override {
    return solver_.relax(type, sketch, kLinkSteps, &link);
  }

  void insist(const PartialType& type, Sketch& sketch,
              const std::function<bool(const FineStress&)>& accept) override {
    for (const auto* points : {&sketch.centres, &sketch.joints}) {
      for (const Vec<double>& p : *points) {
        if (!(squared_length(p) < 1e200))
          throw LimitError("undecided: the polygon is too large for doubles, beside the radius");
      }
    }
    auto [linkage, unit, origin] = TypeLinkage(question_, type, sketch);
    const Real radius = question_.radius / unit;
    const auto offer = [&, &programme = linkage](const Equilibrium& end) {
      return accept(Stress{forces_of(programme, end), {}, {}});
    };
    Equilibrium end;
    const double excess = tighten(linkage, 12, &end) / to_double(radius) - 1;
    if (excess < -kRoughError || offer(end)) return;
    // Between two ends, what a balanced stress lacks is not digits.
    if (accept(Stress{balanced_forces_of(linkage, end), {}, {}}) || !question_.ends.empty()) return;
    bool tied = false;
    if (const std::optional<Equilibrium> fine =
            StationaryPoint(linkage, end, false).refined(kFineBits)) {
      if (offer(*fine)) return;
      tied = abs(fine->longest_squared - radius * radius) < power(2, 16 - kFineBits);
    }
    if (tied && (question_.inclusive || offer_exact(linkage, unit, accept))) return;
    // The stressed bars were misjudged, as happens where some tensions are tiny.
    for (const int digits : {30, 105}) {
      tighten(linkage, digits, &end);
      if (offer(end) || end.longest_squared < radius * radius) return;
    }
  }

  std::optional<TypeBranch> choose(const PartialType& type, const Sketch& sketch) override {
    if (type.holes() == 0) return std::nullopt;
    return edge_to_branch_on(type, sketch,
                             sketch.cuts_parts ? kPolygonScoreForParts : kPolygonScore);
  }

 private:
  bool offer_exact(const Linkage& linkage, const Real& unit,
                   const std::function<bool(const FineStress&)>& accept) const {
    const Point axis = (question_.polygon()[1] - question_.polygon()[0]) / unit;
    return offer_exact_optimum(linkage, axis, [&](const ExactOptimum& optimum) {
      Stress stress = exact_stress(linkage, optimum);
      for (Point& bar : stress.forces) bar = bar * unit;
      return accept(stress);
    });
  }

  TypeQuestion question_;
  LeastWaste solver_;
};

}  // namespace

std::unique_ptr<Adviser> make_polygon_adviser(const TypeQuestion& question, bool pressure) {
  return std::make_unique<PolygonAdviser>(question, pressure);
}

}  // namespace disccover::detail
