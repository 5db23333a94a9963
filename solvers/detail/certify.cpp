#include <disccover/core/detail/validity.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/verify/certificate.hpp>

namespace disccover::detail {

std::variant<Cover, Point> certified_or_gap(Certificate certificate, std::optional<Real> radius,
                                            LowerBoundClaim bound, std::string method,
                                            const Further& further) {
  Cover cover;
  cover.method = std::move(method);
  cover.radius = radius;
  cover.lower_bound = bound.count;
  cover.optimal =
      bound.count == certificate.discs.size() && (bound.count == 0 || bound.radius == radius);
  cover.notes = further.notes;
  certificate.claims = {CoverClaim{certificate.discs.size(), std::move(radius)}};
  if (std::holds_alternative<Enclosed>(certificate.input))
    certificate.claims.emplace_back(ContainedClaim{});
  certificate.claims.emplace_back(std::move(bound));
  if (cover.optimal) certificate.claims.emplace_back(OptimalClaim{});
  if (further.radius_bound) {
    certificate.claims.emplace_back(*further.radius_bound);
    cover.radius_lower = further.radius_bound->radius;
    cover.optimal = cover.radius_lower == cover.radius;
    if (cover.optimal) certificate.claims.emplace_back(LeastRadiusClaim{});
  }
  const Verdict verdict = verify_as_written(certificate, further.finished);
  if (verdict.cover && verdict.cover->witness) return *verdict.cover->witness;
  if (!verdict.holds)
    throw std::logic_error("the verifier rejected the result of '" + cover.method +
                           "': " + verdict.reason);
  cover.certificate = std::move(certificate);
  return cover;
}

Cover certified(Certificate certificate, std::optional<Real> radius, LowerBoundClaim bound,
                std::string method, const Further& further) {
  auto result = certified_or_gap(std::move(certificate), std::move(radius), std::move(bound),
                                 method, further);
  if (const auto* gap = std::get_if<Point>(&result))
    throw std::logic_error("the result of '" + method + "' leaves " + describe(*gap) +
                           " uncovered");
  return std::get<Cover>(std::move(result));
}

}  // namespace disccover::detail
