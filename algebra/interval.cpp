#include <algorithm>
#include <stdexcept>

#include <mpfi.h>

#include <disccover/algebra/detail/field.hpp>
#include <disccover/algebra/interval.hpp>

namespace disccover {

struct Interval::Value {
  explicit Value(long precision) {
    detail::free_caches_at_thread_exit();
    mpfi_init2(&mpfi, precision);
  }
  Value(const Value&) = delete;
  Value& operator=(const Value&) = delete;
  ~Value() { mpfi_clear(&mpfi); }

  __mpfi_struct mpfi{};
};

Interval::Interval(long precision) {
  if (precision < 2) throw std::invalid_argument("Interval: the precision is below 2 bits");
  value_ = std::make_shared<Value>(precision);
}

Interval::Interval(const Real& value, long precision) : Interval(precision) {
  if (value.is_rational()) {
    mpfi_set_q(&value_->mpfi, value.rational().get_mpq_t());
  } else {
    arb_get_interval_mpfr(&value_->mpfi.left, &value_->mpfi.right,
                          detail::enclose_tightly(value, precision).get());
  }
}

Interval Interval::pi(long precision) {
  Interval result(precision);
  mpfi_const_pi(&result.value_->mpfi);
  return result;
}

long Interval::precision() const { return mpfi_get_prec(&value_->mpfi); }

bool Interval::is_bounded() const { return mpfi_bounded_p(&value_->mpfi) != 0; }

namespace {
Rational endpoint(mpfr_srcptr value) {
  if (mpfr_number_p(value) == 0) throw std::invalid_argument("Interval: an endpoint is not finite");
  Rational result;
  mpfr_get_q(result.get_mpq_t(), value);
  return result;
}
}  // namespace

Rational Interval::lower() const { return endpoint(&value_->mpfi.left); }
Rational Interval::upper() const { return endpoint(&value_->mpfi.right); }

template <class Operation, class... Operands>
Interval Interval::apply(Operation operation, const Operands&... operands) {
  Interval result(std::max({operands.precision()...}));
  operation(&result.value_->mpfi, &operands.value_->mpfi...);
  return result;
}

Interval operator+(const Interval& a, const Interval& b) { return Interval::apply(mpfi_add, a, b); }
Interval operator-(const Interval& a, const Interval& b) { return Interval::apply(mpfi_sub, a, b); }
Interval operator*(const Interval& a, const Interval& b) { return Interval::apply(mpfi_mul, a, b); }
Interval operator/(const Interval& a, const Interval& b) { return Interval::apply(mpfi_div, a, b); }
Interval sin(const Interval& a) { return Interval::apply(mpfi_sin, a); }
Interval cos(const Interval& a) { return Interval::apply(mpfi_cos, a); }
Interval hull(const Interval& a, const Interval& b) { return Interval::apply(mpfi_union, a, b); }

Interval sqrt(const Interval& a) {
  return Interval::apply(
      [](mpfi_ptr result, mpfi_srcptr x) {
        if (mpfi_is_strictly_neg(x) != 0)
          throw std::invalid_argument("sqrt: the interval is negative");
        mpfi_set(result, x);
        if (mpfi_has_zero(result) != 0) mpfr_set_zero(&result->left, 1);
        mpfi_sqrt(result, result);
      },
      a);
}

std::optional<Integer> refined_floor(const Enclosure& enclosure) {
  for (long precision = 64; precision <= 16384; precision *= 4) {
    const Interval value = enclosure(precision);
    if (!value.is_bounded()) continue;
    Integer result = floor(Real(value.lower()));
    if (result == floor(Real(value.upper()))) return result;
  }
  return std::nullopt;
}

}  // namespace disccover
