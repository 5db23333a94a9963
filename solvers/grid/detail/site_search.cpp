#include <disccover/core/detail/limits.hpp>
#include <disccover/solvers/grid/detail/site_search.hpp>

namespace disccover::detail {
namespace {

constexpr int kCentre = -1;
constexpr int kLine = -2;
constexpr signed char kUnknown = 2;

}  // namespace

SiteSearch::SiteSearch(const GridPlane& plane, const Point& centre, std::vector<Point> sites)
    : plane_(plane), points_({known(centre)}) {
  std::vector<std::pair<Real, Point>> ranked;
  ranked.reserve(sites.size());
  for (Point& site : sites) ranked.emplace_back(plane.norm(AsExact{}, site - centre), site);
  std::sort(ranked.begin(), ranked.end());
  for (const auto& [distance, site] : ranked) points_.push_back(known(site));
}

SiteSearch::Disc& SiteSearch::disc(const Key& key) {
  const auto [entry, is_new] = discs_.try_emplace(key);
  Disc& result = entry->second;
  if (!is_new) return result;
  result.depths.assign(points_.size(), kUnknown);
  if (key[2] == kLine) return result;
  const LazyPoint& a = points_[key[0] + 1];
  const LazyPoint& b = points_[key[1] + 1];
  const LazyPoint& c = points_[key[2] + 1];
  result.way = orientation(a, b, c);
  if (result.way == 0) return result;
  result.radius_squared = LazyNumber::of([this, &a, &b, &c](auto as) {
    const auto u = as(b) - as(a);
    const auto v = as(c) - as(a);
    const auto area = cross(u, v);
    return plane_.norm(as, u) * plane_.norm(as, v) * plane_.norm(as, u - v) /
           (area * area * as(plane_.height()) * 4);
  });
  return result;
}

// Positive inside.
int SiteSearch::depth(const Key& key, Disc& disc, int point) {
  signed char& known_depth = disc.depths[point + 1];
  if (known_depth != kUnknown) return known_depth;
  const auto at = [&](int index) -> const LazyPoint& { return points_[index + 1]; };
  int side = 0;
  if (std::find(key.begin(), key.end(), point) == key.end()) {
    side = key[2] == kLine
               ? orientation(at(key[0]), at(key[1]), at(point))
               : disc.way * filtered_sign([&](auto as) {
                   const auto a = as(at(key[0])) - as(at(point));
                   const auto b = as(at(key[1])) - as(at(point));
                   const auto c = as(at(key[2])) - as(at(point));
                   return plane_.norm(as, a) * cross(b, c) + plane_.norm(as, b) * cross(c, a) +
                          plane_.norm(as, c) * cross(a, b);
                 });
  }
  known_depth = static_cast<signed char>(side);
  return side;
}

template <class Visit>
void SiteSearch::for_each_empty(const Set& set, const Visit& visit) {
  const auto offer = [&](const Key& key) {
    Disc& found = disc(key);
    if (found.way != 0 &&
        std::none_of(set.begin(), set.end(), [&](int s) { return depth(key, found, s) > 0; }) &&
        depth(key, found, kCentre) >= 0)
      visit(key, found);
  };
  for (const int a : set) {
    if (points_[a + 1].exact() == points_[0].exact()) return;
  }
  for (const int a : set) {
    offer({kCentre, a, kLine});
    offer({a, kCentre, kLine});
    for (const int b : set) {
      if (b <= a) continue;
      offer({kCentre, a, b});
      for (const int c : set) {
        if (c > b) offer({a, b, c});
      }
    }
  }
}

std::optional<Real> SiteSearch::rho_squared(const Set& set) {
  bool finite = !set.empty();
  const LazyNumber* largest = nullptr;
  for_each_empty(set, [&](const Key&, const Disc& found) {
    if (!found.radius_squared) {
      finite = false;
    } else if (largest == nullptr || compare(*found.radius_squared, *largest) > 0) {
      largest = &*found.radius_squared;
    }
  });
  if (!finite) return std::nullopt;
  return largest == nullptr ? Real(0) : largest->exact();
}

bool SiteSearch::extend(Set& set, std::vector<char> allowed, std::size_t size,
                        const LazyNumber& limit, bool strictly) {
  check_limit(++branches_, 5'000'000, "sets of grid discs to try");
  const int sites = static_cast<int>(allowed.size());
  std::optional<Set> options;
  for (int s = 0; s < sites && set.empty(); ++s) {
    // Some disc of the set must hold the centre.
    if (!options) options.emplace();
    const auto beyond = [&](auto as) {
      return plane_.norm(as, as(points_[s + 1]) - as(points_[0])) - as(limit);
    };
    if (filtered_sign(beyond) <= 0) options->push_back(s);
  }
  for_each_empty(set, [&](const Key& key, Disc& found) {
    if (options && options->empty()) return;
    if (found.radius_squared && compare(*found.radius_squared, limit) < (strictly ? 0 : 1)) return;
    Set inside;
    for (int s = 0; s < sites && set.size() < size; ++s) {
      if (allowed[s] != 0 && depth(key, found, s) > 0) inside.push_back(s);
    }
    if (!options || inside.size() < options->size()) options = std::move(inside);
  });
  if (!options) return !set.empty();
  for (const int s : *options) {
    allowed[s] = 0;
    set.push_back(s);
    if (extend(set, allowed, size, limit, strictly)) return true;
    set.pop_back();
  }
  return false;
}

std::optional<SiteSearch::Set> SiteSearch::find(std::size_t size, const Real& limit,
                                                bool strictly) {
  Set set;
  if (limit > 0 &&
      extend(set, std::vector<char>(points_.size() - 1, 1), size, known(limit), strictly))
    return set;
  return std::nullopt;
}

Real SiteSearch::minimise(Set& set, std::size_t size) {
  while (true) {
    Real least = rho_squared(set).value();
    std::optional<Set> better = find(size, least, true);
    if (!better) return least;
    set = std::move(*better);
  }
}

}  // namespace disccover::detail
