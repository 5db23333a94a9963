// The digits are fed to LLL a few at a time. The entries then stay small enough for its variant in
// doubles, and a short relation is found without paying for all the digits.
#include <disccover/algebra/detail/flint.hpp>
#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/detail/relation.hpp>

namespace disccover::detail {
namespace {

constexpr long kBitsPerFeed = 40;
constexpr long kTestBits = 64;

// Rows of coefficients, each followed by its scaled sum.
class Basis {
 public:
  explicit Basis(slong count) : count_(count) {
    fmpz_mat_init(rows_, count, count + 1);
    for (slong i = 0; i < count; ++i) fmpz_one(fmpz_mat_entry(rows_, i, i));
    fmpz_lll_context_init(context_, 0.9, 0.55, Z_BASIS, APPROX);
  }
  Basis(const Basis&) = delete;
  Basis& operator=(const Basis&) = delete;
  ~Basis() { fmpz_mat_clear(rows_); }

  [[nodiscard]] std::vector<Integer> row(slong i) const {
    std::vector<Integer> result(count_);
    for (slong k = 0; k < count_; ++k)
      fmpz_get_mpz(result[k].get_mpz_t(), fmpz_mat_entry(rows_, i, k));
    return result;
  }

  void set_sum(slong i, const Integer& sum) {
    fmpz_set_mpz(fmpz_mat_entry(rows_, i, count_), sum.get_mpz_t());
  }

  void reduce() {
    if (fmpz_lll_d(rows_, nullptr, context_) == -1) fmpz_lll_mpf(rows_, nullptr, context_);
  }

 private:
  slong count_;
  fmpz_mat_t rows_;
  fmpz_lll_t context_;
};

}  // namespace

std::optional<std::vector<Integer>> integer_relation(std::span<const Rational> values, long bits) {
  std::vector<Integer> scaled;
  for (const Rational& x : values) scaled.emplace_back((x.get_num() << bits) / x.get_den());
  Basis basis(std::ssize(values));
  for (long fed = 0; fed + kTestBits < bits; fed += kBitsPerFeed) {
    count_slow_step();
    for (slong i = 0; i < std::ssize(values); ++i) {
      const std::vector<Integer> row = basis.row(i);
      Integer sum;
      Integer height;
      for (std::size_t k = 0; k < row.size(); ++k) {
        sum += row[k] * scaled[k];
        height += abs(row[k]);
      }
      if (fed > 0 && abs(sum) <= height) return row;
      basis.set_sum(i, sum >> std::max(0L, bits - fed - kBitsPerFeed));
    }
    basis.reduce();
  }
  return std::nullopt;
}

}  // namespace disccover::detail
