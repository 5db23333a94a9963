// Where a table has its coordinates. Columns are taken only on evidence: a header that names them,
// a column of geometries, or a table so narrow that there is no other choice.
#pragma once

#include <disccover/io/detail/lengths.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

struct TableLayout {
  enum class Form : std::uint8_t { kTwoColumns, kPair, kGeometry };

  char delimiter = ' ';
  /// Rows down to this line are titles and the header.
  std::size_t top_ends = 0;
  std::vector<std::string> header;
  std::size_t width = 0;

  Form form = Form::kTwoColumns;
  std::size_t x = 0;
  std::size_t y = 1;  ///< The same as `x` where one cell holds both.
  std::optional<std::size_t> r;
  std::optional<RadiusField> radius;  ///< The same, where discs are read.
  std::optional<std::size_t> id;
  std::optional<std::size_t> weight;
  std::optional<std::size_t> crs;
  std::optional<std::size_t> unit;  ///< Of the coordinates.
  std::optional<bool> geographic;
  bool y_first = false;  ///< In a pair.
  /// The header counts x towards the west, or y towards the south.
  std::array<bool, 2> reversed = {};
  /// The columns that say east or west, and north or south.
  std::array<std::optional<std::size_t>, 2> hemispheres;

  /// What only the rest of the table can show: that the first of three columns is no id, and that
  /// the first of two is the longitude.
  bool maybe_numbered = false;
  bool order_open = false;

  /// As messages give it.
  [[nodiscard]] std::string name_of(std::size_t column) const;
};

/// Throws `InputError`, with the columns that it found, where the evidence is lacking.
TableLayout layout_of(std::string_view text, const ReadOptions& options, Wanted wanted);

}  // namespace disccover::detail
