// The type of a cover: the triangulation dual to its clipped Voronoi diagram. For a convex polygon
// the m sides are vertices 0 to m - 1, anticlockwise, and the cells follow. A disc has no sides,
// and its first cells are those on the rim, anticlockwise. Types are listed by an advancing front.
// See docs/notes/types.md and docs/notes/disc.md.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>

#include <disccover/core/certificate.hpp>

namespace disccover::detail {

/// A triangle of a type: a Voronoi vertex, tied by a bar to the centre of each of its cells.
struct TypeJoint {
  /// 3 for a free joint; 2 for one that slides on `side`, or on the rim of a disc; 1 for the corner
  /// at which `side` starts.
  std::uint8_t bars = 0;
  std::uint8_t side = 0;
  /// Numbered from 0, and anticlockwise. On a side, the one further along it comes first.
  std::array<std::uint8_t, 3> cells = {};
};

/// How many numbers choose the inequality for a joint's waste, in a stress under pressure.
inline constexpr std::size_t kFreeTangents = 6;
inline constexpr std::size_t kRimTangents = 3;

/// Angles on the rim of a disc are counted in steps, of which a full turn has this many.
inline constexpr int kStepsPerTurn = 1 << 20;

/// The angles that a rim joint may have, ends included.
struct RimArc {
  int from = 0;
  int to = 0;

  [[nodiscard]] int middle() const { return (from + to) / 2; }
};

/// Splits the arc of one rim joint at its middle.
struct Halving {
  int joint = 0;
};

/// How a partial type is divided into children.
using TypeBranch = std::variant<HoleEdge, Halving>;

/// Some triangles of a type, and the holes that they leave. On a disc, also an arc for each rim
/// joint.
class PartialType {
 public:
  static constexpr int kMostVertices = 64;
  static constexpr int kMostJoints = 2 * kMostVertices;
  static constexpr int kMostRim = kMostVertices / 2;

  /// No triangles, and one hole. Requires 3 <= sides < kMostVertices.
  explicit PartialType(int sides);
  /// For a disc: the cells on the rim, around one hole. Cell j has the arc from joint j to joint
  /// j + 1, which is at most `widest_gap` steps long, and joint 0 is at the angle 0. Requires
  /// 3 <= cells <= kMostRim, and that so many gaps can make a full turn.
  static PartialType ring(int cells, int widest_gap);

  [[nodiscard]] int sides() const { return sides_; }
  /// The number of cells on the rim of a disc, and of rim joints, which come first.
  [[nodiscard]] int rim() const { return rim_; }
  [[nodiscard]] std::span<const RimArc> arcs() const { return {arcs_.data(), arcs_.data() + rim_}; }
  [[nodiscard]] int widest_gap() const { return widest_gap_; }
  [[nodiscard]] int cells() const { return cells_; }
  /// In the order in which they were added.
  [[nodiscard]] std::span<const TypeJoint> joints() const { return {joints_.data(), joint_count_}; }
  [[nodiscard]] int holes() const { return holes_; }
  /// A simple cycle, anticlockwise.
  [[nodiscard]] std::span<const std::uint8_t> hole(int index) const {
    return {cycles_.data() + starts_[index], cycles_.data() + starts_[index + 1]};
  }
  /// A bit for each.
  [[nodiscard]] std::uint64_t neighbours(int vertex) const { return neighbours_[vertex]; }
  [[nodiscard]] int degree(int vertex) const { return std::popcount(neighbours_[vertex]); }
  /// A bit for each vertex on a hole. The others gain no more edges.
  [[nodiscard]] std::uint64_t open_vertices() const;

  [[nodiscard]] bool has_edge(HoleEdge edge) const { return cycle_from(edge).has_value(); }

  /// Calls `visit(child)` for each triangle that can stand on the edge, in a type of at most
  /// `most_cells` cells, until one returns false. Returns whether none did. Requires
  /// `has_edge(edge)`.
  template <class Visit>
  bool for_each_child(HoleEdge edge, int most_cells, const Visit& visit) const {
    const Cycle cycle = cycle_from(edge).value();
    for (int apex = 2; apex <= cycle.size; ++apex) {
      if (allows(cycle, apex, most_cells) && !visit(child(cycle, apex))) return false;
    }
    return true;
  }

  /// Likewise for the halves of an arc, with the other arcs narrowed to what the gaps allow.
  template <class Visit>
  bool for_each_child(Halving halving, int /*most_cells*/, const Visit& visit) const {
    const RimArc arc = arcs_.at(halving.joint);
    for (const RimArc half : {RimArc{arc.from, arc.middle()}, {arc.middle(), arc.to}}) {
      PartialType child = *this;
      child.arcs_[halving.joint] = half;
      if (child.narrow_arcs() && !visit(child)) return false;
    }
    return true;
  }

 private:
  PartialType() = default;

  // A hole, starting with the edge. An apex at `size` is a new cell.
  struct Cycle {
    int hole = 0;
    int size = 0;
    std::array<std::uint8_t, kMostVertices + 1> vertices = {};
  };

  [[nodiscard]] std::optional<Cycle> cycle_from(HoleEdge edge) const;
  [[nodiscard]] bool allows(const Cycle& cycle, int apex, int most_cells) const;
  [[nodiscard]] PartialType child(const Cycle& cycle, int apex) const;
  // Returns whether every arc still has an angle.
  bool narrow_arcs();

  int sides_ = 0;
  int rim_ = 0;
  int widest_gap_ = 0;
  int cells_ = 0;
  int holes_ = 1;
  std::size_t joint_count_ = 0;
  std::array<std::uint64_t, kMostVertices> neighbours_ = {};
  std::array<TypeJoint, kMostJoints> joints_ = {};
  // A triangle lengthens the cycles by one at most, and each has three vertices or more.
  std::array<std::uint8_t, kMostVertices + kMostJoints> cycles_ = {};
  std::array<std::uint8_t, kMostVertices + 1> starts_ = {};
  std::array<RimArc, kMostRim> arcs_ = {};
};

/// A strictly convex polygon, anticlockwise, or the radius of a disc about the origin.
using TypeShape = std::variant<Ring, Real>;

/// Can `discs` discs cover the shape?
struct TypeQuestion {
  TypeShape shape;
  int discs = 0;
  Real radius;
  /// At the radius itself. Otherwise only at smaller ones, which an exact stress can then refute.
  bool inclusive = true;
  bool symmetry = true;
  /// On a disc, whether types are left out by the rim inequality, and by short paths across.
  bool rim_inequality = true;
  bool short_paths = true;
  /// None, or one or two polygons with parallel sides, each with a radius. The question is then
  /// about all polygons and radii between them, and `shape` and `radius` only guide the adviser.
  std::vector<std::pair<Ring, Real>> ends = {};

  [[nodiscard]] bool is_disc() const { return std::holds_alternative<Real>(shape); }
  [[nodiscard]] const Ring& polygon() const { return std::get<Ring>(shape); }
  [[nodiscard]] const Real& disc_radius() const { return std::get<Real>(shape); }

  friend bool operator==(const TypeQuestion&, const TypeQuestion&) = default;
};

}  // namespace disccover::detail
