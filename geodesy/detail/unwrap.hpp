#pragma once

#include <disccover/core/region.hpp>

namespace disccover::detail {

/// Takes edges the short way round in longitude, and closes rings that go round a pole.
std::vector<Polygon> unwrapped(std::vector<Polygon> parts);

}  // namespace disccover::detail
