// A question on points as set cover: the candidate discs that the verifier itself would list.
#pragma once

#include <disccover/solvers/detail/request.hpp>
#include <disccover/solvers/points/detail/surface.hpp>
#include <disccover/solvers/setcover/detail/set_cover.hpp>
#include <disccover/verify/detail/point_bounds.hpp>

namespace disccover::detail {

/// About all of the request's points, and its restrictions. The request must outlive the result.
PointsQuestion question_of(const Request& request, const Reach& reach);

/// The points on which added discs have a bearing: those that the kept discs may leave unserved,
/// that count for something, and that fit in a disc.
std::vector<std::size_t> outside_kept(const PointsQuestion& question, Held how);

struct Listing {
  /// The points that are the elements: those of the given ones that the candidates can serve.
  std::vector<std::size_t> indices;
  SetSystem sets;
  Group sites;  ///< Of each set, where there are sites.
  /// Points that too few sites and kept discs hold.
  std::size_t unreached = 0;
  double work = 0;
  Terms terms = {};
};

/// On those of the points at `indices`. Nothing where the sets would have more than `most` entries,
/// or the time ends.
std::optional<Listing> list_discs(const PointsQuestion& question, std::vector<std::size_t> indices,
                                  Held how, std::size_t most, const Budget& budget);

/// The same on those of the points at `indices` that no kept disc may hold, as a bound needs it.
std::optional<Listing> list_for_bound(const PointsQuestion& question,
                                      const std::vector<std::size_t>& indices, std::size_t most,
                                      const Budget& budget);

/// The points of each of these sets.
Groups groups_of(const Listing& listing, const Group& chosen);
/// A centre for each of these sets. On the ground it may just miss some of the set.
PointSet centres_for(const PointsQuestion& question, const PointSurface& surface,
                     const Listing& listing, const Group& chosen, const Budget& budget);

/// Exactly, over the points at these indices, with some sets that are not maximal. Throws
/// `LimitError` where they are too many.
SetSystem exact_candidates(const Cloud& cloud, const Group& indices);

[[noreturn]] void refuse_density();

/// The kept centres, and then these.
PointSet after_kept(const PointSet* kept, const PointSet& added);

}  // namespace disccover::detail
