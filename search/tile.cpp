#include <disccover/algebra/error.hpp>
#include <disccover/search/tile.hpp>

namespace disccover {

Tile::Tile() : Tile({sqrt3() / 2, ratio(1, 2)}, {0, 1}) {}

Tile::Tile(const Point& side, const Point& apex) {
  const Point foot = {side.x, -side.y};
  vertices_ = {foot, side, apex, -foot, -side, -apex};
  for (int k = 0; k < 3; ++k) {
    const Point& a = vertices_[k];
    const Point& b = vertices_[k + 1];
    if (squared_length(a) != 1) throw InputError("a tile's vertices must lie on the unit circle");
    if (cross(a, b) <= 0) throw InputError("a tile's vertices must be distinct and anticlockwise");
    if (16 * squared_length(a + b) < 1)
      throw InputError("a tile must hold the circle of radius 1/8");
  }
}

}  // namespace disccover
