#include <algorithm>
#include <numeric>

#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {
namespace {

constexpr std::uint64_t bit(int vertex) { return std::uint64_t{1} << vertex; }

TypeJoint joint_of(std::array<int, 3> triangle, int sides) {
  const auto cells = static_cast<int>(
      std::count_if(triangle.begin(), triangle.end(), [&](int v) { return v >= sides; }));
  while (cells < 3 && !(triangle[0] < sides && triangle[2] >= sides))
    std::rotate(triangle.begin(), triangle.begin() + 1, triangle.end());
  TypeJoint joint;
  joint.bars = static_cast<std::uint8_t>(cells);
  if (cells < 3) joint.side = static_cast<std::uint8_t>(triangle[2 - cells]);
  for (int k = 0; k < cells; ++k)
    joint.cells[k] = static_cast<std::uint8_t>(triangle[3 - cells + k] - sides);
  return joint;
}

}  // namespace

PartialType::PartialType(int sides) : sides_(sides) {
  for (int v = 0; v < sides; ++v)
    neighbours_.at(v) = bit((v + 1) % sides) | bit((v + sides - 1) % sides);
  std::iota(rims_.begin(), rims_.begin() + sides, 0);
  starts_[1] = static_cast<std::uint8_t>(sides);
}

std::uint64_t PartialType::open_vertices() const {
  std::uint64_t open = 0;
  for (int k = 0; k < starts_[holes_]; ++k) open |= bit(rims_[k]);
  return open;
}

std::optional<PartialType::Rim> PartialType::rim_from(HoleEdge edge) const {
  for (int index = 0; index < holes_; ++index) {
    const std::span<const std::uint8_t> cycle = hole(index);
    const auto from = std::find(cycle.begin(), cycle.end(), edge.from);
    if (from == cycle.end()) continue;
    Rim rim = {index, static_cast<int>(cycle.size()), {}};
    std::rotate_copy(cycle.begin(), from, cycle.end(), rim.vertices.begin());
    rim.vertices[rim.size] = static_cast<std::uint8_t>(sides_ + cells_);
    if (rim.vertices[1] == edge.to) return rim;
  }
  return std::nullopt;
}

bool PartialType::allows(const Rim& rim, int apex, int most_cells) const {
  if (apex == rim.size) return cells_ < most_cells;
  const int a = rim.vertices[0];
  const int b = rim.vertices[1];
  const int c = rim.vertices[apex];
  // Two vertices share one edge at most, two sides only a corner, and three sides nothing.
  const auto may_join = [&](int v) {
    return (neighbours_[v] & bit(c)) == 0 && std::max(v, c) >= sides_;
  };
  return (apex == rim.size - 1 || may_join(a)) && (apex == 2 || may_join(b)) &&
         std::max({a, b, c}) >= sides_;
}

PartialType PartialType::child(const Rim& rim, int apex) const {
  const std::uint8_t* v = rim.vertices.data();
  PartialType result = *this;
  result.joints_.at(result.joint_count_++) = joint_of({v[0], v[1], v[apex]}, sides_);
  for (const int end : {v[0], v[1]}) {
    result.neighbours_[end] |= bit(v[apex]);
    result.neighbours_.at(v[apex]) |= bit(end);
  }
  result.holes_ = 0;
  const auto add_hole = [&](std::span<const std::uint8_t> path,
                            std::initializer_list<std::uint8_t> rest) {
    auto* end =
        std::copy(path.begin(), path.end(), result.rims_.data() + result.starts_[result.holes_]);
    end = std::copy(rest.begin(), rest.end(), end);
    result.starts_[++result.holes_] = static_cast<std::uint8_t>(end - result.rims_.data());
  };
  for (int index = 0; index < holes_; ++index) {
    if (index != rim.hole) add_hole(hole(index), {});
  }
  if (apex == rim.size) {
    ++result.cells_;
    add_hole({v + 1, v + rim.size}, {v[0], v[apex]});
    return result;
  }
  if (apex > 2) add_hole({v + 1, v + apex + 1}, {});
  if (apex < rim.size - 1) add_hole({v + apex, v + rim.size}, {v[0]});
  return result;
}

}  // namespace disccover::detail
