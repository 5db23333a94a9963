#include <algorithm>

#include <disccover/verify/detail/types/symmetry.hpp>

namespace disccover::detail {

Symmetries Symmetries::of_polygon(const Ring& corners) {
  Symmetries result;
  const Ring& p = corners;
  const std::size_t m = p.size();
  for (std::size_t k = 1; k < 2 * m; ++k) {
    const bool reflects = k >= m;
    const auto corner = [&](std::size_t i) { return (reflects ? k + 2 * m - i : k + i) % m; };
    // A convex polygon is fixed, up to congruence, by the triangles of three corners in a row.
    bool congruent = true;
    for (std::size_t i = 0; i < m && congruent; ++i) {
      for (const std::size_t j : {i + 1, i + 2})
        congruent = congruent &&
                    squared_length(p[j % m] - p[i]) == squared_length(p[corner(j)] - p[corner(i)]);
    }
    if (!congruent) continue;
    std::vector<std::size_t>& image = result.images_.emplace_back();
    for (std::size_t i = 0; i < m; ++i) image.push_back(corner(reflects ? i + 1 : i));
    for (std::size_t i = 0; i < m; ++i) image.push_back(m + corner(i));
  }
  return result;
}

Symmetries Symmetries::of_ring(int rim_cells) {
  Symmetries result;
  const std::size_t m = rim_cells;
  for (std::size_t k = 1; k < 2 * m; ++k) {
    std::vector<std::size_t>& image = result.images_.emplace_back();
    for (std::size_t i = 0; i < m; ++i) image.push_back((k < m ? k + i : k - i) % m);
  }
  return result;
}

void Symmetries::keep_only(const Symmetries& shared) {
  std::erase_if(images_,
                [&](const auto& image) { return std::ranges::count(shared.images_, image) == 0; });
}

bool Symmetries::rule_out(const PartialType& type) const {
  if (images_.empty()) return false;
  constexpr int kUnknown = -1;
  const int m = type.sides() + type.rim();  // One of them is zero.
  std::array<int, 2 * PartialType::kMostVertices> vertex_at;
  for (int i = 0; i < m; ++i) {
    vertex_at[i] = i;
    vertex_at[m + i] = kUnknown;
  }
  for (const TypeJoint& joint : type.joints()) {
    if (joint.bars == 1) vertex_at[m + joint.side] = m + joint.cells[0];
  }
  const std::uint64_t open = type.open_vertices();
  const auto is_open = [&](int vertex) { return (open >> vertex & 1) != 0; };
  for (const std::vector<std::size_t>& image : images_) {
    for (std::size_t place = 0; place < image.size(); ++place) {
      const int own = vertex_at[place];
      const int other = vertex_at[image[place]];
      if (own == kUnknown || other == kUnknown) break;
      if (own == other) continue;
      // An open vertex's degree may still rise.
      if (is_open(own)) break;
      if (type.degree(other) > type.degree(own)) return true;
      if (is_open(other) || type.degree(other) < type.degree(own)) break;
    }
  }
  return false;
}

}  // namespace disccover::detail
