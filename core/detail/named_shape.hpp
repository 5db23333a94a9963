#pragma once

#include <string_view>

#include <disccover/core/region.hpp>

namespace disccover::detail {

bool is_shape_name(std::string_view name);

/// The shape that is written `name:sizes`, such as `rect:3,1`. Throws `InputError` for an unknown
/// name, or for sizes that do not suit it.
Region named_shape(std::string_view name, const std::vector<Real>& sizes);

}  // namespace disccover::detail
