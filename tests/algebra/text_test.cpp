#include "support/test.hpp"

namespace disccover::test {
namespace {

TEST_CASE("numbers are exact as typed") {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"0.1", "1/10"},
      {"010", "10"},
      {"-.5", "-1/2"},
      {"+5.", "5"},
      {"2.5e-3", "1/400"},
      {"1E+2", "100"},
      {"6/4", "3/2"},
      {"1-2-3", "-4"},
      {"8/2/2", "2"},
      {"-2^2", "-4"},
      {"2^-2*-4", "-1"},
      {"sqrt(12)", "2*sqrt(3)"},
      {"1/(1+sqrt(7))", "-1/6+1/6*sqrt(7)"},
      {"root(x^2-2,-2,0)", "-sqrt(2)"},
      {"root((x-1)^2,1,1)", "1"},
      {"sqrt(sqrt(2))", "root(x^4-2,1,2)"}};
  for (const auto& [text, exact] : cases) CHECK(to_string(num(text)) == exact);
}

TEST_CASE("a malformed number is refused with its cause and place") {
  for (const char* text : {"", "nan", "inf", "1e", "1..2", "1 2", "(1", "x", "--1", "0x10", "."}) {
    CHECK_THROWS_AS(num(text), InputError);
  }
  CHECK_HOLDS(error_of([] { num("1/(2-2)"); }), "division by zero");
  CHECK_HOLDS(error_of([] { num("sqrt(1-sqrt(2))"); }), "negative");
  CHECK_HOLDS(error_of([] { num("root(x^2-2,-2,2)"); }), "2 roots");
  CHECK_HOLDS(error_of([] { num("root(x^2-2,2,3)"); }), "0 roots");
  CHECK_HOLDS(error_of([] { num("12?4"); }), "character 3");
}

TEST_CASE("a number past a limit is refused before the work") {
  for (const std::string& text :
       {std::string("1e999999999"), std::string(100000, '('), std::string(1000000, '1'),
        std::string("root(x^1000-2,1,2)"), std::string("((9^999)^999)^999"),
        std::string("sqrt(sqrt(sqrt(sqrt(sqrt(sqrt(sqrt(2)))))))")}) {
    CHECK_THROWS_AS(num(text), LimitError);
  }
}

}  // namespace
}  // namespace disccover::test
