// Osmosis polygon files: a name, rings that each end with END, and END. "!" marks a hole.
#include <fmt/format.h>

#include <disccover/algebra/text.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/io/detail/records.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

bool is_poly(std::string_view text) {
  text = trimmed(text);
  return text.ends_with("END") && trimmed(text.substr(0, text.size() - 3)).ends_with("END");
}

Geometry parse_poly(std::string_view text, const ReadOptions& options) {
  Geometry result;
  result.geographic = true;
  Records rows(text.substr(std::min(text.find('\n'), text.size())), ' ');
  std::size_t vertices = 0;
  located([&] { return fmt::format("line {}", rows.line()); },
          [&] {
            while (rows.next() && rows.fields()[0] != "END") {
              const bool hole = rows.fields()[0].starts_with('!');
              if (rows.fields().size() == 2 && rows.fields()[1].find('.') != std::string_view::npos)
                throw InputError("expected a ring's name");
              Ring ring;
              while (rows.next() && rows.fields()[0] != "END") {
                if (rows.fields().size() != 2) throw InputError("expected two coordinates, or END");
                ring.push_back({parse_number(rows.fields()[0]), parse_number(rows.fields()[1])});
                check_limit(++vertices, kMaxVertices, "vertices in a region");
              }
              // A hole that lies in an earlier ring than the last is then mended as a stray one.
              if (hole && result.polygons.empty()) {
                note(options, "a hole before any ring is skipped");
                continue;
              }
              if (!hole) result.polygons.emplace_back();
              result.polygons.back().rings.push_back(std::move(ring));
            }
            if (rows.next()) throw InputError("there is text after the last END");
          });
  return result;
}

}  // namespace disccover::detail
