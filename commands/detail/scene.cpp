#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <disccover/commands/detail/scene.hpp>
#include <disccover/io/detail/input.hpp>

namespace disccover::detail {
namespace {

void note_unused_options(const Command& c, const std::optional<Body>& body, const Front& front) {
  const bool has_polygons = c.region || c.container;
  if (c.repair && !has_polygons) front.note("--repair has no effect, since no polygon is read");
  if (!c.edges.empty() && !(has_polygons && body))
    front.note("--edges has no effect, since no polygon is read as longitude and latitude");
  if (!c.ra_unit.empty() && !(body && body->is_sky()))
    front.note("--ra-unit has no effect, since the command is not on the sky");
  for (const auto& [name, member] : kSources) {
    const Source& source = c.*member;
    for (const auto& [option, value] : {std::pair{"columns", &source.columns},
                                        {"layer", &source.layer},
                                        {"encoding", &source.encoding}}) {
      if (!source && !value->empty())
        front.note(fmt::format("--{0}-{1} has no effect without --{0}", name, option));
    }
  }
  if (!c.id_column.empty() && !(c.points && (c.lists_points() || c.times || c.capacity)))
    front.note("--id-column has no effect without --assign or --uncovered");
}

// With the options that describe it.
Input load_source(const Source& source, ReadOptions options, Wanted wanted) {
  if (!source.columns.empty()) options.columns = source.columns;
  if (!source.layer.empty()) options.layer = source.layer;
  if (!source.encoding.empty()) options.encoding = source.encoding;
  if (!source.ra_unit.empty()) options.ra_unit = source.ra_unit;
  if (source.rows == nullptr) return load(source.name, options, wanted);
  Geometry geometry;
  geometry.table = *source.rows;
  options.id_column.clear();
  Input input = input_of(std::move(geometry), options, wanted);
  input.is_in_memory = true;
  return input;
}

// Its messages then name that input's own options.
Input load_other(const char* name, const Source& source, const ReadOptions& options,
                 Wanted wanted) {
  const auto renamed = [name](std::string text) {
    for (const std::string_view option : {"--columns", "--layer"}) {
      for (std::size_t at = 0; (at = text.find(option, at)) != kNowhere;)
        text.insert(at + 2, fmt::format("{}-", name));
    }
    return text;
  };
  ReadOptions own = options;
  own.note = [=](const std::string& text) { options.note(renamed(text)); };
  try {
    return load_source(source, own, wanted);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(renamed(error.what()));
  }
}

Radius radius_of(const Command& command) {
  return located([] { return std::string("--radius"); },
                 [&] { return parse_radius(command.radius.value_or("1")); });
}

}  // namespace

std::optional<Body> body_of(const Command& command) {
  const Radius radius = radius_of(command);
  if (command.ground && command.sky) throw InputError("--ground excludes --sky");
  if (command.sky && radius.on_ground)
    throw InputError("--sky takes a radius in deg, arcmin or arcsec, and not a length");
  if (command.ground && radius.on_sky)
    throw InputError("--ground takes a radius in m, km, mi, nmi or ft, and not an angle");
  if (command.sky || radius.on_sky) return Body::sky();
  return command.ground || radius.on_ground ? std::optional(Body::earth()) : std::nullopt;
}

Scene read_scene(const Command& c, const Front& front) {
  if (std::ranges::count_if(kSources,
                            [&](const auto& source) { return (c.*source.second).name == "-"; }) > 1)
    throw InputError("only one input can come from standard input");
  Scene scene = {.body = body_of(c)};
  if (c.radius) scene.radius = radius_of(c).value;
  note_unused_options(c, scene.body, front);

  std::set<std::string> said;
  const ReadOptions common = {
      .geographic = scene.body.has_value(),
      .note =
          [&](const std::string& text) {
            if (said.insert(text).second) front.note(text);
          },
      .repair = c.repair,
      .edges = c.edges,
      .crs = c.crs,
      .on_file = [&](const std::string& held, const std::string&) { scene.files.push_back(held); },
      .encoding = c.encoding,
      .on_sky = scene.body && scene.body->is_sky(),
      .ra_unit = c.ra_unit};
  ReadOptions main = common;
  main.columns = c.columns;
  main.layer = c.layer;
  // A message names the line of a point that is outside the container, or cannot be served.
  main.with_ids = c.points && (c.lists_points() || c.container || c.times || c.capacity);
  if (c.points) main.weight_column = c.weight_column;
  if (main.with_ids) main.id_column = c.id_column;
  // Where discs are checked against a region, the table is theirs.
  Source discs = c.discs;
  if (c.region && c.discs && discs.columns.empty()) discs.columns = std::exchange(main.columns, {});

  // The first gives the frame.
  std::optional<Input> region;
  if (c.region) region = load_source(c.region, main, Wanted::kRegion);
  if (c.container && !is_annulus(c.container.name))
    region = load_other("container", c.container, common, Wanted::kRegion);
  std::vector<std::pair<PointTable*, Input>> tables;
  if (c.points) tables.emplace_back(&scene.points, load_source(c.points, main, Wanted::kPoints));
  if (c.sites)
    tables.emplace_back(&scene.sites, load_other("sites", c.sites, common, Wanted::kSites));
  if (c.keep) tables.emplace_back(&scene.keep, load_other("keep", c.keep, common, Wanted::kDiscs));
  if (c.start)
    tables.emplace_back(&scene.start, load_other("start", c.start, common, Wanted::kDiscs));
  if (discs) tables.emplace_back(&scene.discs, load_other("discs", discs, common, Wanted::kDiscs));
  std::vector<Input*> inputs;
  if (region) inputs.push_back(&*region);
  for (auto& [table, input] : tables) {
    input.uses_radii = table == &scene.discs && !scene.radius;
    inputs.push_back(&input);
  }
  if (inputs.empty()) throw InputError("no input is given");
  scene.crs = bring_into_one_frame(inputs);
  if (const auto notation = inputs[0]->geometry.table.sky) scene.body = Body::sky(*notation);

  if (region) scene.region = region_of(std::move(*region));
  if (c.container)
    scene.container =
        region ? Container(std::move(scene.region)) : read_container(c.container.name);
  for (auto& [table, input] : tables) *table = points_of(std::move(input));
  // A shape is scaled and moved, so it has no frame.
  if (c.shape) scene.shape = region_of(load_other("shape", c.shape, common, Wanted::kRegion));
  return scene;
}

Real planar_radius(const Command& command) {
  const Radius radius = radius_of(command);
  if (radius.on_ground || radius.on_sky)
    throw InputError("--radius: this command works in the plane, and takes no unit");
  return radius.value;
}

}  // namespace disccover::detail
