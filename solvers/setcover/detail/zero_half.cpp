// {0, 1/2}-cuts, by Gaussian elimination modulo 2, after Koster, Zymolka and Kutschka, "Algorithms
// to separate {0, 1/2}-Chvátal-Gomory cuts". Where some rows' right sides have an odd sum, rounding
// up gains 1/2. It loses half of each row's slack, and half of each column whose sum is odd. The
// rows are taken from small neighbourhoods, which keeps the cuts sparse.
#include <bit>
#include <map>
#include <numeric>

#include <disccover/solvers/setcover/detail/tuning.hpp>
#include <disccover/solvers/setcover/detail/zero_half.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::setcover;

template <std::size_t Words>
struct Bits {
  std::array<std::uint64_t, Words> words = {};

  void flip(std::size_t k) { words[k / 64] ^= std::uint64_t{1} << k % 64; }
  [[nodiscard]] bool has(std::size_t k) const { return (words[k / 64] >> k % 64 & 1) != 0; }
  void operator^=(const Bits& other) {
    for (std::size_t k = 0; k < Words; ++k) words[k] ^= other.words[k];
  }
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t k = 0; k < Words; ++k) {
      for (std::uint64_t w = words[k]; w != 0; w &= w - 1) visit(64 * k + std::countr_zero(w));
    }
  }
};

class Separator {
 public:
  Separator(const Support& support, Random& random)
      : support_(support),
        random_(random),
        holders_(support.values.size()),
        place_(support.values.size(), kNone),
        seen_(support.rows.size()) {
    for (std::uint32_t i = 0; i < support.rows.size(); ++i) {
      if (support.rows[i].slack > kMostSlack || std::abs(support.rows[i].least) > 2 * kLargestCut)
        continue;
      bool fractional = false;
      for (const auto& [column, coefficient] : support.rows[i].entries) {
        if (coefficient % 2 != 0) holders_[column].push_back(i);
        fractional = fractional || support.values[column] < 0.999;
      }
      if (fractional) seeds_.push_back(i);
    }
  }

  // Each cut's worth: what it breaks by, over its length.
  std::map<Group, double> run(double& spent) {
    for (std::size_t k = 0; k < seeds_.size(); ++k) {
      gather(seeds_[random_.below(seeds_.size())],
             static_cast<std::size_t>(kRows * std::pow(0.08, random_.uniform())));
      eliminate();
      spent += 4e-7 * static_cast<double>(rows_.size()) +
               3e-9 * static_cast<double>(rows_.size() * columns_.size());
    }
    return std::move(found_);
  }

 private:
  static constexpr std::uint32_t kNone = -1;
  static constexpr std::size_t kRows = 128;
  static constexpr std::size_t kColumns = 256;
  struct Sum {
    Bits<kColumns / 64> odd;
    Bits<kRows / 64> rows;
    bool gains = false;
    double slack = 0;  // At most.
  };

  // Breadth first from the seed, through odd coefficients.
  void gather(std::uint32_t seed, std::size_t size) {
    for (const std::uint32_t column : columns_) place_[column] = kNone;
    columns_.clear();
    rows_.clear();
    seen_[seed] = ++clock_;
    Group queue = {seed};
    for (std::size_t k = 0; k < queue.size() && rows_.size() < size; ++k) {
      const auto& entries = support_.rows[queue[k]].entries;
      if (columns_.size() + entries.size() > kColumns) continue;
      rows_.push_back(queue[k]);
      for (const auto& [column, coefficient] : entries) {
        if (coefficient % 2 == 0 || place_[column] != kNone) continue;
        place_[column] = static_cast<std::uint32_t>(columns_.size());
        columns_.push_back(column);
        for (const std::uint32_t i : holders_[column]) {
          if (std::exchange(seen_[i], clock_) != clock_) queue.push_back(i);
        }
      }
    }
  }

  void eliminate() {
    std::vector<Sum> sums(rows_.size());
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      const Support::Line& row = support_.rows[rows_[k]];
      for (const auto& [column, coefficient] : row.entries) {
        if (coefficient % 2 != 0) sums[k].odd.flip(place_[column]);
      }
      sums[k].rows.flip(k);
      sums[k].gains = row.least % 2 != 0;
      sums[k].slack = row.slack + 1e-7 * static_cast<double>(row.length) * random_.uniform(1, 2);
    }
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t j = 0; j < columns_.size(); ++j)
      order.emplace_back(-support_.values[columns_[j]] * random_.uniform(1, 1.3), j);
    std::sort(order.begin(), order.end());
    std::size_t pivots = 0;
    for (const auto& [value, j] : order) {
      std::size_t best = sums.size();
      for (std::size_t k = pivots; k < sums.size(); ++k) {
        if (sums[k].odd.has(j) && (best == sums.size() || sums[k].slack < sums[best].slack))
          best = k;
      }
      if (best == sums.size() || sums[best].slack > -value) continue;
      std::swap(sums[best], sums[pivots]);
      const Sum pivot = sums[pivots++];
      for (std::size_t k = 0; k < sums.size(); ++k) {
        if (k + 1 == pivots || !sums[k].odd.has(j)) continue;
        sums[k].odd ^= pivot.odd;
        sums[k].rows ^= pivot.rows;
        sums[k].gains = sums[k].gains != pivot.gains;
        sums[k].slack += pivot.slack;
      }
    }
    for (const Sum& sum : sums) {
      if (sum.gains) offer(sum);
    }
  }

  void offer(const Sum& sum) {
    double broken = 1;
    sum.odd.for_each([&](std::size_t j) { broken -= support_.values[columns_[j]]; });
    if (broken < kLeastViolation) return;
    Group rows;
    double length = 1;
    sum.rows.for_each([&](std::size_t k) {
      rows.push_back(rows_[k]);
      broken -= support_.rows[rows_[k]].slack;
      length += static_cast<double>(support_.rows[rows_[k]].length) *
                std::abs(support_.rows[rows_[k]].least);
    });
    std::sort(rows.begin(), rows.end());
    if (broken >= kLeastViolation) found_.emplace(std::move(rows), broken / std::sqrt(length));
  }

  const Support& support_;
  Random& random_;
  Groups holders_;
  Group place_;
  Group seen_;
  std::uint32_t clock_ = 0;
  Group seeds_;
  Group rows_;
  Group columns_;
  std::map<Group, double> found_;
};

}  // namespace

Groups zero_half_cuts(const Support& support, std::size_t most, Random& random, double& spent) {
  const std::map<Group, double> found = Separator(support, random).run(spent);
  std::vector<std::pair<double, const Group*>> ranked;
  for (const auto& [rows, worth] : found) ranked.emplace_back(worth, &rows);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  // Cuts on the same rows are nearly parallel, so few of them are taken.
  std::vector<int> uses(support.rows.size());
  Groups cuts;
  for (const auto& [worth, rows] : ranked) {
    std::size_t used = 0;
    for (const std::uint32_t i : *rows) used += uses[i];
    if (cuts.size() == most || used > kCutsOnRow * rows->size()) continue;
    for (const std::uint32_t i : *rows) ++uses[i];
    cuts.push_back(*rows);
  }
  return cuts;
}

}  // namespace disccover::detail
