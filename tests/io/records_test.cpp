#include <disccover/io/detail/records.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using Rows = std::vector<std::vector<std::string>>;

Rows rows_of(const std::string& text, char delimiter) {
  Rows rows;
  for (detail::Records records(text, delimiter); records.next();)
    rows.emplace_back(records.fields().begin(), records.fields().end());
  return rows;
}

TEST_CASE("any fields come back from their quoted form") {
  Random random(5);
  const std::string letters = "ab1,;\t \"\n#";
  for (int trial = 0; trial < 300; ++trial) {
    const char delimiter = ",;\t "[trial % 4];
    Rows rows(random.between(1, 3));
    std::string text;
    for (std::vector<std::string>& row : rows) {
      for (int left = random.between(1, 4); left > 0; --left) {
        std::string& field = row.emplace_back("x");
        for (int k = random.between(0, 5); k > 0; --k) field += letters[random.between(0, 9)];
        field += 'y';
        text += '"';
        for (const char c : field) text.append(c == '"' ? 2 : 1, c);
        text += {'"', left > 1 ? delimiter : '\n'};
      }
    }
    CHECK(rows_of(text, delimiter) == rows);
  }
}

TEST_CASE("records keep empty fields, but not at the end, and count the lines that they pass") {
  CHECK(rows_of("a,,b\n1 , 2,", ',') == Rows{{"a", "", "b"}, {"1", "2"}});
  CHECK(rows_of("  1 \t 2  \n", ' ') == Rows{{"1", "2"}});
  detail::Records records("\n\"a\nb\",1\n\n2,3\n", ',');
  for (const std::size_t line : {2, 5}) {
    REQUIRE(records.next());
    CHECK(records.line() == line);
  }
  CHECK_FALSE(records.next());
}

}  // namespace
}  // namespace disccover::test
