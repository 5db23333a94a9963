#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/point_lists.hpp>
#include <disccover/io/detail/sky.hpp>
#include <disccover/io/export.hpp>
#include <disccover/io/file.hpp>
#include <disccover/solvers/points/points.hpp>

namespace disccover::detail {
namespace {

std::string id_header(const PointTable& table) {
  return csv_field(table.id_name.empty() ? "row" : table.id_name);
}

std::string id_of(const PointTable& table, std::size_t i) {
  return table.id_name.empty() ? std::to_string(i + 1) : csv_field(table.ids[i]);
}

// Exactly, so that the file can be read again.
std::string cell(const Real& x) {
  if (const std::optional<long> places = decimal_places(x))
    return format_decimal(floor(x * power(10, *places)), *places);
  const std::string text = to_string(x);
  return csv_field(text[0] == '-' ? "0" + text : text);
}

std::string cells(const Point& place, std::optional<SkyNotation> sky) {
  const Point p = sky ? in_written_units(place, *sky) : place;
  if (sky != SkyNotation::kSexagesimal) return cell(p.x) + "," + cell(p.y);
  // Seconds that were read as such have finite decimals.
  const auto seconds = [](const Real& x) {
    const long places = decimal_places(x).value_or(12);
    return format_decimal(floor(x * power(10, places) + ratio(1, 2)), places);
  };
  return sky_cell(seconds(p.x), 0, *sky) + "," + sky_cell(seconds(p.y), 1, *sky);
}

}  // namespace

void write_assignment(const Command& command, const PointTable& table, const Cover& cover) {
  if (command.assign.empty()) return;
  std::string text = id_header(table) + ",disc\n";
  const std::vector<std::size_t> discs = assignment(cover);
  for (std::size_t i = 0; i < discs.size(); ++i)
    text += fmt::format("{},{}\n", id_of(table, i),
                        discs[i] == kUncovered ? "" : std::to_string(discs[i] + 1));
  write_text(command.assign, text);
}

void write_uncovered(const Command& command, const PointTable& table,
                     const std::vector<std::size_t>& indices, const std::optional<Ground>& ground) {
  if (command.uncovered.empty()) return;
  const std::optional<SkyNotation> sky = ground ? ground->sky : std::nullopt;
  std::string text = fmt::format("{},{}\n",
                                 sky      ? sky_header(*sky)
                                 : ground ? "lon,lat"
                                          : "x,y",
                                 id_header(table));
  for (const std::size_t i : indices)
    text += fmt::format("{},{}\n", cells(table.points[i], sky), id_of(table, i));
  write_text(command.uncovered, text);
}

}  // namespace disccover::detail
