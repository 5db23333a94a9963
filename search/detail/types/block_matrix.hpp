// A sparse positive matrix of 2 × 2 blocks, one row for each cell, solved by elimination.
#pragma once

#include <array>
#include <bit>

#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {

struct Block {
  double xx = 0;
  double xy = 0;
  double yx = 0;
  double yy = 0;

  static Block scalar(double k) { return {k, 0, 0, k}; }
  static Block outer(const Vec<double>& a, const Vec<double>& b) {
    return {a.x * b.x, a.x * b.y, a.y * b.x, a.y * b.y};
  }
  [[nodiscard]] Block transposed() const { return {xx, yx, xy, yy}; }
  [[nodiscard]] Block inverse() const {
    return Block{yy, -xy, -yx, xx} * (1 / (xx * yy - xy * yx));
  }

  friend Block operator+(const Block& a, const Block& b) {
    return {a.xx + b.xx, a.xy + b.xy, a.yx + b.yx, a.yy + b.yy};
  }
  friend Block operator-(const Block& a, const Block& b) {
    return {a.xx - b.xx, a.xy - b.xy, a.yx - b.yx, a.yy - b.yy};
  }
  friend Block operator*(const Block& a, double k) {
    return {a.xx * k, a.xy * k, a.yx * k, a.yy * k};
  }
  friend Block operator*(const Block& a, const Block& b) {
    return {a.xx * b.xx + a.xy * b.yx, a.xx * b.xy + a.xy * b.yy, a.yx * b.xx + a.yy * b.yx,
            a.yx * b.xy + a.yy * b.yy};
  }
  friend Vec<double> operator*(const Block& a, const Vec<double>& v) {
    return {a.xx * v.x + a.xy * v.y, a.yx * v.x + a.yy * v.y};
  }
};

/// Rows are eliminated in order, which follows the front and so keeps the fill small.
class BlockMatrix {
 public:
  static constexpr int kMost = PartialType::kMostVertices;

  void reset(int size) {
    size_ = size;
    for (int i = 0; i < size; ++i) {
      later_[i] = 0;
      blocks_[i][i] = Block::scalar(1e-9);
      values[i] = {};
    }
  }

  /// Adds to the block (i, j), and so to its mirror image.
  void add(int i, int j, const Block& block) {
    if (i > j) return add(j, i, block.transposed());
    const std::uint64_t bit = std::uint64_t{1} << j;
    blocks_[i][j] = i == j || (later_[i] & bit) != 0 ? blocks_[i][j] + block : block;
    if (i != j) later_[i] |= bit;
  }

  /// Replaces the right-hand side in `values` by the solution.
  void solve() {
    for (int i = 0; i < size_; ++i) {
      const Block pivot = blocks_[i][i] = blocks_[i][i].inverse();
      for (std::uint64_t rest = later_[i]; rest != 0; rest &= rest - 1) {
        const int j = std::countr_zero(rest);
        const Block factor = blocks_[i][j].transposed() * pivot * -1;
        values[j] = values[j] + factor * values[i];
        for (std::uint64_t beyond = rest; beyond != 0; beyond &= beyond - 1)
          add(j, std::countr_zero(beyond), factor * blocks_[i][std::countr_zero(beyond)]);
      }
    }
    for (int i = size_; i-- > 0;) {
      for (std::uint64_t rest = later_[i]; rest != 0; rest &= rest - 1)
        values[i] = values[i] - blocks_[i][std::countr_zero(rest)] * values[std::countr_zero(rest)];
      values[i] = blocks_[i][i] * values[i];
    }
  }

  std::array<Vec<double>, kMost> values;

 private:
  int size_ = 0;
  std::array<std::uint64_t, kMost> later_ = {};
  std::array<std::array<Block, kMost + 1>, kMost>
      blocks_;  // The padding spreads rows over the cache.
};

}  // namespace disccover::detail
