// Of the images of a type under the polygon's symmetries, only those with the greatest key need be
// listed. The key is the degree of each side, and then that of the cell at each corner.
#pragma once

#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {

class Symmetries {
 public:
  /// Finds them exactly. There are none if the question leaves symmetry out.
  explicit Symmetries(const TypeQuestion& question);

  /// Whether every completion has an image with a greater key.
  [[nodiscard]] bool rule_out(const PartialType& type) const;

 private:
  // For each place of the key, the place that is read for the image's.
  std::vector<std::vector<std::size_t>> images_;
};

}  // namespace disccover::detail
