// The public functions. Each only fills in a request.
#include <disccover/solvers/detail/request.hpp>
#include <disccover/solvers/points/points.hpp>
#include <disccover/solvers/regions/cover.hpp>

namespace disccover {
namespace {

using detail::Goal;

// The option structs cannot tell a default from a value that was given.
template <class T>
std::optional<T> if_changed(const T& value, const T& by_default) {
  return value != by_default ? std::optional(value) : std::nullopt;
}

template <class Given>
std::optional<detail::Body> body_for(const Given& options) {
  if (options.on_ground && options.on_sky) throw InputError("on_ground excludes on_sky");
  if (options.on_sky) return detail::Body::sky(options.sky_notation);
  return options.on_ground ? std::optional(detail::Body::earth()) : std::nullopt;
}

Cover solved(detail::Request request) { return solve(detail::ValidRequest(std::move(request))); }

}  // namespace

Cover cover(const Region& region, const Real& radius, std::string_view method,
            const CoverOptions& options) {
  return solved({.goal = Goal::kFewestDiscs,
                 .region = &region,
                 .body = body_for(options),
                 .radius = radius,
                 .keep = options.keep,
                 .sites = options.sites,
                 .centres_inside = options.centres_inside,
                 .method = detail::method_for_region(method),
                 .start = options.start,
                 .tile = if_changed(options.tile, Tile()),
                 .proof = options.proof,
                 .options = options});
}

Cover radius(const Region& region, std::size_t discs, const RadiusOptions& options) {
  return solved({.goal = Goal::kLeastRadius,
                 .region = &region,
                 .body = body_for(options),
                 .discs = discs,
                 .centres_inside = options.centres_inside,
                 .start = options.start,
                 .polish = options.polish,
                 .digits = if_changed(options.digits, RadiusOptions().digits),
                 .exact = options.exact,
                 .proof = options.proof,
                 .options = options});
}

Cover points(const PointSet& points, const Real& radius, std::string_view method,
             const PointsOptions& options) {
  const PointsOptions defaults;
  return solved({.goal = options.discs ? Goal::kMostPoints : Goal::kFewestDiscs,
                 .points = &points,
                 .body = body_for(options),
                 .radius = radius,
                 .discs = options.discs.value_or(0),
                 .share = options.share,
                 .weights = options.weights,
                 .times = if_changed(options.times, defaults.times),
                 .capacity = options.capacity,
                 .keep = options.keep,
                 .sites = options.sites,
                 .method = detail::method_for_points(method),
                 .shifts = if_changed(options.shifts, defaults.shifts),
                 .alpha = if_changed(options.alpha, defaults.alpha),
                 .lattice = if_changed(options.lattice, defaults.lattice),
                 .proof = {.prove = options.prove},
                 .options = options});
}

Cover radius_of_points(const PointSet& points, std::size_t discs,
                       const PointsRadiusOptions& options) {
  return solved({.goal = Goal::kLeastRadius,
                 .points = &points,
                 .body = body_for(options),
                 .discs = discs,
                 .keep = options.keep,
                 .sites = options.sites,
                 .proof = {.prove = options.prove},
                 .options = options});
}

}  // namespace disccover
