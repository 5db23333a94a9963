// What can be said of a moving shape as a whole. docs/notes/ranges.md has the arguments.
#pragma once

#include <disccover/core/detail/range_certificate.hpp>
#include <disccover/verify/detail/ranges/band.hpp>

namespace disccover::detail {

/// Throws `InputError` unless it is valid at both ends. The other functions require that.
void check_motion(const MovingShape& motion);

/// Throws `InputError`, naming the value, where moving polygons are not valid.
Region shape_at(const MovingShape& motion, const Real& value);
bool is_valid_at(const MovingShape& motion, const Real& value);

/// The shape is the moving parameter times a fixed one.
bool only_scales(const MovingShape& motion);
/// 1 if each shape holds all the earlier ones, -1 if all the later ones, and otherwise 0.
int growth_of(const MovingShape& motion);
/// For `polygons`: at least the distance that any vertex moves for one unit of the parameter.
Real speed_upper(const MovingShape& motion);
/// The corners at both values, if they make strictly convex polygons with parallel sides.
std::optional<Ends<Ring>> parallel_ends(const MovingShape& motion, const Ends<Real>& interval);

/// `name` is `area` or `perimeter`. Nothing for several polygons, which may overlap, or where a
/// ring may turn over or is not valid.
std::optional<Band> measure_between(const MovingShape& motion, const std::string& name,
                                    const Ends<Real>& interval);

}  // namespace disccover::detail
