// The least radius for a region on the ground. schedule.hpp shares the budget among the phases.
#include <fmt/format.h>

#include <disccover/core/detail/outline.hpp>
#include <disccover/geodesy/detail/patches.hpp>
#include <disccover/solvers/bounds/detail/radius_bound.hpp>
#include <disccover/solvers/ground/detail/drivers.hpp>
#include <disccover/solvers/ground/detail/globe.hpp>
#include <disccover/solvers/ground/detail/ground_bound.hpp>
#include <disccover/solvers/ground/detail/margin.hpp>
#include <disccover/solvers/ground/detail/schedule.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>
#include <disccover/solvers/regions/detail/drivers.hpp>
#include <disccover/solvers/regions/detail/radius_search.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;

class GroundRadiusDriver {
 public:
  explicit GroundRadiusDriver(const Request& request)
      : request_(request),
        body_(request.body.value()),
        discs_(request.discs),
        schedule_(request),
        region_(merged_parts(*request.region)),
        land_(GeoSet::of(region_)),
        bounds_(body_, region_) {}

  Answer run() {
    search();
    bound_on_sphere();
    bound_by_bisection();
    return certify();
  }

 private:
  void search() {
    const std::vector<Ground::Patch> patches = patches_for(body_, land_, kReachForRadius);
    found_ = patches.size() == 1 ? centres_in_patch(patches[0])
                                 : centres_on_globe(request_, region_, schedule_.search_on_globe());
  }

  void bound_on_sphere() {
    if (bounds_.on_sphere(found_.radius).count == 0) return;
    const Real radius = greatest_passing(found_.radius, [&](const Real& at) {
      return body_.metres(at) < ratio(1, 1000) || bounds_.on_sphere(at).count > discs_;
    });
    if (Bounding bound = bounds_.on_sphere(radius); bound.count > discs_)
      lower_ = {radius, std::move(bound)};
  }

  void bound_by_bisection() {
    Budget budget = schedule_.bound(0);
    bisect_radius(lower_, discs_, found_.radius, budget, [&](const Real& at, Budget& share) {
      return bound_at(at, discs_ + 1, share, true);
    });
  }

  Answer certify() {
    Findings found = findings_for(request_);
    found.ground = found_.ground;
    found.discs = Discs(found_.centres, found_.radius);
    found.radius = found_.radius;
    // The count is bounded at a radius that leaves room to grow over gaps.
    const Real most = found_.radius + 16 * found_.ground.margin;
    Budget budget = schedule_.bound(0);
    Bounding count = bound_at(most, discs_, budget, false);
    found.count_bound = {count.count, most, std::move(count.proof)};
    found.radius_bound = {discs_, lower_.radius, lower_.bounding.proof};
    found.finished = lower_.bounding.finished;
    if (request_.digits > kRadiusDigits)
      found.notes.push_back(
          fmt::format("--digits beyond {} has no effect {}, where the radius has a margin",
                      kRadiusDigits, body_.where()));
    Real growth = found_.ground.margin;
    Cover cover =
        certified_filling_gaps(std::move(found), kMostRepairs, [&](Findings& own, const Point&) {
          *own.radius += std::exchange(growth, 2 * growth);
          own.discs = Discs(found_.centres, *own.radius);
        });
    if (cover.radius > most) cover.lower_bound = 1;
    return {std::move(cover), why_bounds_fall_short(request_, discs_)};
  }

  // The steps of those phases.

  GroundCentres centres_in_patch(const Ground::Patch& patch) {
    const Projection projection(body_, patch.centre);
    const Box<Real> box = bounding_box(projection.forward(land_, kRoughMargin).region());
    const Real size = box.upper.x - box.lower.x + box.upper.y - box.lower.y;
    const Real margin =
        margin_at(1 + size / Real::from_double(4 * std::sqrt(static_cast<double>(discs_))));
    const Region image = projection.forward(land_, margin).region();
    schedule_.end_projection();

    RadiusSearch asked = radius_search_for(request_);
    asked.digits = std::min(asked.digits, kRadiusDigits);
    asked.start = projected(request_.start, projection);
    const BestCentres best = search_radius(image, asked, schedule_.search_in_patch(1));
    const int places = places_within(margin);
    const Box<Real> own = box_in(patch, region_);
    PointSet centres;
    for (std::size_t i = 0; i < discs_; ++i) {
      const Point centre = projection.reverse(to_double(best.centres()[i]), places);
      centres.push_back(request_.centres_inside ? with_longitude_of(own, centre) : centre);
    }
    if (request_.centres_inside)
      centres = AllowedCentres(region_).nearest(centres, power(10, -places - 1));
    return {.centres = centres,
            .radius = body_.length(best.radius() + 3 * margin),
            .ground = ground_of(body_, {patch}, margin)};
  }

  Bounding bound_at(const Real& radius, std::size_t most, Budget& budget, bool searches) const {
    const ProofOptions unsharded = {.prove = request_.proof.prove, .log = request_.proof.log};
    Bounding best = bounds_.best(radius, most, unsharded, budget, searches);
    best.take(far_apart(body_, Discs(found_.centres, radius), land_, radius));
    return best;
  }

  const Request& request_;
  Body body_;
  std::size_t discs_;
  GroundSchedule schedule_;
  Region region_;
  GeoSet land_;
  GroundBounds bounds_;

  GroundCentres found_;
  RadiusBound lower_;
};

}  // namespace

Answer radius_on_ground(const Request& request) { return GroundRadiusDriver(request).run(); }

}  // namespace disccover::detail
