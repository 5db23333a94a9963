// The fewest discs for a region on the ground. Each patch is covered in its own plane.
// schedule.hpp shares the budget among the phases.
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/solvers/ground/detail/drivers.hpp>
#include <disccover/solvers/ground/detail/globe.hpp>
#include <disccover/solvers/ground/detail/ground_bound.hpp>
#include <disccover/solvers/ground/detail/margin.hpp>
#include <disccover/solvers/ground/detail/schedule.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>
#include <disccover/solvers/regions/detail/centres_inside.hpp>
#include <disccover/solvers/regions/detail/coarse.hpp>
#include <disccover/solvers/regions/detail/drivers.hpp>
#include <disccover/solvers/regions/detail/kept.hpp>
#include <disccover/solvers/regions/detail/methods.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;

class PatchDriver {
 public:
  /// `region` is the request's, with its parts merged.
  PatchDriver(const Request& request, const Region& region)
      : request_(request),
        body_(request.body.value()),
        radius_(request.radius),
        schedule_(request),
        region_(region),
        land_(GeoSet::of(region)),
        margin_(margin_at(body_.metres(radius_))),
        ground_(ground_of(body_, patches_at(body_, land_, body_.metres(radius_)), margin_)),
        places_(places_within(margin_)),
        centres_(request.keep) {
    if (request.centres_inside && !region.empty()) allowed_.emplace(region);
  }

  Cover run() {
    project();
    for (std::size_t k = 0; k < images_.size(); ++k) cover_patch(k);
    bound();
    return certify();
  }

 private:
  void project() {
    for (const Ground::Patch& patch : ground_.patches)
      images_.push_back(Projection(body_, patch.centre).forward(land_.within(patch.box), margin_));
    schedule_.end_projection();
  }

  void cover_patch(std::size_t k) {
    const Projection projection(body_, ground_.patches[k].centre);
    // One margin is the verifier's, one pays for rounding the centres, and one is to spare. A kept
    // centre is not rounded, so it needs less.
    const Real radius = std::min(
        Real(floor((body_.metres(radius_) - 3 * margin_) * 10'000)) / 10'000, Real(kWidestInPatch));
    const Region image = images_[k].region();
    Region left = left_to_cover(image, projected(request_.keep, projection),
                                radius + 3 * margin_ / 2, schedule_.whole(), notes_);
    if (request_.method == Method::kBest) left = easier_to_cover(left, radius);
    search_work_ += work_for(left, radius);

    Recipe recipe = recipe_for(request_);
    recipe.start = projected(request_.start, projection);
    if (request_.centres_inside) recipe.centres_in = image;
    const Construction built =
        construct(left, radius, recipe, schedule_.search_in_patch(images_.size() - k));
    if (built.search) placement_ = {.half_tangent = built.search->half_tangent};
    const Box<Real> box = box_in(ground_.patches[k], region_);
    for (std::size_t i = 0; i < built.discs.size(); ++i) {
      const Point centre = projection.reverse(to_double(built.discs[i].centre), places_);
      add(allowed_ ? with_longitude_of(box, centre) : centre);
    }
  }

  void bound() {
    bound_ = far_apart(body_, Discs(centres_, radius_), land_, radius_);
    bound_.offer(request_.keep.size(), Weights());
    if (bound_.count >= centres_.size()) return;
    Budget budget = schedule_.bound(search_work_);
    const bool searches = request_.method == Method::kBest || request_.proof.prove;
    bound_.take(GroundBounds(body_, region_, request_.keep)
                    .best(radius_, centres_.size(), request_.proof, budget, searches));
  }

  Cover certify() {
    Findings found = findings_for(request_);
    found.ground = ground_;
    found.discs = Discs(centres_, radius_);
    found.count_bound = {bound_.count, radius_, bound_.proof};
    found.finished = bound_.finished;
    found.notes = notes_;
    found.notes.insert(found.notes.end(), bound_.notes.begin(), bound_.notes.end());
    // A sliver of land thinner than the margin may have no area in the plane.
    Cover cover = certified_filling_gaps(std::move(found), kMostRepairs,
                                         [&](Findings& own, const Point& gap) {
                                           add(rounded(gap, power(10, -places_)));
                                           own.discs = Discs(centres_, radius_);
                                         });
    cover.lattice = placement_;
    return cover;
  }

  void add(const Point& centre) {
    centres_.push_back(allowed_ ? allowed_->nearest(centre, power(10, -places_ - 1)) : centre);
  }

  const Request& request_;
  Body body_;
  const Real& radius_;
  GroundSchedule schedule_;
  const Region& region_;
  GeoSet land_;
  Real margin_;  // In metres.
  Ground ground_;
  int places_;  // Of a centre's coordinates.
  std::optional<AllowedCentres> allowed_;
  std::vector<GeoSet> images_;  // Of the patches.

  PointSet centres_;
  std::optional<Cover::Search> placement_;
  double search_work_ = 0;
  Bounding bound_;
  std::vector<std::string> notes_;
};

// Centres that are placed on the globe itself meet no cuts, so on wide land they may beat the
// patches.
Cover on_globe_or_by_patches(Request request) {
  const Budget clock(request.options);
  GroundSchedule schedule(request);
  const Region region = merged_parts(*request.region);
  std::optional<Cover> on_globe;
  if (request.method == Method::kBest && request.start.empty() && !request.restricts_centres() &&
      !region.empty()) {
    on_globe = cover_by_grid(request, region, schedule.search_on_globe());
    if (!on_globe) on_globe = cover_by_spreading(request, region, schedule.search_on_globe());
  }
  if (on_globe && static_cast<double>(on_globe->count()) <
                      kGridAloneWithin * static_cast<double>(on_globe->lower_bound))
    return std::move(*on_globe);
  request.options = clock.options();
  Cover by_patches = PatchDriver(request, region).run();
  return std::move(on_globe && on_globe->count() < by_patches.count() ? *on_globe : by_patches);
}

}  // namespace

Answer cover_on_ground(const Request& request) {
  check_radius_for_patches(request.body.value(), request.radius);
  return {on_globe_or_by_patches(request), why_bounds_fall_short(request, 0)};
}

}  // namespace disccover::detail
