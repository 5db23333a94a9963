// Inputs that several test files share.
#pragma once

#include <filesystem>

#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/io/read.hpp>

#include "support/test.hpp"

namespace disccover::test {

inline PointSet points_of(const std::string& list) {
  return read_points("MULTIPOINT(" + list + ")").points;
}

/// The ring's first vertex is repeated for the caller.
inline Region polygon_of(const std::string& list) {
  return read_region("POLYGON((" + list + "," + list.substr(0, list.find(',')) + "))");
}

inline std::vector<Polygon> parts_of(const Region& region) {
  return exact_polygons(region).value();
}

/// Turned by a rational rotation, then moved.
inline Region moved(const Region& region, const Real& half_tangent, const Point& shift) {
  std::vector<Polygon> parts = parts_of(region);
  for (Polygon& part : parts) {
    for (Ring& ring : part.rings) {
      for (Point& p : ring) p = rotate(p, turn_from_half_tangent(half_tangent)) + shift;
    }
  }
  return Region(parts);
}

/// A simple polygon on the integer grid, where ties abound.
inline Region grid_polygon(detail::Random& random, std::size_t corners, int size) {
  while (true) {
    Ring ring = detail::random_simple(random, corners, size);
    for (Point& p : ring) p = {floor(p.x), floor(p.y)};
    if (error_of([&] { static_cast<void>(Region(ring)); }) == "(no error)") return Region(ring);
  }
}

/// A new folder, removed with this.
class Folder {
 public:
  Folder() : path_((std::filesystem::temp_directory_path() / "disccover-XXXXXX").string()) {
    REQUIRE(mkdtemp(path_.data()) != nullptr);
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  std::string operator/(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

}  // namespace disccover::test
