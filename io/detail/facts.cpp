#include <fmt/format.h>

#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/shown.hpp>
#include <disccover/geodesy/detail/holding.hpp>
#include <disccover/io/detail/facts.hpp>

namespace disccover::detail {
namespace {

std::string briefly(const Real& x) {
  const std::string exact = shown(x);
  return exact.size() <= 16 ? exact : fmt::format("about {:.10g}", to_double(x));
}

std::string number_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

template <class HeldClaim>
std::string amount_held(const HeldClaim& claim) {
  return claim.weight ? "a weight of " + briefly(*claim.weight) : number_of(claim.points, "point");
}

// Empty for a claim that the picture shows by itself, or that repeats another.
struct FactOf {
  const Certificate& certificate;

  std::string operator()(const CoverClaim& /*claim*/) const {
    return std::holds_alternative<Region>(certificate.input)
               ? "Proved: they cover the whole region."
               : "Proved: they cover every point.";
  }
  std::string operator()(const PartialCoverClaim& claim) const {
    return fmt::format("Proved: they cover at least {}.", amount_held(claim));
  }
  std::string operator()(const TimesClaim& claim) const {
    return fmt::format("A point must lie in {} discs.", claim.times);
  }
  std::string operator()(const CapacityClaim& claim) const {
    return fmt::format("Each disc serves at most {}.", briefly(claim.capacity));
  }
  std::string operator()(const KeptClaim& claim) const {
    return fmt::format("{} must be kept.", number_of(claim.centres.size(), "centre"));
  }
  std::string operator()(const SitesClaim& claim) const {
    return fmt::format("New centres are chosen among {}.", number_of(claim.sites.size(), "site"));
  }
  std::string operator()(const CentresInsideClaim& /*claim*/) const {
    return "New centres must lie in the region.";
  }
  std::string operator()(const LowerBoundClaim& claim) const {
    const auto is_about_more = [](const Claim& other) {
      return std::holds_alternative<RadiusBoundClaim>(other) ||
             std::holds_alternative<PointsBoundClaim>(other);
    };
    if (std::ranges::any_of(certificate.claims, is_about_more) ||
        (claim.radius && claim.radius != certificate.discs.common_radius()))
      return {};
    return claim.count == certificate.discs.size()
               ? "Proved optimal: no such cover has fewer."
               : fmt::format("Proved: every such cover needs at least {}.", claim.count);
  }
  std::string operator()(const RadiusBoundClaim& claim) const {
    if (claim.discs < certificate.discs.size()) return {};
    return claim.radius == certificate.discs.common_radius()
               ? "Proved optimal: no smaller radius covers."
               : fmt::format("Proved: no radius below {}{} covers.", briefly(claim.radius),
                             unit_of(certificate));
  }
  std::string operator()(const PointsBoundClaim& claim) const {
    if (claim.radius != certificate.discs.common_radius()) return {};
    return fmt::format("Proved: the most for {} is no more than {}.",
                       number_of(claim.discs, "disc"), amount_held(claim));
  }
  template <class Other>
  std::string operator()(const Other& /*claim*/) const {
    return {};
  }
};

}  // namespace

std::string headline_of(const Certificate& certificate) {
  const auto* enclosed = std::get_if<Enclosed>(&certificate.input);
  const bool round =
      enclosed == nullptr || std::holds_alternative<Ellipse>(enclosed->shape.shape());
  std::string text = number_of(certificate.discs.size(), round ? "disc" : "homothet");
  if (const std::optional<Real> radius = certificate.discs.common_radius();
      radius && enclosed == nullptr)
    text += fmt::format(" of radius {}{}", briefly(*radius), unit_of(certificate));
  return text;
}

std::vector<std::string> facts_of(const Certificate& certificate) {
  std::vector<std::string> facts;
  for (const Claim& claim : certificate.claims) {
    if (std::string fact = std::visit(FactOf{certificate}, claim); !fact.empty())
      facts.push_back(std::move(fact));
  }
  return facts;
}

std::vector<DiscLoad> loads_of(const Certificate& certificate) {
  const auto& points = std::get<PointSet>(certificate.input);
  const auto* weights = claim_of<PointWeightsClaim>(certificate.claims);
  std::vector<DiscLoad> loads(certificate.discs.size());
  const auto add = [&](std::size_t point, std::size_t disc) {
    ++loads[disc].points;
    if (weights != nullptr) loads[disc].weight += to_double(weights->weights.at(point));
  };
  if (const auto* capacity = claim_of<CapacityClaim>(certificate.claims)) {
    for (std::size_t i = 0; i < capacity->assignment.size(); ++i) {
      if (capacity->assignment[i] < loads.size()) add(i, capacity->assignment[i]);
    }
    return loads;
  }
  const std::optional<Body> body = body_of(certificate);
  const PointIndex index(points, body);
  for (std::size_t k = 0; k < loads.size(); ++k) {
    const Disc disc = certificate.discs[k];
    for (const std::uint32_t i : index.held(disc.centre, {disc.radius, true, body}, Held::kSurely))
      add(i, k);
  }
  return loads;
}

}  // namespace disccover::detail
