// What the names in a table's header say about its columns.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <disccover/io/read.hpp>

namespace disccover::detail {

using Fields = std::vector<std::string_view>;
using Names = std::initializer_list<std::string_view>;

/// Those of these names, or if there are none, those whose first word is one.
std::vector<std::size_t> columns_named(const Fields& header, Names names);
/// By name, or by number from 1.
std::optional<std::size_t> column_asked(const Fields& header, std::string_view name);
/// Words end at punctuation, at digits and in camelCase.
bool has_word(std::string_view name, Names words);

/// In lower case.
std::vector<std::string> words_of(std::string_view name);
bool ends_with_word(std::string_view name, Names words);

struct NamedPair {
  std::size_t x = 0;
  std::size_t y = 0;
  std::optional<bool> geographic;
  bool ambiguous = false;  ///< Another pair is named as well.
  bool affixed = false;    ///< As in `stop_lat` and `stop_lon`.
};
std::optional<NamedPair> named_pair(const Fields& header, const ReadOptions& options);

/// The name speaks of a latitude, a longitude or a geometry, so the table has coordinates there.
bool names_a_place(std::string_view name);
bool names_a_longitude(std::string_view name);
/// Whether the text has a word for longitude or latitude in letters beyond ASCII.
bool has_foreign_coordinate(std::string_view text);
/// For a column of pairs: whether its name puts the latitude first, if it says.
std::optional<bool> latitude_first(std::string_view name);

}  // namespace disccover::detail
