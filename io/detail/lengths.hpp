// Units of length, and the radii that files give.
#pragma once

#include <disccover/io/detail/header.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

/// The metres in a unit such as `km` or `feet`, in lower case.
std::optional<Real> metres_in(std::string_view unit);
/// In the unit that a name such as `radius_ft` or `Easting (km)` has.
std::optional<Real> unit_in_name(std::string_view name);

/// The field that names the unit of another.
std::optional<std::size_t> unit_field(const Fields& names, std::string_view field);

/// The column, property or key that gives each disc its size.
struct RadiusField {
  std::size_t index = 0;
  std::optional<Real> metres = {};  ///< In its unit, where the name has one.
  bool is_diameter = false;
  std::optional<std::size_t> unit_index = {};  ///< Of a field that names each value's unit.
  bool may_be_other_unit = false;              ///< That field's name does not say of what.
  /// On the sky: in its unit, which is the degree unless the name has another.
  std::optional<Real> degrees = {};

  /// For the field at `index`, whatever it is called.
  static RadiusField at(const Fields& names, std::size_t index, const ReadOptions& options);
  /// With a note for any other field that may have been meant.
  static std::optional<RadiusField> among(const Fields& names, const ReadOptions& options);

  /// Appends to the geometry's radii. `value` is a number, and may have a unit of its own.
  void add(std::string_view value, std::string_view unit, Geometry& geometry) const;
};

}  // namespace disccover::detail
