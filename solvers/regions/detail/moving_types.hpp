// The least radius on a convex polygon whose sides move in parallel. docs/notes/ranges.md has the
// method.
#pragma once

#include <disccover/core/detail/range_certificate.hpp>
#include <disccover/verify/detail/types/exhaust.hpp>

namespace disccover::detail {

/// A complete type, with a rough realisation.
using SketchedType = std::pair<PartialType, Sketch>;

/// One type at its least radius on one polygon, in floating point.
struct TypeOptimum {
  SketchedType type;
  Real radius;
  std::vector<Point> centres;
  std::vector<Point> joints;
};

/// `unit` is near the radius.
TypeOptimum optimum_of(const SketchedType& type, const Ring& polygon, const Real& unit);

/// The best type for that many discs. Each step asks the checker for a type that covers at a
/// smaller radius. It starts from `hint` if there is one, and otherwise from a search. When time
/// runs out it gives the best so far, if it has any.
std::optional<TypeOptimum> best_type(const Ring& polygon, std::size_t discs,
                                     const TypeOptimum* hint, const Options& options);

/// The type's optima at the two ends, in short decimals, with radii that hold them.
MovingCover moving_cover(const TypeOptimum& near, const Ends<Ring>& corners);

}  // namespace disccover::detail
