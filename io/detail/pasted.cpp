// Centres as papers and programs print them.
#include <algorithm>
#include <cctype>
#include <utility>

#include <fmt/format.h>

#include <disccover/io/detail/cells.hpp>
#include <disccover/io/detail/lengths.hpp>
#include <disccover/io/detail/records.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

// The place after the bracket that closes the one at `at`.
std::size_t end_of_group(std::string_view text, std::size_t at) {
  for (int depth = 0; at < text.size(); ++at) {
    depth += text[at] == '(' || text[at] == '{' ? 1 : text[at] == ')' || text[at] == '}' ? -1 : 0;
    if (depth == 0) return at + 1;
  }
  return kNowhere;
}

// Fractions and roots in our own syntax, and the text of any other command's argument.
std::string without_tex(std::string_view text, std::size_t depth = 0) {
  std::string plain;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at++];
    if (c != '\\') {
      if (c != '$' && c != '{' && c != '}') plain += c == '~' ? ' ' : c;
      continue;
    }
    const std::size_t start = at;
    while (at < text.size() && std::isalpha(text[at] & 0x7F) != 0) ++at;
    const std::string_view name = text.substr(start, at - start);
    const auto argument = [&] {
      const std::size_t end =
          at < text.size() && text[at] == '{' ? end_of_group(text, at) : kNowhere;
      if (end == kNowhere || depth > kMaxNesting)
        throw InputError("a LaTeX command lacks its argument");
      const std::size_t from = std::exchange(at, end);
      return "(" + without_tex(text.substr(from, end - from), depth + 1) + ")";
    };
    const bool follows_number = !plain.empty() && std::isdigit(plain.back() & 0x7F) != 0;
    if (name.empty()) {
      ++at;
    } else if (name == "sqrt") {
      plain += (follows_number ? "*sqrt" : "sqrt") + argument();
    } else if (name.ends_with("frac") && !follows_number) {
      plain += "(" + argument();
      plain += "/" + argument() + ")";
    } else if (name == "phantom" || name == "hphantom" || name == "cline" || name == "cmidrule") {
      argument();
    } else if (!name.starts_with("text") && !name.starts_with("math") && !name.ends_with("rule") &&
               !name.ends_with("dots") && name != "hline" && name != "left" && name != "right" &&
               name != "num") {
      plain += name;  // It is then no number, and the row is reported.
    }
  }
  return plain;
}

std::string tex_rows(std::string_view line) {
  line = line.substr(0, line.find('%'));
  std::string rows;
  for (std::size_t start = 0, stop = 0; stop != kNowhere; start = stop + 2) {
    stop = line.find("\\\\", start);
    const std::string_view row = line.substr(start, stop - start);
    if (row.find('&') == kNowhere) continue;
    std::vector<std::string> cells;
    for (std::size_t at = 0, end = 0; end != kNowhere; at = end + 1) {
      end = row.find('&', at);
      std::string& cell = cells.emplace_back(trimmed(without_tex(row.substr(at, end - at))));
      if (cell.starts_with("- ")) cell.erase(1, 1);
    }
    rows += table_row(cells);
  }
  return rows.empty() ? "\n" : rows;
}

// A cell of a plain table may hold an ampersand or a path too, but then some row lacks them.
bool is_tex_table(std::string_view text) {
  const bool has_environment = text.find("\\begin{") != kNowhere;
  bool has_row = false;
  // The last line may be cut short.
  for (std::size_t at = 0, end = 0; end != kNowhere; at = end + 1) {
    end = text.find('\n', at);
    const std::string_view line = trimmed(text.substr(at, end - at));
    const std::size_t stop = line.find("\\\\");
    if (line.find('&') != kNowhere) {
      has_row =
          has_row || (stop != kNowhere && line.find_first_not_of(" [\\%", stop + 2) != stop + 2);
    } else if (!has_environment && end != kNowhere &&
               line.find_first_of("0123456789") != kNowhere && !line.starts_with('\\') &&
               !line.starts_with('%')) {
      return false;
    }
  }
  return has_row;
}

// A row for each "(x, y)" or "{x, y, r}" on the line. Nothing if it has other numbers too.
std::optional<std::string> tuple_rows(std::string_view given, const ReadOptions& options) {
  const std::string plain =
      replaced(replaced(replaced(std::string(given), {"（"}, "("), {"）"}, ")"), {"，"}, ",");
  const std::string_view line = plain;
  std::string rows;
  // A label such as "c1 =" or "3:" may come first.
  std::size_t at = line.substr(0, line.find_first_of("({")).find_last_of("=:") + 1;
  while ((at = line.find_first_not_of(" \t,;.[]}", at)) != kNowhere) {
    if (line.substr(at).starts_with("{{")) ++at;
    const std::size_t end = line[at] == '(' || line[at] == '{' ? end_of_group(line, at) : kNowhere;
    if (end == kNowhere) return std::nullopt;
    std::vector<std::string> cells(1);
    const std::string_view inner = line.substr(at + 1, end - at - 2);
    const char separator = inner.find(';') != kNowhere ? ';' : ',';
    for (const char c : inner) {
      if (c == separator) cells.emplace_back();
      if (c != separator && c != ' ') cells.back() += c;
    }
    if (cells.size() < 2 || !std::ranges::all_of(cells, looks_numeric)) return std::nullopt;
    // On the ground such a pair has the latitude first, as in any table.
    if (options.geographic && !options.on_sky && cells.size() == 2)
      cells = {cells[0] + ", " + cells[1]};
    rows += table_row(cells);
    at = end;
  }
  return rows.empty() ? "\n" : rows;
}

}  // namespace

void note_remarks(std::string_view text, const Geometry& discs, const ReadOptions& options) {
  Records rows(text.substr(0, 5000), '\n');
  rows.show_comments(true);
  while (rows.next()) {
    const std::string_view line = rows.fields()[0];
    const bool is_remark = rows.is_comment() || line.find_first_of("=:") != kNowhere;
    if (!is_remark || !has_word(line, {"r", "radius", "radii", "unit", "units"})) continue;
    const bool lacks_radius =
        discs.table.radii.empty() && line.find_first_of("0123456789") != kNowhere;
    if (lacks_radius || (!discs.radii_in_metres && unit_in_name(line)))
      return note(options,
                  fmt::format("line {} may state a {}, which is not read: '{}'", rows.line(),
                              lacks_radius ? "radius" : "unit", excerpt(line)));
  }
}

std::optional<std::string> pasted_table(std::string_view text, const ReadOptions& options) {
  const std::string_view head = text.substr(0, 5000);
  const bool is_tex = is_tex_table(head);
  if (head.find('"') != kNowhere ||
      (!is_tex && head.find_first_of("({") == kNowhere && head.find("（") == kNowhere))
    return std::nullopt;
  std::string table;
  bool has_rows = false;
  for (std::size_t at = 0, end = 0; end != kNowhere; at = end + 1) {
    end = text.find('\n', at);
    const std::string_view line = text.substr(at, end - at);
    const std::optional<std::string> rows = is_tex ? tex_rows(line) : tuple_rows(line, options);
    // Titles and comments stay as they are.
    if (!rows && has_rows && !trimmed(line).starts_with('#')) return std::nullopt;
    table += rows ? *rows : std::string(line) + "\n";
    has_rows = has_rows || (rows && rows != "\n");
  }
  return has_rows ? std::optional(table) : std::nullopt;
}

}  // namespace disccover::detail
