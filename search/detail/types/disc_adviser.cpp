// Most types on a disc fall to a few Newton steps, once the arcs of their stressed rim joints are
// short enough. Halving alone would never reach a type's least radius, so a complete type that is
// near the radius asked has its optimum found, and the tensions there are offered as an energy.
#include <disccover/algebra/interval.hpp>
#include <disccover/search/detail/linkage/stationary.hpp>
#include <disccover/search/detail/types/advisers.hpp>
#include <disccover/search/detail/types/branching.hpp>
#include <disccover/search/detail/types/disc_waste.hpp>
#include <disccover/search/detail/types/least_stretch.hpp>
#include <disccover/search/detail/types/type_linkage.hpp>

namespace disccover::detail {

struct LocalOptimum {
  /// The type covers, or ties in a way that cannot be refuted.
  bool stands = false;
  std::shared_ptr<const EnergyStress> stress = nullptr;
  /// The sum of the arcs' squared lengths when that was last offered.
  double offered_at = HUGE_VAL;
};

namespace {

using namespace tuning::types;

// Newton's method may have let the rim joints leave their way round the circle.
bool winds_once(const std::vector<Point>& joints, int rim) {
  double total = 0;
  for (int j = 0; j < rim; ++j) {
    const Vec<double> turn = unrotate(to_double(joints[(j + 1) % rim]), to_double(joints[j]));
    total += std::atan2(turn.y, turn.x);
  }
  return std::fabs(total - 2 * std::numbers::pi) < 1;
}

// A tension that only the barrier keeps above zero would give a loose joint a say in the curvature.
std::shared_ptr<const EnergyStress> energy_of(std::vector<Real> tensions,
                                              const std::vector<Point>& joints, int rim,
                                              double least_tension) {
  for (Real& tension : tensions) {
    if (least_tension > 0 && to_double(tension) < least_tension) tension = 0;
  }
  return std::make_shared<EnergyStress>(
      EnergyStress{std::move(tensions), {joints.begin(), joints.begin() + rim}});
}

class DiscAdviser : public Adviser {
 public:
  DiscAdviser(const TypeQuestion& question, bool pressure)
      : question_(question), solver_(question, pressure), complete_(solver_.circle_radius()) {}

  const RoughStress* propose(const PartialType& type, Sketch& sketch) override {
    solver_.extend(type, sketch);
    // For a complete type, tensions would have to grow without bound to outweigh any pressure.
    return type.holes() > 0 ? solver_.relax(type, sketch, kDiscSteps)
                            : complete_.relax(type, sketch);
  }

  [[nodiscard]] bool seem_apart(const PartialType& type, const Sketch& sketch,
                                CellPair cells) const override {
    return are_far_apart(type, sketch, cells, kDiscApart);
  }

  const RoughStress* propose_link(const PartialType& type, Sketch& sketch, Link& link) override {
    return solver_.relax(type, sketch, kLinkSteps, &link);
  }

  void insist(const PartialType& type, Sketch& sketch,
              const std::function<bool(const FineStress&)>& accept) override {
    if (!sketch.optimum && relative_loss(sketch) < kLossBeforeOptimum)
      sketch.optimum = std::make_shared<LocalOptimum>(optimum_of(type, sketch));
    if (!sketch.optimum || !sketch.optimum->stress) return;
    // The check of an energy is slow, and passes only on short arcs.
    double size = 0;
    for (const RimArc arc : type.arcs()) size += std::pow(arc.to - arc.from, 2);
    if (size > kShrinkBeforeEnergy * sketch.optimum->offered_at) return;
    sketch.optimum = std::make_shared<LocalOptimum>(
        LocalOptimum{sketch.optimum->stands, sketch.optimum->stress, size});
    accept(*sketch.optimum->stress);
  }

  std::optional<TypeBranch> choose(const PartialType& type, const Sketch& sketch) override {
    if (type.holes() > 0) {
      if (const auto halving = arc_worth_halving(type, sketch, solver_.circle_radius()))
        return *halving;
      return edge_to_branch_on(type, sketch, kDiscScore);
    }
    if (sketch.optimum && sketch.optimum->stands) return std::nullopt;
    // The energy's bound also needs short arcs where the last stress lost nothing.
    const auto worth = [&](int j) {
      const double length = step_angle().mid * (type.arcs()[j].to - type.arcs()[j].from);
      return sketch.rim[j].loss + kLossPerSquaredArc * length * length;
    };
    int best = 1;
    for (int j = 2; j < type.rim(); ++j) best = worth(j) > worth(best) ? j : best;
    if (type.arcs()[best].to - type.arcs()[best].from < kShortestArc) return std::nullopt;
    return Halving{best};
  }

 private:
  // About the part of the radius that the last stress lost to the arcs.
  static double relative_loss(const Sketch& sketch) {
    double loss = 0;
    for (const Sketch::OnRim& joint : sketch.rim) loss += joint.loss;
    return loss;
  }

  [[nodiscard]] LocalOptimum optimum_of(const PartialType& type, const Sketch& sketch) const {
    Linkage linkage = TypeLinkage(question_, type, sketch).linkage;
    const Interval part = Interval(question_.radius, 2 * kFineBits) /
                          Interval(question_.disc_radius(), 2 * kFineBits);
    const Real squared = (part * part).lower();
    const auto offer = [&](const Equilibrium& at, double least_tension) {
      return LocalOptimum{.stands = at.longest_squared < squared,
                          .stress = energy_of(at.tensions, at.joints, type.rim(), least_tension)};
    };
    Equilibrium end;
    const double excess = tighten(linkage, 12, &end) * solver_.circle_radius() - 1;
    if (!winds_once(end.joints, type.rim())) return {};
    if (excess < -kRoughError) return {.stands = true};
    if (excess > kExcessForDoubles) return offer(end, kLeastRoughTension);
    const std::optional<Equilibrium> fine = StationaryPoint(linkage, end, false).refined(kFineBits);
    if (!fine) {  // The stressed bars were misjudged, as happens where some tensions are tiny.
      tighten(linkage, 30, &end);
      return offer(end, kLeastRoughTension * kLeastRoughTension);
    }
    if (abs(fine->longest_squared - squared) > power(2, 16 - kFineBits)) return offer(*fine, 0);
    LocalOptimum tied;
    tied.stands = question_.inclusive ||
                  !offer_exact_optimum(linkage, {1, 0}, [&](const ExactOptimum& exact) {
                    tied.stress = energy_of(exact_stress(linkage, exact).tensions, exact.joints,
                                            type.rim(), 0);
                    return true;
                  });
    return tied;
  }

  TypeQuestion question_;
  DiscWaste solver_;
  LeastStretch complete_;
};

}  // namespace

std::unique_ptr<Adviser> make_disc_adviser(const TypeQuestion& question, bool pressure) {
  return std::make_unique<DiscAdviser>(question, pressure);
}

}  // namespace disccover::detail
