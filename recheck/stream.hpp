// The lines and words of docs/proof-stream.md.
#pragma once
#include <cstdio>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "number.hpp"

namespace recheck {

/// The force h acts on the vertex a, and -h on the vertex b.
struct Link {
  int a, b;
  Vec<std::int64_t> h{};
};

/// The numbers of a `p`, `s` or `l` line. They may be chosen freely, so rounding them does no harm.
struct Stress {
  template <class I>
  I at(size_t k) const {
    return I::near(words[k], shift);
  }
  template <class I>
  Vec<I> vec(size_t k) const {
    return {at<I>(k), at<I>(k + 1)};
  }
  /// Adds any link to the cells' net forces, and returns what it adds to the sum of |f|.
  template <class I>
  I add_link(std::vector<Vec<I>>& cells) const {
    if (!link) return 0;
    const Vec<I> h{I::near(link->h.x, shift), I::near(link->h.y, shift)};
    cells[link->a] += h, cells[link->b] -= h;
    return 2 * length(h);
  }

  int shift = 0;
  std::optional<Link> link;
  std::vector<std::int64_t> words;
};

class Stream {
 public:
  explicit Stream(std::FILE* input) : file(input) {}

  /// Moves to the next line, which must exist, once all of this one is read.
  void next();
  /// The first word of the next line.
  std::string_view keyword() { return next(), word(); }
  std::string_view rest_of_line() { return std::exchange(line, {}); }
  bool exhausted();
  long line_number() const { return number; }

  /// The next word, as an integer from low to high.
  int integer(int low, int high);
  /// The rest of the line, which must have so many numbers after its SHIFT and any link's force.
  Stress& stress(size_t count, std::optional<Link> link);
  Field field();
  Number element(const Field& field);
  Point point(const Field& field) { return {element(field), element(field)}; }

  int version = 0;

 private:
  std::string_view word();
  std::int64_t integer();
  Q rational();
  bool fill();

  std::FILE* file;
  std::vector<char> buffer = std::vector<char>(1 << 16);
  size_t begin = 0, end = 0;  // What is read from the file, and in no line yet.
  std::string_view line;      // Its unread words. A line feed follows it in the buffer.
  long number = 0;
  Stress last;
};

/// Tries machine integers, and then long ones.
template <class Test>
bool at_some_precision(Test test) {
  try {
    if (test(Fast())) return true;
  } catch (const Imprecise&) {
  }
  return test(Real());
}

}  // namespace recheck
