#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::string_view trimmed(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string excerpt(std::string_view text, std::size_t most) {
  while (most > 0 && most < text.size() && (text[most] & 0xC0) == 0x80) --most;
  std::string result(text.substr(0, most));
  std::replace_if(
      result.begin(), result.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return text.size() > most ? result + "..." : result;
}

void note_unused(const ReadOptions& options, const Geometry& geometry) {
  if (!options.columns.empty() && !geometry.is_table)
    note(options, "--columns has no effect, since the input that it describes is not a table");
  if (!options.layer.empty() && !geometry.has_layers)
    note(options, "--layer has no effect, since the input has no layers");
}

void name_crs(Geometry& geometry, const std::string& crs) {
  if (crs.empty()) return;
  if (!geometry.crs.empty() && geometry.crs != crs)
    throw InputError(fmt::format("the input names two coordinate systems, {} and {}",
                                 excerpt(geometry.crs), excerpt(crs)));
  geometry.crs = crs;
}

void map_places(Geometry& geometry, const std::function<Point(const Point&)>& map) {
  PointSet points;
  for (std::size_t i = 0; i < geometry.table.points.size(); ++i)
    points.push_back(map(geometry.table.points[i]));
  geometry.table.points = std::move(points);
  for (Polygon& part : geometry.polygons) {
    for (Ring& ring : part.rings) std::ranges::transform(ring, ring.begin(), map);
  }
}

void append(Geometry& geometry, Geometry own) {
  name_crs(geometry, own.crs);
  for (auto& [k, part] : own.curved)
    geometry.curved[geometry.polygons.size() + k] = std::move(part);
  for (Polygon& part : own.polygons) geometry.polygons.push_back(std::move(part));
  for (Ring& path : own.paths) geometry.paths.push_back(std::move(path));
  for (std::size_t i = 0; i < own.table.points.size(); ++i)
    PointSetAccess::append_point(geometry.table.points, own.table.points, i);
}

bool holds(const Geometry& geometry, Wanted wanted) {
  return wanted == Wanted::kRegion ? !geometry.polygons.empty() : !geometry.table.points.empty();
}

std::vector<std::size_t> choose_layers(const std::vector<std::string>& names,
                                       const std::function<bool(std::size_t)>& holds_wanted,
                                       bool takes_all, const ReadOptions& options, Wanted wanted) {
  std::vector<std::size_t> chosen;
  std::vector<std::string> all;
  std::vector<std::string> taken;
  for (std::size_t k = 0; k < names.size(); ++k) {
    all.push_back("'" + excerpt(names[k]) + "'");
    if (options.layer.empty() ? names.size() == 1 || takes_all || holds_wanted(k)
                              : names[k] == options.layer) {
      chosen.push_back(k);
      taken.push_back(all.back());
    }
  }
  if (chosen.empty() && !options.layer.empty())
    throw InputError(fmt::format("there is no layer '{}'; there are {}", excerpt(options.layer),
                                 fmt::join(all, ", ")));
  if (chosen.empty())
    throw InputError(
        fmt::format("no layer holds {}", wanted == Wanted::kRegion ? "polygons" : "points"));
  const std::string listed = fmt::format("{}", fmt::join(taken, ", "));
  if (chosen.size() > 1 && !takes_all)
    throw InputError(fmt::format("choose one of the layers {} with --layer", listed));
  // A folder within the one that was asked for is a layer of its own.
  if ((options.layer.empty() || takes_all) && names.size() > 1)
    note(options, fmt::format("took {} of the {} layers: {}; --layer chooses", chosen.size(),
                              names.size(), excerpt(listed, 200)));
  return chosen;
}

std::vector<Ring> take_closed(std::vector<Ring>& paths) {
  const auto is_closed = [](const Ring& path) {
    return path.size() > 3 && path.front() == path.back();
  };
  std::map<Point, std::vector<std::size_t>> ending;
  for (std::size_t k = 0; k < paths.size(); ++k) {
    if (paths[k].size() < 2 || paths[k].front() == paths[k].back()) continue;
    ending[paths[k].front()].push_back(k);
    ending[paths[k].back()].push_back(k);
  }
  std::vector<Ring> rings;
  std::vector<Ring> open;
  std::vector<bool> is_walked(paths.size());
  for (std::size_t first = 0; first < paths.size(); ++first) {
    if (is_walked[first]) continue;
    is_walked[first] = true;
    Ring chain = std::move(paths[first]);
    // Where three paths meet, nothing says which way the outline goes.
    while (chain.size() > 1 && chain.front() != chain.back() && ending[chain.back()].size() == 2) {
      const std::vector<std::size_t>& two = ending[chain.back()];
      const std::size_t next = two[is_walked[two[0]] ? 1 : 0];
      if (is_walked[next]) break;
      is_walked[next] = true;
      if (paths[next].front() != chain.back()) std::reverse(paths[next].begin(), paths[next].end());
      chain.insert(chain.end(), paths[next].begin() + 1, paths[next].end());
    }
    (is_closed(chain) ? rings : open).push_back(std::move(chain));
  }
  paths = std::move(open);
  return rings;
}

}  // namespace disccover::detail
