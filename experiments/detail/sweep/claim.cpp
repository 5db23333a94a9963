#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/interval.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/experiments/detail/sweep/claim.hpp>

namespace disccover::detail {
namespace {

using Value = std::optional<Range>;
using Truth = std::optional<bool>;

Truth negated(Truth a) { return a ? Truth(!*a) : a; }
Truth both(Truth a, Truth b) {
  return a == false || b == false ? Truth(false) : a && b ? a : Truth();
}

Truth at_most(const Value& a, const Value& b) {
  if (!a || !b) return std::nullopt;
  return a->upper <= b->lower ? Truth(true) : a->lower > b->upper ? Truth(false) : Truth();
}

Value combined(char operation, const Value& a, Value b) {
  if (!a || !b || (operation == '/' && b->lower <= 0 && b->upper >= 0)) return std::nullopt;
  if (operation == '+') return Range{a->lower + b->lower, a->upper + b->upper};
  if (operation == '-') return Range{a->lower - b->upper, a->upper - b->lower};
  if (operation == '/') b = Range{1 / b->upper, 1 / b->lower};
  const auto [low, high] = std::minmax(
      {a->lower * b->lower, a->lower * b->upper, a->upper * b->lower, a->upper * b->upper});
  return Range{low, high};
}

class Evaluator {
 public:
  Evaluator(const std::string& text, const Lookup& lookup) : text_(text), lookup_(lookup) {}

  Truth claim() {
    Truth result = conjunction();
    while (take("or")) result = negated(both(negated(result), negated(conjunction())));
    if (at_ < text_.size()) fail("this is not expected");
    return result;
  }

 private:
  [[noreturn]] void fail(const char* cause) const {
    throw InputError(fmt::format("the claim, at character {}: {}", at_ + 1, cause));
  }

  bool take(std::string_view token) {
    at_ = std::min(text_.find_first_not_of(' ', at_), text_.size());
    if (text_.compare(at_, token.size(), token) != 0) return false;
    at_ += token.size();
    return true;
  }

  Truth conjunction() {
    Truth result = comparisons();
    while (take("and")) result = both(result, comparisons());
    return result;
  }

  // A chain such as a <= b < c.
  Truth comparisons() {
    constexpr std::array<std::string_view, 6> kSigns = {"<=", ">=", "==", "!=", "<", ">"};
    Truth result = true;
    Value left = sum();
    for (bool first = true;; first = false) {
      const auto* const sign =
          std::find_if(kSigns.begin(), kSigns.end(), [&](auto s) { return take(s); });
      if (sign == kSigns.end() && first) fail("a comparison is needed: <=, <, ==, !=, > or >=");
      if (sign == kSigns.end()) return result;
      const Value right = sum();
      const Truth below = at_most(left, right);
      const Truth above = at_most(right, left);
      const std::array truths = {
          below,          above,         both(below, above), negated(both(below, above)),
          negated(above), negated(below)};
      result = both(result, truths[sign - kSigns.begin()]);
      left = right;
    }
  }

  Value sum() {
    Value result = product();
    while (take("+") || take("-")) {
      const char operation = text_[at_ - 1];
      result = combined(operation, result, product());
    }
    return result;
  }

  Value product() {
    Value result = atom();
    while (take("*") || take("/")) {
      const char operation = text_[at_ - 1];
      result = combined(operation, result, atom());
    }
    return result;
  }

  Value bracketed() {
    Value result = sum();
    if (!take(")")) fail("a closing bracket is needed");
    return result;
  }

  std::string run_of(const char* characters) {
    const std::size_t from =
        std::exchange(at_, std::min(text_.find_first_not_of(characters, at_), text_.size()));
    return text_.substr(from, at_ - from);
  }

  Value atom() {
    if (take("-")) return combined('-', Range(), atom());
    if (take("(")) return bracketed();
    if (take("sqrt(")) {
      const Value x = bracketed();
      return x && x->lower >= 0 ? Value({sqrt(x->lower), sqrt(x->upper)}) : Value();
    }
    if (take("floor(") || take("ceil(")) {
      const bool up = text_[at_ - 2] == 'l';
      const Value x = bracketed();
      return !x   ? x
             : up ? Range{ceil(x->lower), ceil(x->upper)}
                  : Range{floor(x->lower), floor(x->upper)};
    }
    if (const std::string digits = run_of("0123456789."); !digits.empty())
      return Range{parse_number(digits), parse_number(digits)};
    const std::string name = run_of("abcdefghijklmnopqrstuvwxyz_");
    if (name.empty()) fail("a number or a quantity is needed");
    if (name == "pi") return Range{Interval::pi(256).lower(), Interval::pi(256).upper()};
    return lookup_(name);
  }

  const std::string& text_;
  const Lookup& lookup_;
  std::size_t at_ = 0;
};

}  // namespace

std::optional<bool> evaluate_claim(const std::string& claim, const Lookup& lookup) {
  if (claim.size() > 1000) throw LimitError("a claim has at most 1000 characters");
  return Evaluator(claim, lookup).claim();
}

}  // namespace disccover::detail
