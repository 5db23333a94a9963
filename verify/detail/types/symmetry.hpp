// Of the images of a type under the shape's symmetries, only those with the greatest key need be
// listed. A polygon's key is the degree of each side, and then that of the cell at each corner. A
// disc's is the degree of each rim cell.
#pragma once

#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {

class Symmetries {
 public:
  /// None but the identity.
  Symmetries() = default;
  /// Finds them exactly.
  static Symmetries of_polygon(const Ring& corners);
  static Symmetries of_ring(int rim_cells);

  void keep_only(const Symmetries& shared);

  /// Whether every completion has an image with a greater key.
  [[nodiscard]] bool rule_out(const PartialType& type) const;

 private:
  // For each place of the key, the place that is read for the image's.
  std::vector<std::vector<std::size_t>> images_;
};

}  // namespace disccover::detail
