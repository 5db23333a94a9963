// The inputs of a sweep, as text that the readers take: a named shape or WKT.
#pragma once

#include <string>

#include <disccover/core/region.hpp>
#include <disccover/search/detail/random.hpp>

namespace disccover::detail {

/// With coordinates that are multiples of 1/10, from 0 to `size`. A convex ring may have fewer
/// corners than were asked for.
Ring random_points(Random& random, std::size_t count, const Real& size);
Ring random_convex(Random& random, std::size_t corners, const Real& size);
Ring random_simple(Random& random, std::size_t corners, const Real& size);

class Family {
 public:
  /// Throws `InputError` for bad syntax, or for more than ten million cases.
  Family(const std::string& text, std::size_t count, std::uint64_t seed);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool is_random() const {
    return name_ == "points" || name_ == "convex" || name_ == "simple";
  }
  [[nodiscard]] bool has_points() const { return name_ == "points"; }
  std::string operator[](std::size_t index) const;
  /// Valid inputs of the same kind that are one step simpler.
  [[nodiscard]] std::vector<std::string> simpler(const std::string& input) const;

 private:
  struct Range {
    Real first;
    Real step;
    std::size_t count;
  };

  [[nodiscard]] std::string named(const std::vector<Real>& values) const;

  std::string name_;
  std::vector<Range> ranges_;
  std::size_t size_ = 1;
  std::uint64_t seed_;
};

}  // namespace disccover::detail
