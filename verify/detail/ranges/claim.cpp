#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/interval.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>

namespace disccover::detail {
namespace {

using Value = std::optional<Band>;
using Truth = std::optional<bool>;

Truth negated(Truth a) { return a ? Truth(!*a) : a; }
Truth both(Truth a, Truth b) {
  return a == false || b == false ? Truth(false) : a && b ? a : Truth();
}

Truth at_most(const Value& a, const Value& b) { return a && b ? is_at_most(*a, *b) : Truth(); }

Value opposite(const Value& a) { return a ? Value(-*a) : a; }
Value least(const Value& a, const Value& b) { return a && b ? Value(minimum(*a, *b)) : Value(); }

Value combined(char operation, const Value& a, Value b) {
  if (operation == '-') b = opposite(b);
  if (operation == '/' && b) b = reciprocal(*b);
  if (!a || !b) return std::nullopt;
  return operation == '+' || operation == '-' ? *a + *b : *a * *b;
}

class Evaluator {
 public:
  Evaluator(const std::string& text, const Lookup& lookup) : text_(text), lookup_(lookup) {
    if (text.size() > 1000) throw LimitError("a claim has at most 1000 characters");
  }

  Value term() {
    Value result = sum();
    if (at_ < text_.size()) fail("this is not expected");
    return result;
  }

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
    Value result = factor();
    while (take("*") || take("/")) {
      const char operation = text_[at_ - 1];
      result = combined(operation, result, factor());
    }
    return result;
  }

  Value factor() {
    if (take("-")) return opposite(factor());
    Value base = atom();
    if (!take("^")) return base;
    const Value exponent = factor();
    if (!exponent) return std::nullopt;
    const Real& value = exponent->hull.lower;
    if (value != exponent->hull.upper || !value.is_rational())
      fail("an exponent must be one rational number");
    return base ? raised(*base, value.rational()) : base;
  }

  // The rest of `min(`, or with opposite signs of `max(`.
  Value extreme(bool greatest) {
    const auto signed_for = [&](const Value& x) { return greatest ? opposite(x) : x; };
    Value result = signed_for(sum());
    while (take(",")) result = least(result, signed_for(sum()));
    if (!take(")")) fail("a closing bracket is needed");
    return signed_for(result);
  }

  Value bracketed() {
    Value result = sum();
    if (!take(")")) fail("a closing bracket is needed; brackets hold a term, not a comparison");
    return result;
  }

  std::string run_of(const char* characters) {
    const std::size_t from =
        std::exchange(at_, std::min(text_.find_first_not_of(characters, at_), text_.size()));
    return text_.substr(from, at_ - from);
  }

  Value atom() {
    if (take("(")) return bracketed();
    if (take("min(") || take("max(")) return extreme(text_[at_ - 2] == 'x');
    if (take("abs(")) {
      const Value x = bracketed();
      return opposite(least(least(x, opposite(x)), Range{0, 0}));
    }
    if (take("sqrt(")) {
      const Value x = bracketed();
      return x ? raised(*x, ratio(1, 2)) : x;
    }
    if (take("floor(") || take("ceil(")) {
      const bool up = text_[at_ - 2] == 'l';
      const Value x = bracketed();
      if (!x) return std::nullopt;
      const auto& [lower, upper] = x->hull;
      return up ? Range{ceil(lower), ceil(upper)} : Range{floor(lower), floor(upper)};
    }
    if (std::string digits = run_of("0123456789."); !digits.empty()) {
      if (text_.compare(at_, 1, "e") == 0) {
        ++at_;
        digits += "e" + run_of("+-");
        digits += run_of("0123456789");
      }
      return Range{parse_number(digits), parse_number(digits)};
    }
    const std::string name = run_of("abcdefghijklmnopqrstuvwxyz_");
    if (name.empty()) fail("a number or a quantity is needed");
    if (take("("))
      fail("a function is sqrt, floor, ceil, abs, min or max, with no space before its bracket");
    if (name == "pi") return Range{Interval::pi(256).lower(), Interval::pi(256).upper()};
    return lookup_(name);
  }

  const std::string& text_;
  const Lookup& lookup_;
  std::size_t at_ = 0;
};

}  // namespace

std::optional<bool> evaluate_claim(const std::string& claim, const Lookup& lookup) {
  return Evaluator(claim, lookup).claim();
}

std::optional<Band> evaluate_term(const std::string& term, const Lookup& lookup) {
  return Evaluator(term, lookup).term();
}

std::set<std::string> names_in(const std::string& claim) {
  std::set<std::string> names;
  if (!claim.empty())
    evaluate_claim(claim, [&](const std::string& name) { return names.insert(name), Value(); });
  return names;
}

std::optional<std::size_t> parameter_named(const std::string& name, std::size_t count) {
  if (name.size() != 1 || name[0] < 'a' || name[0] > 'z') return std::nullopt;
  const auto place = static_cast<std::size_t>(name[0] - 'a');
  return place < count ? std::optional(place) : std::nullopt;
}

std::string name_of_parameter(std::size_t place) { return {static_cast<char>('a' + place)}; }

}  // namespace disccover::detail
