#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/named_shape.hpp>

namespace disccover::detail {
namespace {

constexpr std::array<std::string_view, 8> kForms = {"square:S",    "rect:W,H",    "triangle:S",
                                                    "disc:R",      "ellipse:A,B", "ngon:K,R",
                                                    "stadium:L,R", "reuleaux:W"};

const std::string_view* form_of(std::string_view name) {
  return std::ranges::find(kForms, name,
                           [](std::string_view form) { return form.substr(0, form.find(':')); });
}

Region regular_polygon(const Real& sides, const Real& circumradius) {
  if (sides != floor(sides)) throw InputError("the number of sides must be a whole number");
  if (sides > kMaxRegularSides)
    throw LimitError(fmt::format("a regular polygon has at most {} sides", kMaxRegularSides));
  return Region(
      RegularPolygon{static_cast<int>(floor(std::max(sides, Real(0))).get_si()), circumradius});
}

}  // namespace

bool is_shape_name(std::string_view name) { return form_of(name) != kForms.end(); }

Region named_shape(std::string_view name, const std::vector<Real>& sizes) {
  if (name == "annulus") throw InputError("an annulus is a container for `inside`, not a region");
  if (!is_shape_name(name))
    throw InputError(fmt::format("unknown shape; there are {}", fmt::join(kForms, ", ")));
  if (std::ssize(sizes) != std::ranges::count(*form_of(name), ',') + 1)
    throw InputError(fmt::format("expected {}", *form_of(name)));
  if (name == "square" || name == "rect") return rectangle(sizes[0], sizes.back());
  if (name == "disc" || name == "ellipse") return Region(Ellipse{sizes[0], sizes.back()});
  if (name == "triangle") return equilateral_triangle(sizes[0]);
  if (name == "stadium") return stadium(sizes[0], sizes[1]);
  if (name == "reuleaux") return reuleaux(sizes[0]);
  return regular_polygon(sizes[0], sizes[1]);
}

}  // namespace disccover::detail
