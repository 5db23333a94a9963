#pragma once

#include <array>
#include <cstdint>

#include <disccover/core/detail/filter.hpp>
#include <disccover/core/discs.hpp>

namespace disccover::detail {

using SiteId = std::uint32_t;

/// Discs as weighted points. The power of p at a site is |p - centre|² - weight, where the weight
/// is the squared radius, or 0 if all radii are equal.
///
/// Four sentinel sites follow the discs. They surround everything, so that each disc's cell is
/// bounded, and are too far away to be nearest anywhere in `extent`.
class Sites {
 public:
  /// The discs must outlive this, and there must be some.
  Sites(const Discs& discs, const Box<Real>& extent);

  [[nodiscard]] SiteId size() const { return static_cast<SiteId>(centres_.size()); }
  [[nodiscard]] SiteId disc_count() const { return size() - 4; }
  [[nodiscard]] bool weighted() const { return !weights_.empty(); }

  [[nodiscard]] const Vec<Ball>& centre(AsBall /*rung*/, SiteId s) const { return centres_[s]; }
  [[nodiscard]] Point centre(AsExact /*rung*/, SiteId s) const;
  [[nodiscard]] Ball weight(AsBall /*rung*/, SiteId s) const {
    return weighted() ? weights_[s] : Ball();
  }
  [[nodiscard]] Real weight(AsExact /*rung*/, SiteId s) const;

  template <class As>
  [[nodiscard]] NumberOf<As> power(As as, SiteId s, const Vec<NumberOf<As>>& p) const {
    const NumberOf<As> distance = squared_length(p - centre(as, s));
    return weighted() ? distance - weight(as, s) : distance;
  }

  /// Site t as seen from site s: the two have equal power at centre(s) + x where 2 x·offset = lift.
  template <class T>
  struct Seen {
    Vec<T> offset;
    T lift;
  };
  template <class As>
  [[nodiscard]] Seen<NumberOf<As>> seen(As as, SiteId s, SiteId t) const {
    const auto offset = centre(as, t) - centre(as, s);
    const auto lift = squared_length(offset);
    return {offset, weighted() ? lift - weight(as, t) + weight(as, s) : lift};
  }

  /// For two to four sites of one lattice group: a key shared only by their translates. A cover
  /// with no slack is full of exact ties, and this lets each shape of tie be decided once.
  using Shape = std::array<std::int64_t, 7>;
  [[nodiscard]] std::optional<Shape> shape(std::initializer_list<SiteId> ids) const;

 private:
  struct LatticeRange {
    SiteId first;
    const LatticeDiscs* group;
  };
  void add(const ListedDiscs& group, bool equal_radii);
  void add(const LatticeDiscs& group, bool equal_radii);
  void add_sentinels(Box<Real> extent);

  const Discs& discs_;
  std::vector<Vec<Ball>> centres_;
  std::vector<Ball> weights_;
  std::vector<LatticeRange> lattices_;
  std::vector<Point> sentinels_;
};

}  // namespace disccover::detail
