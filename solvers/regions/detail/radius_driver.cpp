// The least radius for a region in the plane: a search from above, and a proof from below.
// schedule.cpp shares the budget among the phases.
#include <algorithm>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/detail/out_of_time.hpp>
#include <disccover/core/convex.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/search/detail/types/cover_structure.hpp>
#include <disccover/solvers/bounds/detail/extent.hpp>
#include <disccover/solvers/bounds/detail/inscribed.hpp>
#include <disccover/solvers/bounds/detail/lower_bound.hpp>
#include <disccover/solvers/bounds/detail/radius_bound.hpp>
#include <disccover/solvers/bounds/detail/split_arcs.hpp>
#include <disccover/solvers/bounds/detail/tuning.hpp>
#include <disccover/solvers/regions/detail/drivers.hpp>
#include <disccover/solvers/regions/detail/free/polish.hpp>
#include <disccover/solvers/regions/detail/radius_search.hpp>
#include <disccover/solvers/regions/detail/schedule.hpp>
#include <disccover/solvers/regions/detail/tight.hpp>
#include <disccover/solvers/regions/detail/tuning.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::regions;

class RadiusDriver {
 public:
  explicit RadiusDriver(const Request& request)
      : request_(request),
        region_(merged_parts(*request.region)),
        discs_(request.discs),
        asked_(radius_search_for(request)),
        schedule_(request),
        splits_arcs_(can_split_arcs(region_, discs_)),
        best_(region_, asked_.digits) {}

  Answer run() {
    search();
    recognise();
    bound_by_bisection();
    bound_by_types();
    bound_by_split_arcs();
    return certify();
  }

 private:
  void search() {
    best_ = search_radius(region_, asked_, schedule_.search());
    if (discs_ > 1) shape_ = whole_shape_for_types(region_, discs_);
    if (shape_) refine(best_.centres());
    // Two discs do no better on a disc than one does, so no stress shows this tie.
    if (discs_ == 2 && shape_ == TypeShape(best_.radius())) tied_ = best_.radius();
  }

  void recognise() {
    if (!request_.exact) return;
    exact_.reset();
    recognise_from(best_.centres());
  }

  // Where types come next, only the bounds that take no search are tried first.
  void bound_by_bisection() {
    lower_ = quick_radius_bound(region_, discs_, radius(), asked_.digits);
    if (discs_ == 1 || size_of(region_, radius()).vertices > tuning::bounds::kMostToBisect) return;
    Budget budget = schedule_.bisection();
    const ProofOptions unsharded = {.prove = request_.proof.prove, .log = request_.proof.log};
    bisect_radius(lower_, discs_, best_.radius(), budget, [&](const Real& r, Budget& share) {
      // Splitting arcs may prove nothing in the default budget, so it then comes on top.
      return shape_ || (splits_arcs_ && request_.proof.prove)
                 ? lower_bound(region_, r)
                 : searched_bound(region_, r, discs_ + 1, unsharded, share);
    });
  }

  // A type that no stress refutes is a better cover, from which the proof starts again.
  void bound_by_types() {
    while (shape_) {
      const Real before = best_.radius();
      const auto centres =
          raise_by_types(lower_, *shape_, discs_, target(), request_.proof, schedule_.types());
      if (centres && request_.polish)
        lower_.bounding.notes.emplace_back(
            "another arrangement seems to cover at a smaller radius; leave out --polish to find "
            "it");
      if (!centres || request_.polish) break;
      refine(*centres);
      if (best_.radius() >= before && !(exact_ && recognise_from(*centres))) break;
      if (best_.radius() < before) recognise();
    }
  }

  void bound_by_split_arcs() {
    if (splits_arcs_)
      raise_by_split_arcs(lower_, region_, discs_, radius(), request_.proof, schedule_.types());
  }

  Answer certify() {
    // A bound on the count at the rounded radius holds at the exact one too.
    Budget budget = schedule_.count_bound();
    Bounding count = discs_ < kFewDiscs
                         ? searched_bound(region_, best_.radius(), discs_, {}, budget)
                         : lower_bound(region_, best_.radius());
    count.absorb(lower_.bounding);
    Findings found = findings_for(request_);
    found.discs = Discs(exact_ ? exact_->centres : best_.centres(), radius());
    found.radius = radius();
    found.count_bound = {count.count, best_.radius(), std::move(count.proof)};
    found.radius_bound = {discs_, lower_.radius, std::move(lower_.bounding.proof)};
    found.finished = count.finished;
    found.notes = count.notes;
    if (request_.exact && !exact_) {
      found.notes.emplace_back(
          out_of_time_ ? "the time ended before the radius was recognised, so it is a bracket"
                       : "the cover was not recognised in a field of degree 64 or less, or on a "
                         "disc 12, so the radius is a bracket");
    }
    Cover cover = certified(std::move(found));
    if (const auto structure = structure_of(cover.certificate)) cover.cover_type = structure->name;
    return {std::move(cover), why_gap_remains()};
  }

  // The steps of those phases.

  [[nodiscard]] std::optional<std::string> why_gap_remains() const {
    if (radius() - lower_.radius <= radius() * power(10, 1 - asked_.digits)) return std::nullopt;
    if (request_.polish) return std::nullopt;
    return request_.proof.prove ? why_bounds_fall_short(request_, discs_) : kProofNotAsked;
  }

  [[nodiscard]] const Real& radius() const { return exact_ ? exact_->radius : best_.radius(); }

  // One unit of the last digit below the radius, unless that is the optimum itself.
  [[nodiscard]] Real target() const {
    if (exact_ || tied_ == best_.radius()) return radius();
    const Real& r = best_.radius();
    const Real above =
        root_rounded_up(r * r * (1 + Real(power(10, -2 * asked_.digits - 2))), asked_.digits);
    return 2 * r > above ? 2 * r - above : r * ratio(9, 10);
  }

  // A proof must reach the last digit, so that digit must be right.
  void refine(const PointSet& given) {
    PointSet centres = given;
    while (centres.size() < discs_)
      centres.push_back(centres[0] +
                        Point{best_.radius(), best_.radius()} * ratio(centres.size(), 1000));
    const Frame frame(region_, best_.radius());
    const Polisher polisher(region_, frame);
    Points2d near;
    for (std::size_t k = 0; k < discs_; ++k) near.push_back(frame.local(centres[k]));
    std::vector<Point> polished = polisher.polish(near, 12).first;
    for (std::size_t k = 0; k < discs_; ++k) near[k] = to_double(polished[k]);
    const auto offer = [&](std::vector<Point> points) {
      for (Point& p : points) p = frame.global(p);
      best_.offer_rounded(points, frame.unit(), 8);
    };
    offer(polished);
    const std::optional<Equilibrium> fine = polisher.refined(near, kTieBits);
    if (!fine) return;
    offer(fine->centres);
    const Real part = best_.radius() / frame.unit();
    if (abs(fine->longest_squared - part * part) < power(2, 16 - kTieBits)) tied_ = best_.radius();
  }

  // Returns whether the exact radius fell.
  bool recognise_from(const PointSet& centres) {
    if (centres.size() != discs_ || discs_ > kMostRecognised) return false;
    std::optional<ExactCover> found;
    try {
      const Options share = schedule_.recognition();
      const Deadline deadline(share.time_limit, share.cancel);
      found = discs_ == 1 ? least_circle() : exact_cover(region_, best_.radius(), centres);
    } catch (const OutOfTime&) {
      out_of_time_ = true;
    }
    // Two discs may be no better than one, as on a disc, and then no stress holds them in place.
    if (!found && discs_ == 2 && (found = least_circle()))
      found->centres.push_back(found->centres[0]);
    for (std::size_t k = 0; found && best_.allowed() != nullptr && k < found->centres.size(); ++k) {
      if (!best_.allowed()->holds(found->centres[k])) found.reset();
    }
    if (!found || found->radius > radius() || (exact_ && found->radius == radius())) return false;
    exact_ = std::move(found);
    return true;
  }

  [[nodiscard]] std::optional<ExactCover> least_circle() const {
    if (const auto* ellipse = std::get_if<Ellipse>(&region_.shape()))
      return ExactCover{PointSet({Point()}), std::max(ellipse->a, ellipse->b)};
    if (const auto* regular = std::get_if<RegularPolygon>(&region_.shape()))
      return ExactCover{PointSet({Point()}), regular->circumradius};
    // With arcs this is the least circle only if the polygons in the region fix it.
    const Circle circle = least_enclosing_circle(convex_hull(inner_polygons(region_)));
    const ExactCover found = {PointSet({circle.centre}), sqrt(circle.radius_squared)};
    return check_cover(region_, Discs(found.centres, found.radius)).covered ? std::optional(found)
                                                                            : std::nullopt;
  }

  const Request& request_;
  Region region_;
  std::size_t discs_;
  RadiusSearch asked_;
  RadiusSchedule schedule_;
  bool splits_arcs_;

  std::optional<TypeShape> shape_;  // Where a proof by types can take the region.
  BestCentres best_;
  std::optional<ExactCover> exact_;
  std::optional<Real> tied_;  // A rounded radius that is a local optimum exactly.
  RadiusBound lower_;
  bool out_of_time_ = false;
};

}  // namespace

Answer radius_in_plane(const Request& request) { return RadiusDriver(request).run(); }

}  // namespace disccover::detail
