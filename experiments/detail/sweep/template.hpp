// WKT in which a coordinate may be a term in the parameters: `a`, `2*a+1`, or in braces, where it
// may hold spaces and commas, `{max(a, 1)}`.
#pragma once

#include <string>

#include <disccover/core/detail/range_certificate.hpp>
#include <disccover/verify/detail/ranges/band.hpp>

namespace disccover::detail {

/// The WKT at one end of the parameters' bands. Throws `InputError` for a term that is undefined,
/// inexact, or not linear between the ends.
std::string filled_template(const std::string& text, const std::vector<Band>& parameters, int end);

/// The polygons at both ends, vertex for vertex, with the interior to the left of every edge.
Ends<std::vector<Polygon>> polygons_of_template(const std::string& text,
                                                const std::vector<Band>& parameters);

}  // namespace disccover::detail
