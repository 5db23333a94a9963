// Sends each claim to its check. docs/certificate.md says what each means.
#include <numeric>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/homothet.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/detail/claims.hpp>
#include <disccover/verify/detail/ground.hpp>
#include <disccover/verify/detail/proofs.hpp>
#include <disccover/verify/ground.hpp>

namespace disccover {
namespace {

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
        discs_(&certificate.discs) {
    require(!certificate.claims.empty(), "the certificate claims nothing");
    require(grid_ != nullptr || has<CoverClaim>(certificate.claims),
            "the certificate claims no cover");
    require(grid_ == nullptr || discs_->size() == 0, "a grid certificate holds no discs");
    require(!certificate.ground || region_ != nullptr || points_ != nullptr,
            "only regions and points lie on the ground");
    if (enclosed_ != nullptr) prepare_enclosed();
  }

  Verdict run() {
    Verdict verdict = {true, {}, {}};
    if (grid_ == nullptr) verdict.cover = cover_ = check_discs();
    for (std::size_t i = 0; i < certificate_.claims.size() && verdict.holds; ++i) {
      if (const Fault fault = std::visit(*this, certificate_.claims[i])) {
        verdict.holds = false;
        verdict.reason = fmt::format("claim {} is false: {}", i + 1, *fault);
      }
    }
    return verdict;
  }

  Fault operator()(const CoverClaim& claim) const {
    require(grid_ == nullptr, "a grid certificate cannot claim a cover");
    if (!cover_.covered)
      return fmt::format("the point {} is not covered", detail::describe(cover_.witness.value()));
    if (enclosed_ != nullptr && !has<ContainedClaim>(certificate_.claims))
      return "nothing claims that the shapes lie in the container";
    if (claim.count != discs_->size())
      return fmt::format("there are {} discs, not {}", discs_->size(), claim.count);
    if (claim.radius && claim.count > 0 && discs_->common_radius() != claim.radius) {
      return fmt::format("not every disc has radius {}", to_string(*claim.radius));
    }
    return std::nullopt;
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
    check = region_ != nullptr ? check_ground_cover(*region_, *discs_)
                               : check_ground_cover(*points_, *discs_);
    if (check.covered)
      throw InputError("the discs cover, but these patches and this margin do not prove it");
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
    if (certificate_.ground) return check_on_ground(*certificate_.ground);
    return region_ != nullptr ? check_cover(*region_, *discs_) : check_cover(*points_, *discs_);
  }

  [[nodiscard]] Fault check_need(const detail::Need& need, const Proof& proof) const {
    if (region_ != nullptr && !certificate_.ground)
      return detail::check_proof(*region_, need, proof, context_);
    const auto* weights = std::get_if<Weights>(&proof);
    if (weights == nullptr && region_ != nullptr)
      return detail::check_proof_on_ground(*region_, need, proof, context_);
    require(weights != nullptr, "this proof needs a region in the plane");
    return detail::check_reaches(bound(*weights, need.radius), need.count);
  }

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
    if (enclosed_ == nullptr && !certificate_.ground)
      return detail::weighted_bound(points, weights, proof.unit, radius);

    const Fault fault =
        enclosed_ != nullptr ? detail::check_apart(*enclosed_, points, weights, proof.unit)
        : proof.unit == 1    ? detail::check_apart_on_ground(points, radius)
                             : detail::check_weights_on_ground(points, weights, proof.unit, radius);
    if (fault) return *fault;
    return static_cast<std::size_t>(
        (std::accumulate(weights.begin(), weights.end(), std::int64_t{0}) + proof.unit - 1) /
        proof.unit);
  }

  const Certificate& certificate_;
  detail::ProofContext context_;
  bool as_written_;
  const Region* region_;
  const PointSet* points_;
  const Enclosed* enclosed_;
  const Grid* grid_;
  const Discs* discs_;
  std::optional<std::pair<Enclosed, Discs>> round_;
  CoverCheck cover_;
};

}  // namespace

Verdict verify(const Certificate& certificate) { return verify(certificate, {}); }

Verdict verify(const Certificate& certificate, const Options& options) {
  const detail::Deadline deadline(options.time_limit, options.cancel);
  return Checker(certificate, {options, {}}, false).run();
}

Verdict detail::verify_as_written(const Certificate& certificate,
                                  std::span<const Exhaustion> finished) {
  return Checker(certificate, {{}, finished}, true).run();
}

}  // namespace disccover
