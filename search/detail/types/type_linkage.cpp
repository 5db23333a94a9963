#include <disccover/algebra/interval.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/core/detail/filter.hpp>
#include <disccover/search/detail/types/type_linkage.hpp>

namespace disccover::detail {

TypeLinkage::TypeLinkage(const TypeQuestion& question, const PartialType& type,
                         const Sketch& sketch) {
  const Rational radius = Interval(question.radius, 64).lower();
  unit = simplest_between(radius * ratio(9999, 10'000), radius);
  const Ring& corners = question.polygon;
  const auto corner = [&](std::size_t k) {
    return (corners[k % corners.size()] - corners[0]) / unit;
  };
  for (const Vec<double>& centre : sketch.centres) linkage.centres.push_back(from_doubles(centre));
  for (const TypeJoint& given : type.joints()) {
    const Vec<double>& near = sketch.joints[linkage.joints.size()];
    Joint joint = {given.bars == 3 ? from_doubles(near) : corner(given.side),
                   given.bars - 1,
                   {},
                   {given.cells.begin(), given.cells.begin() + given.bars}};
    if (given.bars == 2) {
      const Point side = corner(given.side + 1) - joint.at;
      joint.along = side / Real(power_of_two_below(abs(side.x) + abs(side.y)));
      const Vec<double> along = to_double(joint.along);
      joint.at = joint.at + joint.along * Real::from_double(dot(near - to_double(joint.at), along) /
                                                            squared_length(along));
    }
    linkage.joints.push_back(std::move(joint));
  }
}

}  // namespace disccover::detail
