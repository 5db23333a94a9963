#pragma once

#include <compare>
#include <optional>
#include <variant>
#include <vector>

#include <disccover/core/point_set.hpp>

namespace disccover {

/// A closed disc.
struct Disc {
  Point centre;
  Real radius;
};

struct LatticeIndex {
  int i = 0;
  int j = 0;
  friend auto operator<=>(const LatticeIndex&, const LatticeIndex&) = default;
};

/// The points origin + i·u + j·v.
struct Lattice {
  Point origin;
  Point u;
  Point v;

  Point operator[](LatticeIndex index) const { return origin + u * index.i + v * index.j; }
};

/// Discs given one by one. `radii` holds one radius for all, or one for each.
struct ListedDiscs {
  PointSet centres;
  std::vector<Real> radii;
};

/// Equal discs at some points of a lattice. This keeps a cover with no slack exact and small.
struct LatticeDiscs {
  Lattice lattice;
  std::vector<LatticeIndex> indices;
  Real radius;
};

/// A sequence of discs, held in groups.
class Discs {
 public:
  using Group = std::variant<ListedDiscs, LatticeDiscs>;

  Discs() = default;
  Discs(PointSet centres, const Real& radius);
  Discs(const std::vector<Disc>& discs);

  /// Throws `InputError` for a negative radius, a wrong number of radii, or a lattice whose basis
  /// is not independent.
  void add(Group group);

  [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
  [[nodiscard]] std::size_t size() const { return ends_.empty() ? 0 : ends_.back(); }
  /// Requires index < size().
  Disc operator[](std::size_t index) const;
  /// Nothing where the radii differ or there are no discs.
  [[nodiscard]] std::optional<Real> common_radius() const;

 private:
  std::vector<Group> groups_;
  std::vector<std::size_t> ends_;
};

}  // namespace disccover
