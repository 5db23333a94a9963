#include <disccover/verify/detail/ranges/claim.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using detail::Range;

std::optional<bool> with(const std::string& claim, const Range& a, const Range& b) {
  return detail::evaluate_claim(
      claim, [&](const std::string& name) { return std::optional(name == "a" ? a : b); });
}

TEST_CASE("claims have the usual precedence") {
  for (const char* claim :
       {"1 + 2 * 3 == 7", "8 / 2 / 2 == 2", "1 - 2 - 3 == -4", "-(1 - 3) == 2", "1 < 2 < 3",
        "1 < 2 or 2 < 1 and 3 < 1", "floor(pi) == 3", "ceil(sqrt(5)) == 3", "0.1 * 3 == 0.3"})
    CHECK_MESSAGE(with(claim, {}, {}) == true, claim);
  CHECK(with("1 < 3 < 2", {}, {}) == false);
  for (const char* claim : {"", "a", "a <", "(a < 1", "a < 1 and", "a < 1)", "a $ b"})
    CHECK_MESSAGE(error_of([&] { with(claim, {}, {}); }) != "(no error)", claim);
}

TEST_CASE("a claim decided over ranges has that answer at every value in them") {
  Random random(2);
  int decided = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const int a = random.between(-4, 4);
    const int b = random.between(-4, 4);
    for (const char* claim :
         {"a * b <= 3", "a - b != 1", "a / (b + 0.5) > 1", "floor(a / 2) == b or a * a < b"}) {
      const std::optional<bool> whole = with(claim, {a, a + 2}, {b, b + 1});
      if (!whole) continue;
      ++decided;
      for (int k = 0; k < 6; ++k)
        CHECK(with(claim, {a + k % 3, a + k % 3}, {b + k / 3, b + k / 3}) == whole);
    }
  }
  CHECK(decided > 150);
}

}  // namespace
}  // namespace disccover::test
