// Says in plain words what each claim means for its certificate's input.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/shown.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/verify/detail/statements.hpp>

namespace disccover::detail {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string_view name_of(const Ring& p) {
  const auto side = [&](std::size_t k) { return p[(k + 1) % p.size()] - p[k]; };
  const auto equal_sides = [&](std::size_t k) {
    return squared_length(side(k)) == squared_length(side(k + 1));
  };
  if (p.size() == 3) return equal_sides(0) && equal_sides(1) ? "equilateral triangle" : "triangle";
  if (p.size() != 4 || side(0) != -side(2) || dot(side(0), side(1)) != 0) return "polygon";
  return equal_sides(0) ? "square" : "rectangle";
}

std::string_view name_of(const Region& region) {
  if (region.curves() != nullptr) return "region";
  if (const auto* ellipse = std::get_if<Ellipse>(&region.shape()))
    return ellipse->a == ellipse->b ? "disc" : "ellipse";
  const auto* parts = std::get_if<std::vector<Polygon>>(&region.shape());
  if (parts == nullptr) return "regular polygon";
  return parts->size() == 1 && (*parts)[0].rings.size() == 1 ? name_of((*parts)[0].rings[0])
                                                             : "region";
}

class Speaker {
 public:
  explicit Speaker(const Certificate& certificate)
      : count_(certificate.discs.size()), unit_(unit_of(certificate)) {
    const std::optional<Body> body = body_of(certificate);
    const auto* enclosed = std::get_if<Enclosed>(&certificate.input);
    const auto* points =
        enclosed != nullptr ? &enclosed->points : std::get_if<PointSet>(&certificate.input);
    if (const auto* region = std::get_if<Region>(&certificate.input))
      input_ = fmt::format("this {}", body ? "region" : name_of(*region));
    if (points != nullptr)
      input_ = points->size() == 1 ? "this point" : fmt::format("these {} points", points->size());
    if (body) input_ += fmt::format(" {}", body->where());
    target_ = input_;
    std::vector<std::string> terms;
    const bool takes_sites_once = claim_of<TimesClaim>(certificate.claims) != nullptr ||
                                  claim_of<CapacityClaim>(certificate.claims) != nullptr;
    if (enclosed != nullptr) {
      noun_ = "homothet";
      terms.emplace_back("within the container");
    }
    for (const Claim& claim : certificate.claims) {
      if (const auto* partial = std::get_if<PartialCoverClaim>(&claim))
        target_ = fmt::format("at least {} of {}", amount_in(*partial), input_);
      if (const auto* times = std::get_if<TimesClaim>(&claim))
        manner_ = fmt::format(" {} times each", times->times);
      if (const auto* capacity = std::get_if<CapacityClaim>(&claim))
        manner_ = fmt::format(" within a capacity of {} each", shown(capacity->capacity));
      if (const auto* upper = std::get_if<PointsBoundClaim>(&claim))
        bounds_weight_ = bounds_weight_ || upper->weight;
      is_weighted_ = is_weighted_ || std::holds_alternative<PointWeightsClaim>(claim);
      if (const auto* kept = std::get_if<KeptClaim>(&claim))
        terms.push_back(fmt::format("with the {} kept", counted(kept->centres.size(), "centre")));
      if (std::holds_alternative<SitesClaim>(claim))
        terms.emplace_back(takes_sites_once ? "with new centres only at free sites, one at each"
                                            : "with new centres only at the sites");
      if (std::holds_alternative<CentresInsideClaim>(claim))
        terms.emplace_back("with new centres only in the region");
    }
    input_ += manner_;
    target_ += manner_;
    if (!terms.empty()) terms_ = fmt::format(", {}", fmt::join(terms, " and "));
  }

  Statement operator()(const CoverClaim& claim) const {
    return {"cover",
            fmt::format("{} {} {}.", discs(claim.count, claim.radius), cover(claim.count), input_)};
  }
  Statement operator()(const PartialCoverClaim& claim) const {
    return {"partial_cover", fmt::format("{} {} {}.", discs(claim.count, claim.radius),
                                         cover(claim.count), target_)};
  }
  Statement operator()(const KeptClaim& claim) const {
    return {"kept", fmt::format("The discs include those at the {}.",
                                counted(claim.centres.size(), "kept centre"))};
  }
  Statement operator()(const SitesClaim& claim) const {
    return {"sites",
            fmt::format("Every new centre is among the {}{}.", counted(claim.sites.size(), "site"),
                        manner_.empty() ? "" : ", and a site takes one disc at most")};
  }
  Statement operator()(const PointWeightsClaim& claim) const {
    Real total;
    for (const Real& weight : claim.weights) total += weight;
    return {"point_weights", fmt::format("The points weigh {} in all.", shown(total))};
  }
  Statement operator()(const TimesClaim& claim) const {
    return {"times",
            fmt::format("A point counts as covered only if it lies in {} discs.", claim.times)};
  }
  Statement operator()(const CapacityClaim& claim) const {
    return {"capacity",
            fmt::format("Each covered point is assigned to one disc that holds it, and no disc is "
                        "assigned more than {}{}{}.",
                        is_weighted_ ? "a weight of " : "", shown(claim.capacity),
                        is_weighted_          ? ""
                        : claim.capacity == 1 ? " point"
                                              : " points")};
  }
  Statement operator()(const CentresInsideClaim& /*claim*/) const {
    return {"centres_inside", "Every new centre lies in the region."};
  }
  Statement operator()(const ContainedClaim& /*claim*/) const {
    return {"contained", "Every homothet lies in the container."};
  }
  Statement operator()(const LowerBoundClaim& claim) const {
    return {"lower_bound", fmt::format("It takes at least {} to cover {}{}.",
                                       discs(claim.count, claim.radius), target_, terms_)};
  }
  Statement operator()(const OptimalClaim& /*claim*/) const {
    return {"optimal", fmt::format("So {} is the least number of {}s.", count_, noun_)};
  }
  Statement operator()(const RadiusBoundClaim& claim) const {
    return {"radius_lower",
            fmt::format("No {} of radius below {} {} {}{}.", counted(claim.discs, noun_),
                        length(claim.radius), cover(claim.discs), target_, terms_)};
  }
  Statement operator()(const LeastRadiusClaim& /*claim*/) const {
    return {"least_radius",
            fmt::format("So the discs' radius is the least for {}.", counted(count_, noun_))};
  }
  Statement operator()(const PointsBoundClaim& claim) const {
    return {"points_upper",
            fmt::format("No {} {} more than {} of {}{}.", discs(claim.discs, claim.radius),
                        cover(claim.discs), amount_in(claim), input_, terms_)};
  }
  Statement operator()(const MostPointsClaim& /*claim*/) const {
    // A certificate may bound both the number of the points and their weight, and meet only one.
    return {"most_points",
            bounds_weight_
                ? fmt::format("The discs meet such a bound, so it is the most for {}.",
                              counted(count_, noun_))
                : fmt::format("So these are the most points for {}.", counted(count_, noun_))};
  }
  Statement operator()(const GridSufficientClaim& claim) const {
    return {"grid_sufficient",
            fmt::format("From the squared radius {} on, any disc is covered by {} of its radius.",
                        shown(claim.radius_squared), counted(claim.discs, "grid disc"))};
  }
  Statement operator()(const GridNecessaryClaim& claim) const {
    return {"grid_necessary",
            fmt::format("{} the squared radius {}, some disc {} of its radius.",
                        claim.inclusive ? "At and below" : "Below", shown(claim.radius_squared),
                        claim.discs ? "needs at least " + counted(*claim.discs, "grid disc")
                                    : "is covered by no number of grid discs")};
  }

 private:
  static std::string_view cover(std::size_t count) { return count == 1 ? "covers" : "cover"; }
  template <class HeldClaim>
  static std::string amount_in(const HeldClaim& claim) {
    return claim.weight ? "a weight of " + shown(*claim.weight) : std::to_string(claim.points);
  }
  [[nodiscard]] std::string length(const Real& x) const { return shown(x) + unit_; }
  [[nodiscard]] std::string discs(std::size_t count, const std::optional<Real>& radius) const {
    return counted(count, noun_) + (radius ? " of radius " + length(*radius) : "");
  }

  std::size_t count_;
  const char* unit_;
  std::string_view noun_ = "disc";
  std::string input_;
  std::string target_;  // What the bounds are about: the input, or a part of it.
  std::string manner_;  // In which the points are to be covered, unless one disc is enough.
  bool is_weighted_ = false;
  bool bounds_weight_ = false;
  std::string terms_;  // The restrictions under which they hold.
};

}  // namespace

std::vector<Statement> statements_of(const Certificate& certificate) {
  const Speaker speaker(certificate);
  std::vector<Statement> result;
  result.reserve(certificate.claims.size());
  for (const Claim& claim : certificate.claims) result.push_back(std::visit(speaker, claim));
  return result;
}

}  // namespace disccover::detail
