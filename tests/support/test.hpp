// What every test file needs.
#pragma once

#include <ostream>
#include <random>
#include <string>

#include <doctest/doctest.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>

namespace disccover::test {

inline Real num(std::string_view text) { return parse_number(text); }

/// Seeded, and the same on every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  /// In the closed range.
  int between(int lower, int upper) {
    return lower + static_cast<int>(engine_() % static_cast<unsigned>(upper - lower + 1));
  }
  /// A multiple of 1/denominator in the closed range.
  Real fraction(int lower, int upper, int denominator) {
    return ratio(between(lower * denominator, upper * denominator), denominator);
  }

 private:
  std::mt19937 engine_;
};

/// The message of the `InputError` that the call throws.
template <class Call>
std::string error_of(Call call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(no error)";
}

}  // namespace disccover::test

/// Checks that `text` holds `part`, and shows the text if not.
#define CHECK_HOLDS(text, part)                                            \
  {                                                                        \
    const std::string whole_text = (text);                                 \
    CHECK_MESSAGE(whole_text.find(part) != std::string::npos, whole_text); \
  }                                                                        \
  static_assert(true)
