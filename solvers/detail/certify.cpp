#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/search/detail/types/cover_structure.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/verify/certificate.hpp>

namespace disccover::detail {
namespace {

void take_points_bound(const PointsBoundClaim& bound, Cover& cover) {
  bound.weight ? void(cover.covered_weight_upper = bound.weight)
               : void(cover.covered_points_upper = bound.points);
}

// Says what a cover of points holds, once it has its certificate.
void count_held(std::vector<std::size_t> uncovered, Cover& cover) {
  const std::vector<Claim>& claims = cover.certificate.claims;
  const auto* points = std::get_if<PointSet>(&cover.certificate.input);
  if (claim_of<PointWeightsClaim>(claims) != nullptr) {
    const Demand demand = Demand::of(points->size(), claims);
    cover.covered_weight = demand.value_of(demand.weight_without(points->size(), uncovered));
  }
  if (claim_of<PartialCoverClaim>(claims) == nullptr) return;
  cover.covered_points = points->size() - uncovered.size();
  cover.uncovered = std::move(uncovered);
}

// Sets `optimal` and the other bounds of the cover, and returns the claims that prove them.
std::vector<Claim> claims_of(Findings& found, Cover& cover) {
  const std::size_t count = found.discs.size();
  std::vector<Claim> claims;
  if (found.partial) {
    claims.emplace_back(PartialCoverClaim{count, found.radius.value(), found.partial->points,
                                          found.partial->weight});
  } else {
    claims.emplace_back(CoverClaim{count, found.radius});
  }
  claims.insert(claims.end(), found.restrictions.begin(), found.restrictions.end());
  if (std::holds_alternative<Enclosed>(found.input)) claims.emplace_back(ContainedClaim{});

  cover.lower_bound = found.count_bound.count;
  cover.optimal =
      cover.lower_bound == count && (count == 0 || found.count_bound.radius == found.radius);
  claims.emplace_back(std::move(found.count_bound));
  if (cover.optimal) claims.emplace_back(OptimalClaim{});
  if (found.radius_bound) {
    cover.radius_lower = found.radius_bound->radius;
    cover.optimal = cover.radius_lower == found.radius;
    if (cover.radius_lower > 0) claims.emplace_back(std::move(*found.radius_bound));
    if (cover.optimal) claims.emplace_back(LeastRadiusClaim{});
  }
  if (found.points_bound) {
    take_points_bound(*found.points_bound, cover);
    cover.optimal = found.points_bound->points == found.partial.value().points &&
                    found.points_bound->weight == found.partial->weight;
    claims.emplace_back(std::move(*found.points_bound));
    if (cover.optimal) claims.emplace_back(MostPointsClaim{});
  }
  return claims;
}

}  // namespace

Findings findings_for(const Request& request) {
  Findings found = {.input = request.region != nullptr ? Certificate::Input(*request.region)
                                                       : Certificate::Input(*request.points),
                    .method = name_of(request.method)};
  if (request.body) found.ground = request.body->ground();
  if (request.goal != Goal::kLeastRadius) found.radius = request.radius;
  if (!request.keep.empty()) found.restrictions.emplace_back(KeptClaim{request.keep});
  if (request.sites) found.restrictions.emplace_back(SitesClaim{*request.sites});
  if (request.centres_inside) found.restrictions.emplace_back(CentresInsideClaim{});
  if (request.weights) found.restrictions.emplace_back(PointWeightsClaim{*request.weights});
  if (request.times > 1U) found.restrictions.emplace_back(TimesClaim{*request.times});
  return found;
}

std::variant<Cover, Point> certified_or_gap(Findings findings) {
  Cover cover;
  std::vector<Claim> claims = claims_of(findings, cover);
  cover.certificate = {.input = std::move(findings.input),
                       .discs = std::move(findings.discs),
                       .claims = std::move(claims),
                       .ground = std::move(findings.ground)};
  cover.method = std::move(findings.method);
  cover.radius = std::move(findings.radius);
  cover.notes = std::move(findings.notes);
  Verdict verdict = verify_as_written(cover.certificate, findings.finished);
  if (!findings.partial && verdict.cover && verdict.cover->witness) return *verdict.cover->witness;
  if (!verdict.holds)
    throw std::logic_error("the verifier rejected the result of '" + cover.method +
                           "': " + verdict.reason);
  count_held(std::move(verdict.cover.value().uncovered), cover);
  return cover;
}

Cover certified(Findings findings) {
  const std::string method = findings.method;
  std::variant<Cover, Point> result = certified_or_gap(std::move(findings));
  if (const auto* gap = std::get_if<Point>(&result))
    throw std::logic_error("the result of '" + method + "' leaves " + describe(*gap) +
                           " uncovered");
  return std::get<Cover>(std::move(result));
}

Cover cover_of(Certificate certificate) {
  if (std::holds_alternative<Grid>(certificate.input) || certificate.claims.empty())
    throw InputError("this certificate holds no cover");
  Cover cover;
  cover.method = "certificate";
  cover.radius = certificate.discs.common_radius();
  bool has_fewest = false;
  for (const Claim& claim : certificate.claims) {
    const auto* count = std::get_if<LowerBoundClaim>(&claim);
    if (count != nullptr && (!count->radius || count->radius >= cover.radius))
      cover.lower_bound = std::max(cover.lower_bound, count->count);
    const auto* length = std::get_if<RadiusBoundClaim>(&claim);
    if (length != nullptr && length->discs >= certificate.discs.size())
      cover.radius_lower = std::max(cover.radius_lower.value_or(0), length->radius);
    const auto* held = std::get_if<PointsBoundClaim>(&claim);
    if (held != nullptr && held->discs >= certificate.discs.size() && held->radius >= cover.radius)
      take_points_bound(*held, cover);
    has_fewest = has_fewest || std::holds_alternative<OptimalClaim>(claim);
    cover.optimal = cover.optimal || std::holds_alternative<LeastRadiusClaim>(claim) ||
                    std::holds_alternative<MostPointsClaim>(claim);
  }
  if (!cover.radius_lower && !cover.covered_points_upper && !cover.covered_weight_upper)
    cover.optimal = cover.optimal || has_fewest;
  if (const auto structure = cover.radius_lower ? structure_of(certificate) : std::nullopt)
    cover.cover_type = structure->name;
  cover.certificate = std::move(certificate);
  count_held(left_out(cover.certificate), cover);
  return cover;
}

Cover certified_filling_gaps(Findings findings, int most,
                             const std::function<void(Findings&, const Point& gap)>& fill) {
  for (int gaps = 0; gaps < most; ++gaps) {
    std::variant<Cover, Point> result = certified_or_gap(findings);
    if (auto* cover = std::get_if<Cover>(&result)) return std::move(*cover);
    fill(findings, std::get<Point>(result));
  }
  return certified(std::move(findings));
}

}  // namespace disccover::detail
