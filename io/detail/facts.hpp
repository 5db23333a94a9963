// What a drawing or a page tells its reader about a cover.
#pragma once

#include <string>

#include <disccover/core/certificate.hpp>

namespace disccover::detail {

/// Such as "23 discs of radius 15000 m".
std::string headline_of(const Certificate& certificate);

/// Short sentences on what its claims prove. Requires that they hold.
std::vector<std::string> facts_of(const Certificate& certificate);

/// For a point set, what each disc serves: the points in it, or under a capacity those that are
/// assigned to it.
struct DiscLoad {
  std::size_t points = 0;
  double weight = 0;
};
std::vector<DiscLoad> loads_of(const Certificate& certificate);

}  // namespace disccover::detail
