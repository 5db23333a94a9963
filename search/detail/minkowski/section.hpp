// The contact surfaces cut at one angle: the exact arrangement of its facets in the window, with
// depths.
#pragma once

#include <disccover/search/arrangement.hpp>
#include <disccover/search/detail/minkowski/contact_surfaces.hpp>

namespace disccover::detail {

/// Exact signs at one angle. A point is named by two surfaces that cross there, so no coordinate in
/// the angle's field is computed unless it is asked for.
class AtAngle {
 public:
  AtAngle(ContactSurfaces& contacts, Real half_tangent);

  [[nodiscard]] ContactSurfaces& contacts() const { return contacts_; }
  [[nodiscard]] const Vec<Ball>& turn() const { return turn_; }
  const Line<Ball>& line(SurfaceId s);
  int cross_sign(SurfaceId i, SurfaceId j);
  /// The sign of k's function where i and j cross.
  int side(SurfaceId i, SurfaceId j, SurfaceId k);
  /// Within 2^-10 of the crossing.
  Vec<double> near(SurfaceId i, SurfaceId j);
  Point exact(SurfaceId i, SurfaceId j);

 private:
  int sign_of(const ContactSurfaces::Signed& value);

  ContactSurfaces& contacts_;
  Real half_tangent_;
  Vec<Ball> turn_;
  std::optional<Point> exact_turn_;
  std::vector<std::optional<Line<Ball>>> lines_;
  std::unordered_map<const Polynomial*, int> signs_;
};

struct Section {
  struct Vertex {
    SurfaceId first;  ///< Two surfaces that cross here.
    SurfaceId second;
    std::size_t depth = 0;
    std::vector<SurfaceId> through;  ///< The facets' surfaces, and those that end a facet here.
    std::vector<std::uint32_t> sums;
  };
  std::vector<Vertex> vertices;
  std::vector<Slice::Edge> edges;
  std::vector<Slice::Face> faces;

  /// A vertex of least depth. No edge or face has less, since a tile that is met stays met nearby.
  [[nodiscard]] const Vertex& shallowest() const;
};

Section section(AtAngle& at, bool with_faces);

/// Whether the vertex is one of the 3D arrangement: its surfaces share no curve.
bool is_isolated(ContactSurfaces& contacts, const Section::Vertex& vertex);

}  // namespace disccover::detail
