#include <fmt/format.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/point_lists.hpp>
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
                     const std::vector<std::size_t>& indices, bool on_ground) {
  if (command.uncovered.empty()) return;
  std::string text = (on_ground ? "lon,lat," : "x,y,") + id_header(table) + "\n";
  for (const std::size_t i : indices)
    text += fmt::format("{},{},{}\n", cell(table.points[i].x), cell(table.points[i].y),
                        id_of(table, i));
  write_text(command.uncovered, text);
}

}  // namespace disccover::detail
