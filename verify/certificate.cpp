// Sends each claim to its check. docs/certificate.md says what each means.
#include <numeric>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/homothet.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/shown.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/claims.hpp>
#include <disccover/verify/detail/ground.hpp>
#include <disccover/verify/detail/point_bounds.hpp>
#include <disccover/verify/detail/proofs.hpp>
#include <disccover/verify/detail/statements.hpp>
#include <disccover/verify/detail/types/stream.hpp>

namespace disccover {
namespace {

using detail::Amount;
using detail::claim_of;
using detail::Fault;

void require(bool condition, const char* message) {
  if (!condition) throw InputError(message);
}

template <class T>
bool has(const std::vector<Claim>& claims) {
  return std::any_of(claims.begin(), claims.end(),
                     [](const Claim& c) { return std::holds_alternative<T>(c); });
}

class Checker {
 public:
  Checker(const Certificate& certificate, detail::ProofContext context, bool as_written)
      : certificate_(certificate),
        context_(std::move(context)),
        as_written_(as_written),
        region_(std::get_if<Region>(&certificate.input)),
        points_(std::get_if<PointSet>(&certificate.input)),
        enclosed_(std::get_if<Enclosed>(&certificate.input)),
        grid_(std::get_if<Grid>(&certificate.input)),
        discs_(&certificate.discs),
        partial_(claim_of<PartialCoverClaim>(certificate.claims)) {
    require(!certificate.claims.empty(), "the certificate claims nothing");
    require(grid_ != nullptr || partial_ != nullptr || has<CoverClaim>(certificate.claims),
            "the certificate claims no cover");
    require(grid_ == nullptr || discs_->size() == 0, "a grid certificate holds no discs");
    require(partial_ == nullptr || !certificate.ground || certificate.ground->patches.empty(),
            "a partial cover on the ground has no patches");
    require(!certificate.ground || region_ != nullptr || points_ != nullptr,
            "only regions and points lie on the ground");
    if (const auto* kept = claim_of<KeptClaim>(certificate.claims))
      restrictions_.kept = &kept->centres;
    if (const auto* sites = claim_of<SitesClaim>(certificate.claims))
      restrictions_.sites = &sites->sites;
    if (enclosed_ != nullptr) prepare_enclosed();
    if (has<PointWeightsClaim>(certificate.claims) || has<TimesClaim>(certificate.claims) ||
        has<CapacityClaim>(certificate.claims)) {
      require(is_point_set() && (!certificate.ground || certificate.ground->patches.empty()),
              "`point_weights`, `times` and `capacity` need a point set, and no patches");
      demand_ = detail::Demand::of(points_->size(), certificate.claims);
    }
  }

  Verdict run() {
    Verdict verdict = {true, {}, {}};
    if (grid_ == nullptr) verdict.cover = cover_ = check_discs();
    for (std::size_t i = 0; i < certificate_.claims.size() && verdict.holds; ++i) {
      context_.place = {i + 1};
      if (const Fault fault = std::visit(*this, certificate_.claims[i])) {
        verdict.holds = false;
        verdict.refuted =
            std::visit([&](const auto& claim) { return is_false(claim); }, certificate_.claims[i]);
        verdict.reason = fmt::format("claim {} is {}: {}", i + 1,
                                     verdict.refuted ? "false" : "not proved", *fault);
      }
    }
    if (verdict.holds && !as_written_) verdict.statements = detail::statements_of(certificate_);
    return verdict;
  }

  Fault operator()(const CoverClaim& claim) const {
    require(grid_ == nullptr, "a grid certificate cannot claim a cover");
    if (!cover_.covered)
      return fmt::format("the point {} {} covered{}", detail::describe(cover_.witness.value()),
                         surely_misses() ? "is not" : "is too near a rim to count as",
                         demand_.capacity    ? " by a disc that it is assigned to"
                         : demand_.times > 1 ? fmt::format(" {} times", demand_.times)
                                             : "");
    if (enclosed_ != nullptr && !has<ContainedClaim>(certificate_.claims))
      return "nothing claims that the shapes lie in the container";
    return check_count(claim.count, claim.radius);
  }

  Fault operator()(const PartialCoverClaim& claim) const {
    require(is_point_set(), "`partial_cover` needs a point set");
    require(claim.radius >= 0, "a radius must not be negative");
    if (held(claim, cover_.uncovered) < amount_in(claim))
      return fmt::format("the discs hold {}{}{}, not {}", claim.weight ? "a weight of " : "",
                         detail::shown(held(claim, cover_.uncovered)),
                         claim.weight ? "" : " points", detail::shown(amount_in(claim)));
    return check_count(claim.count, claim.radius);
  }

  // These two only say what the other claims mean.
  Fault operator()(const PointWeightsClaim& /*claim*/) const { return std::nullopt; }
  Fault operator()(const TimesClaim& claim) const {
    require(claim.times > 1, "`times` must be at least 2");
    return std::nullopt;
  }

  Fault operator()(const CapacityClaim& claim) const {
    return detail::check_capacity(discs_->size(), claim.assignment, demand_);
  }

  Fault operator()(const KeptClaim& claim) const {
    require(region_ != nullptr || is_point_set(), "`kept` needs a region or a point set");
    return detail::check_kept(*discs_, claim.centres);
  }

  Fault operator()(const SitesClaim& claim) const {
    require(region_ != nullptr || is_point_set(), "`sites` needs a region or a point set");
    if (certificate_.ground) detail::GeoSet::of(claim.sites);  // Refuses what cannot be degrees.
    return detail::check_sites(*discs_, restrictions_.kept_count(), claim.sites,
                               !demand_.is_plain());
  }

  Fault operator()(const CentresInsideClaim& /*claim*/) const {
    require(region_ != nullptr, "`centres_inside` needs a region");
    return detail::check_centres_inside(*discs_, restrictions_.kept_count(), *region_);
  }

  Fault operator()(const PointsBoundClaim& claim) const {
    require(is_point_set(), "a bound on the points held needs a point set");
    require(claim.radius > 0, "a lower bound's radius must be positive");
    require(claim.discs + 1 != 0 && claim.points + 1 != 0,
            "a bound on the points held is too large");
    // Weights are whole numbers of units, so to hold more is to hold a unit more.
    const Amount more =
        claim.weight
            ? demand_.at_least((Real(floor(*claim.weight / demand_.unit)) + 1) * demand_.unit)
            : Amount{claim.points} + 1;
    return check_points({claim.discs + 1, claim.radius, true}, more, claim.weight.has_value(),
                        claim.proof);
  }

  Fault operator()(const MostPointsClaim& /*claim*/) const {
    for (const Claim& other : certificate_.claims) {
      const auto* upper = std::get_if<PointsBoundClaim>(&other);
      if (upper != nullptr && is_point_set() && partial_ != nullptr &&
          upper->discs >= discs_->size() && upper->radius == partial_->radius &&
          amount_in(*upper) <= held(*upper, cover_.uncovered))
        return std::nullopt;
    }
    return "no bound on the points held is met, at the discs' count and radius";
  }

  Fault operator()(const ContainedClaim& /*claim*/) const {
    require(enclosed_ != nullptr, "`contained` needs a container");
    return detail::check_contained(*enclosed_, *discs_);
  }

  Fault operator()(const LowerBoundClaim& claim) const {
    require(grid_ == nullptr, "a grid certificate cannot claim a lower bound");
    require(claim.radius.has_value() == (enclosed_ == nullptr),
            "a lower bound has a radius, except in a container");
    require(!claim.radius || *claim.radius > 0, "a lower bound's radius must be positive");
    return check_need({claim.count, claim.radius.value_or(0), true}, claim.proof);
  }

  Fault operator()(const RadiusBoundClaim& claim) const {
    require(grid_ == nullptr && enclosed_ == nullptr,
            "a bound on the radius needs a region or points");
    require(claim.radius > 0, "a lower bound's radius must be positive");
    require(claim.discs + 1 != 0, "a bound on the radius has too many discs");
    return check_need({claim.discs + 1, claim.radius, false}, claim.proof);
  }

  Fault operator()(const LeastRadiusClaim& /*claim*/) const {
    if (is_point_set() && discs_->common_radius() == Real(0)) return std::nullopt;
    for (const Claim& other : certificate_.claims) {
      const auto* lower = std::get_if<RadiusBoundClaim>(&other);
      if (lower != nullptr && lower->discs == discs_->size() &&
          lower->radius == discs_->common_radius())
        return std::nullopt;
    }
    return "no bound on the radius has the cover's count and radius";
  }

  // The claims that it names are checked in their own turn.
  Fault operator()(const OptimalClaim& /*claim*/) const {
    require(grid_ == nullptr, "a grid certificate cannot claim to be optimal");

    for (const Claim& other : certificate_.claims) {
      const auto* lower = std::get_if<LowerBoundClaim>(&other);
      if (lower != nullptr && lower->count == discs_->size() &&
          (!lower->radius || lower->count == 0 || lower->radius == discs_->common_radius())) {
        return std::nullopt;
      }
    }
    return "no lower bound has the cover's count and radius";
  }

  template <class GridClaim>
  Fault operator()(const GridClaim& claim) const {
    require(grid_ != nullptr, "a claim about grid discs needs a grid");
    return detail::check_grid(*grid_, claim);
  }

 private:
  [[nodiscard]] bool is_point_set() const {
    return std::holds_alternative<PointSet>(certificate_.input);
  }

  // A claim on the points held gives their number or their weight.
  template <class HeldClaim>
  [[nodiscard]] static Real amount_in(const HeldClaim& claim) {
    return claim.weight.value_or(claim.points);
  }
  template <class HeldClaim>
  [[nodiscard]] Real held(const HeldClaim& claim, const std::vector<std::size_t>& missed) const {
    return claim.weight ? demand_.value_of(demand_.weight_without(points_->size(), missed))
                        : Real(points_->size() - missed.size());
  }

  // On the ground, a point within a rounding of a rim is neither held nor missed for certain.
  [[nodiscard]] std::vector<std::size_t> surely_missed() const {
    return certificate_.ground ? detail::unserved_points(certificate_, detail::Held::kPossibly)
                               : cover_.uncovered;
  }
  [[nodiscard]] bool surely_misses() const {
    return !cover_.covered && (!is_point_set() || !surely_missed().empty());
  }

  // These take a claim whose check has failed. A claim about the discs is then false. A bound may
  // still be true, unless the discs themselves do better.
  template <class Other>
  [[nodiscard]] bool is_false(const Other& /*claim*/) const {
    return std::is_same_v<Other, KeptClaim> || std::is_same_v<Other, SitesClaim> ||
           std::is_same_v<Other, CentresInsideClaim> || std::is_same_v<Other, ContainedClaim> ||
           std::is_same_v<Other, CapacityClaim>;
  }
  [[nodiscard]] bool is_false(const CoverClaim& claim) const {
    return surely_misses() || check_count(claim.count, claim.radius);
  }
  [[nodiscard]] bool is_false(const PartialCoverClaim& claim) const {
    return held(claim, surely_missed()) < amount_in(claim) ||
           check_count(claim.count, claim.radius);
  }
  [[nodiscard]] bool is_false(const LowerBoundClaim& claim) const {
    return discs_->size() < claim.count && holds_enough() && obeys_restrictions() &&
           (!claim.radius || largest_radius() <= *claim.radius);
  }
  [[nodiscard]] bool is_false(const RadiusBoundClaim& claim) const {
    return discs_->size() <= claim.discs && holds_enough() && obeys_restrictions() &&
           largest_radius() < claim.radius;
  }
  [[nodiscard]] bool is_false(const PointsBoundClaim& claim) const {
    return discs_->size() <= claim.discs && held(claim, cover_.uncovered) > amount_in(claim) &&
           obeys_restrictions() && largest_radius() <= claim.radius;
  }

  [[nodiscard]] bool holds_enough() const {
    return partial_ != nullptr && is_point_set()
               ? held(*partial_, cover_.uncovered) >= amount_in(*partial_)
               : cover_.covered;
  }
  [[nodiscard]] bool obeys_restrictions() const {
    if (enclosed_ != nullptr) return !(*this)(ContainedClaim());
    return std::ranges::none_of(certificate_.claims, [&](const Claim& claim) {
      const bool restricts = std::holds_alternative<KeptClaim>(claim) ||
                             std::holds_alternative<SitesClaim>(claim) ||
                             std::holds_alternative<CentresInsideClaim>(claim) ||
                             std::holds_alternative<CapacityClaim>(claim);
      return restricts && std::visit(*this, claim);
    });
  }
  [[nodiscard]] Real largest_radius() const {
    Real largest;
    for (std::size_t k = 0; k < discs_->size(); ++k)
      largest = std::max(largest, (*discs_)[k].radius);
    return largest;
  }

  [[nodiscard]] Fault check_count(std::size_t count, const std::optional<Real>& radius) const {
    if (count != discs_->size())
      return fmt::format("there are {} discs, not {}", discs_->size(), count);
    if (radius && count > 0 && discs_->common_radius() != radius)
      return fmt::format("not every disc has radius {}", to_string(*radius));
    return std::nullopt;
  }

  void prepare_enclosed() {
    detail::validate(*enclosed_);
    points_ = &enclosed_->points;
    if (std::optional<Enclosed> round = detail::with_round_shape(*enclosed_)) {
      const auto& ellipse = std::get<Ellipse>(enclosed_->shape.shape());
      std::vector<Disc> discs;
      for (std::size_t i = 0; i < discs_->size(); ++i) {
        const Disc disc = (*discs_)[i];
        discs.push_back({{disc.centre.x / ellipse.a, disc.centre.y / ellipse.b}, disc.radius});
      }
      round_ = {std::move(*round), discs};
      enclosed_ = &round_->first;
      points_ = &enclosed_->points;
      discs_ = &round_->second;
    }
  }

  // A gap in a patch's plane need not be one on the ground.
  [[nodiscard]] CoverCheck check_on_ground(const Ground& ground) const {
    CoverCheck check =
        detail::check_patches(detail::GeoSet::of(certificate_.input), *discs_, ground);
    if (check.covered || as_written_) return check;
    check = region_ != nullptr ? detail::check_cover_on(body_.value(), *region_, *discs_)
                               : detail::check_cover_on(body_.value(), *points_, *discs_);
    if (check.covered)
      throw InputError("the discs cover, but these patches and this margin do not prove it");
    return check;
  }

  [[nodiscard]] CoverCheck check_service() const {
    CoverCheck check = {true, {}, {}, detail::unserved_points(certificate_)};
    check.covered = check.uncovered.empty();
    if (!check.covered) check.witness = (*points_)[check.uncovered[0]];
    return check;
  }

  [[nodiscard]] CoverCheck check_discs() const {
    if (enclosed_ != nullptr) {
      CoverCheck check = detail::check_homothets(*enclosed_, *discs_);
      if (round_ && check.witness) {
        const auto& ellipse =
            std::get<Ellipse>(std::get<Enclosed>(certificate_.input).shape.shape());
        check.witness = {check.witness->x * ellipse.a, check.witness->y * ellipse.b};
      }
      return check;
    }
    const std::optional<Ground>& ground = certificate_.ground;
    if (points_ != nullptr &&
        (ground ? ground->patches.empty() : as_written_ || !demand_.is_plain())) {
      CoverCheck check = detail::check_one_by_one(*points_, *discs_, body_);
      if (!demand_.is_plain()) check = check_service();
      if (!ground || check.covered || partial_ != nullptr) return check;
      if (const std::vector<std::size_t> missed = surely_missed(); !missed.empty())
        check.witness = (*points_)[missed[0]];
      return check;
    }
    if (ground) return check_on_ground(*ground);
    return region_ != nullptr ? check_cover(*region_, *discs_) : check_cover(*points_, *discs_);
  }

  [[nodiscard]] detail::Reach reach_of(const detail::Need& need) const {
    return {need.radius, need.inclusive, body_};
  }

  [[nodiscard]] Fault check_points(const detail::Need& need, Amount wanted, bool by_weight,
                                   const Proof& proof) const {
    return detail::check_reaches(
        detail::points_bound({*points_, reach_of(need), restrictions_, wanted, &demand_, by_weight},
                             proof),
        need.count);
  }

  // A cover of the region covers these points of it.
  [[nodiscard]] Fault check_points_of_region(const detail::Need& need, BranchAndCut proof) const {
    const PointSet points = std::exchange(proof.points, {});
    if (Fault fault = detail::check_within(*region_, points)) return fault;
    return detail::check_reaches(
        detail::points_bound({points, reach_of(need), restrictions_, points.size()}, proof),
        need.count);
  }

  [[nodiscard]] Fault check_need(detail::Need need, const Proof& proof) const {
    if (is_point_set() && partial_ != nullptr && partial_->weight)
      return check_points(need, demand_.at_least(*partial_->weight), true, proof);
    if (is_point_set())
      return check_points(need, partial_ != nullptr ? partial_->points : points_->size(), false,
                          proof);
    const auto* trees = std::get_if<BranchAndCut>(&proof);
    if (region_ != nullptr && trees != nullptr && restrictions_.sites != nullptr)
      return check_points_of_region(need, *trees);
    if (region_ != nullptr)
      need.count -= std::min(need.count, restrictions_.kept_apart(proof, reach_of(need)));
    if (region_ != nullptr && !certificate_.ground)
      return detail::check_proof(*region_, need, proof, context_);
    const auto* weights = std::get_if<Weights>(&proof);
    if (weights == nullptr && region_ != nullptr)
      return detail::check_proof_on_ground(body_.value(), *region_, need, proof, context_);
    require(weights != nullptr, "this proof needs a region in the plane, or a point set");
    return detail::check_reaches(bound(*weights, need.radius), need.count);
  }

  // For a region on the ground, or a container.
  [[nodiscard]] std::variant<std::size_t, std::string> bound(const Weights& proof,
                                                             const Real& radius) const {
    require(region_ != nullptr ? proof.indices.empty() : proof.points.empty(),
            "weights lie on `points` of a region, or on `indices` of a point set");
    PointSet points = proof.points;
    if (region_ != nullptr) {
      if (const Fault fault = detail::check_within(*region_, points)) return *fault;
    } else {
      for (const std::size_t index : proof.indices) {
        if (index >= points_->size()) return fmt::format("there is no point with index {}", index);
      }
      points = detail::subset(*points_, proof.indices);
    }
    const auto checked = detail::checked_weights(proof, points.size());
    if (const auto* fault = std::get_if<std::string>(&checked)) return *fault;
    const std::vector<std::int64_t>& weights = std::get<0>(checked);
    const Fault fault =
        enclosed_ != nullptr ? detail::check_apart(*enclosed_, points, weights, proof.unit)
        : proof.unit == 1
            ? detail::check_apart_on_ground(body_.value(), points, radius)
            : detail::check_weights_on_ground(body_.value(), points, weights, proof.unit, radius);
    if (fault) return *fault;
    return static_cast<std::size_t>(
        (std::accumulate(weights.begin(), weights.end(), std::int64_t{0}) + proof.unit - 1) /
        proof.unit);
  }

  const Certificate& certificate_;
  std::optional<detail::Body> body_ = detail::body_of(certificate_);
  detail::ProofContext context_;
  bool as_written_;
  const Region* region_;
  const PointSet* points_;
  const Enclosed* enclosed_;
  const Grid* grid_;
  const Discs* discs_;
  const PartialCoverClaim* partial_;
  detail::Restrictions restrictions_;
  detail::Demand demand_;
  std::optional<std::pair<Enclosed, Discs>> round_;
  CoverCheck cover_;
};

}  // namespace

Verdict verify(const Certificate& certificate) { return verify(certificate, {}); }

Verdict verify(const Certificate& certificate, const Options& options) {
  const detail::Deadline deadline(options.time_limit, options.cancel);
  return Checker(certificate, {options, {}}, false).run();
}

Verdict export_proof(const Certificate& certificate,
                     const std::function<void(std::string_view)>& write, const Options& options) {
  const detail::Deadline deadline(options.time_limit, options.cancel);
  detail::ProofStream stream(write);
  Verdict verdict = Checker(certificate, {options, {}, &stream}, false).run();
  stream.finish(verdict.holds);
  return verdict;
}

Verdict detail::verify_as_written(const Certificate& certificate,
                                  std::span<const Exhaustion> finished) {
  return Checker(certificate, {{}, finished}, true).run();
}

}  // namespace disccover
