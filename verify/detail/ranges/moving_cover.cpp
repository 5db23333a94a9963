// The joints around each cell form a closed path. Those paths add up to the polygon's boundary, so
// every point inside is wound about by one of them, and lies in the hull of that cell's joints.
// Interpolation keeps a joint on its side's line, and within the radius of its centres.
#include <map>

#include <fmt/format.h>

#include <disccover/verify/detail/ranges/moving_cover.hpp>

namespace disccover::detail {

Fault check_moving_cover(const Ends<Ring>& corners, const MovingCover& cover) {
  const auto sides = static_cast<int>(corners[0].size());
  const auto is_held = [&](const MovingCover::Joint& joint, int vertex, int end) {
    const Point& p = joint.place[end];
    const Ring& ring = corners[end];
    if (vertex < sides)
      return cross(ring[(vertex + 1) % sides] - ring[vertex], p - ring[vertex]) == 0;
    const Real& radius = cover.radius[end];
    return radius >= 0 && squared_length(p - cover.centres[vertex - sides][end]) <= radius * radius;
  };
  std::map<std::pair<int, int>, int> surplus;  // Of each directed edge over its reverse.
  const auto add_edge = [&](int from, int to) { ++surplus[{from, to}], --surplus[{to, from}]; };
  for (int k = 0; k < sides; ++k) add_edge((k + 1) % sides, k);
  for (std::size_t j = 0; j < cover.joints.size(); ++j) {
    const MovingCover::Joint& joint = cover.joints[j];
    for (int k = 0; k < 3; ++k) {
      const int vertex = joint.triangle[k];
      const int next = joint.triangle[(k + 1) % 3];
      if (vertex < 0 || vertex >= sides + std::ssize(cover.centres) || vertex == next)
        return fmt::format("joint {} does not name three sides or cells", j + 1);
      if (!is_held(joint, vertex, 0) || !is_held(joint, vertex, 1))
        return fmt::format("joint {} is off its side, or outside its disc", j + 1);
      add_edge(vertex, next);
    }
  }
  for (const auto& [edge, count] : surplus) {
    if (count != 0) return "the triangles do not fit together";
  }
  return std::nullopt;
}

}  // namespace disccover::detail
