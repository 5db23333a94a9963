// The inputs of a sweep, as text that the readers take: a named shape or WKT.
#pragma once

#include <string>

#include <disccover/core/detail/range_certificate.hpp>
#include <disccover/core/region.hpp>
#include <disccover/experiments/sweep.hpp>
#include <disccover/search/detail/random.hpp>

namespace disccover::detail {

/// With coordinates that are multiples of 1/10, from 0 to `size`. A convex ring may have fewer
/// corners than were asked for.
Ring random_points(Random& random, std::size_t count, const Real& size);
Ring random_convex(Random& random, std::size_t corners, const Real& size);
Ring random_simple(Random& random, std::size_t corners, const Real& size);

/// Short exact text, with commas between.
std::string written(const std::vector<Real>& values);

/// Every combination of a list of numbers and ranges `A..B[:STEP]`. The last changes fastest.
class Ranges {
 public:
  Ranges() = default;
  /// Throws `LimitError`, naming `what`, for more than `most` combinations.
  Ranges(const std::string& text, std::size_t most, const char* what);

  [[nodiscard]] std::size_t size() const { return size_; }
  std::vector<Real> operator[](std::size_t index) const;
  /// The combinations that are one step lower in one place.
  [[nodiscard]] std::vector<std::vector<Real>> below(const std::vector<Real>& values) const;
  /// The places that are written as a range, and its ends as written.
  [[nodiscard]] std::vector<std::size_t> moving() const;
  [[nodiscard]] std::array<Real, 2> ends(std::size_t place) const {
    return {ranges_[place].first, ranges_[place].last};
  }

 private:
  struct Range {
    Real first;
    Real last;
    Real step;
    std::size_t count;
  };

  std::vector<Range> ranges_;
  std::size_t size_ = 1;
};

/// One input of a family.
struct Member {
  std::string input;
  std::vector<Real> parameters = {};
};

class Family {
 public:
  /// Throws `InputError` for bad syntax, or for more than ten million cases.
  Family(const Sweep& question, std::uint64_t seed);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool is_random() const { return kind_ == Kind::kRandom; }
  [[nodiscard]] bool has_points() const { return has_points_; }
  [[nodiscard]] std::size_t parameters() const { return has_parameters() ? ranges_[0].size() : 0; }
  /// The parameters that have a range.
  [[nodiscard]] std::vector<std::size_t> moving() const { return ranges_.moving(); }
  Member operator[](std::size_t index) const;
  /// Requires a family with parameters.
  [[nodiscard]] Member at(const std::vector<Real>& values) const;
  /// Valid inputs of the same kind that are one step simpler.
  [[nodiscard]] std::vector<Member> simpler(const Member& member) const;
  /// Throws `InputError` unless just one parameter has a range, and the shape is linear in it.
  [[nodiscard]] MovingShape motion() const;

 private:
  enum class Kind { kNamed, kTemplate, kRandom, kList };
  [[nodiscard]] bool has_parameters() const {
    return kind_ == Kind::kNamed || kind_ == Kind::kTemplate;
  }
  void check_random() const;

  Kind kind_ = Kind::kList;
  std::string name_;  // Or the template.
  Ranges ranges_;
  std::vector<std::string> inputs_;
  bool has_points_ = false;
  std::size_t size_ = 1;
  std::uint64_t seed_;
};

/// Whether the text is written as a family, and not as one input of a list.
bool is_family(const std::string& text);

}  // namespace disccover::detail
