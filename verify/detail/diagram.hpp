#pragma once

#include <span>

#include <disccover/verify/detail/sites.hpp>

namespace disccover::detail {

/// The power diagram of the sites: their Voronoi diagram where the radii are equal. The cell of a
/// site is where its power is least, and its neighbours alone decide that.
class Diagram {
 public:
  explicit Diagram(const Sites& sites);

  [[nodiscard]] const Sites& sites() const { return sites_; }
  /// Every vertex of the diagram is the point of equal power of one of these triples.
  [[nodiscard]] const std::vector<std::array<SiteId, 3>>& triangles() const { return triangles_; }
  /// Empty for a site with no cell.
  [[nodiscard]] std::span<const SiteId> neighbours(SiteId s) const {
    return {neighbours_.data() + starts_[s], neighbours_.data() + starts_[s + 1]};
  }

  /// A site with a cell near p, to start a walk from.
  [[nodiscard]] SiteId site_near(const Vec<Ball>& p) const;

  /// A neighbour of s, other than `skip`, with less power at p than s has.
  template <class P>
  [[nodiscard]] std::optional<SiteId> nearer_neighbour(SiteId s, const P& p,
                                                       std::optional<SiteId> skip = {}) const {
    for (const SiteId t : neighbours(s)) {
      const auto gain = [&](auto as) {
        return sites_.power(as, s, as(p)) - sites_.power(as, t, as(p));
      };
      if (t != skip && filtered_sign(gain) > 0) return t;
    }
    return std::nullopt;
  }

  /// A site whose closed cell holds p.
  template <class P>
  [[nodiscard]] SiteId nearest(const P& p) const {
    SiteId s = site_near(AsBall{}(p));
    while (const std::optional<SiteId> t = nearer_neighbour(s, p)) s = *t;
    return s;
  }

 private:
  [[nodiscard]] std::uint64_t curve_key(const Vec<Ball>& p) const;

  const Sites& sites_;
  std::vector<std::array<SiteId, 3>> triangles_;
  std::vector<std::uint32_t> starts_;
  std::vector<SiteId> neighbours_;
  Box<double> frame_;
  std::vector<std::pair<std::uint64_t, SiteId>> landmarks_;  // Sorted along a Z-order curve.
};

}  // namespace disccover::detail
