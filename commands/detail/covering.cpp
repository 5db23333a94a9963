#include <algorithm>

#include <fmt/format.h>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/covering.hpp>
#include <disccover/io/journal.hpp>
#include <disccover/solvers/detail/request.hpp>
#include <disccover/solvers/inside/inside.hpp>

namespace disccover::detail {
namespace {

// Opening a journal makes its file, which a request that is refused should not leave behind.
class DeferredJournal : public ProofLog {
 public:
  void open(const Command& command) {
    if (command.journal.empty()) return;
    journal_.emplace(command.journal);
    for (const std::string& path : command.merge) journal_->merge(path);
  }

  bool has(std::uint64_t proof, std::size_t part) override {
    return journal_.value().has(proof, part);
  }
  void add(std::uint64_t proof, std::size_t part) override { journal_.value().add(proof, part); }

 private:
  std::optional<Journal> journal_;
};

// All that needs no input, so that a misspelt name is reported before a large file is read.
Request request_of(const Command& c, ProofLog& journal) {
  if (c.region && c.points) throw OptionError("--points excludes a REGION");
  if (!c.region && !c.points) throw OptionError("a REGION or --points is needed");
  if (!c.radius && !c.count && !c.start) throw OptionError("--discs is needed, or --start");
  if (!c.assign.empty() && !c.points) throw OptionError("--assign needs --points");
  if (c.journal.empty() && !c.merge.empty())
    throw OptionError("--merge needs a --journal to merge into");
  Request request = {.goal = !c.radius ? Goal::kLeastRadius
                             : c.count ? Goal::kMostPoints
                                       : Goal::kFewestDiscs,
                     .discs = c.count.value_or(0),
                     .centres_inside = c.centres_inside,
                     .method = c.region ? method_for_region(c.method) : method_for_points(c.method),
                     .polish = c.polish,
                     .digits = c.digits,
                     .shifts = c.shifts,
                     .alpha = c.alpha,
                     .lattice = c.lattice,
                     .exact = c.exact,
                     .proof = {.prove = c.prove,
                               .log = c.journal.empty() ? nullptr : &journal,
                               .shard = c.shard.first,
                               .shards = c.shard.second}};
  if (c.weights && !c.weight_column.empty()) throw OptionError("weights excludes weight_column");
  const auto number = [](const char* option, const std::string& text) {
    return located([&] { return std::string(option); }, [&] { return parse_number(text); });
  };
  if (c.weights || !c.weight_column.empty()) request.weights.emplace();
  for (const std::string& text : c.weights.value_or(std::vector<std::string>()))
    request.weights->push_back(number("weights", text));
  request.times = c.times;
  if (c.capacity) request.capacity = number("--capacity", *c.capacity);
  if (c.tile) request.tile = parse_tile(*c.tile);
  if (c.share)
    request.share =
        located([] { return std::string("--share"); }, [&] { return parse_share(*c.share); });
  return request;
}

// The start of a message about one of the points, as far as its file tells.
std::string place_of_point(const Command& command, const PointTable& table, std::size_t index) {
  std::string place;
  if (!table.lines.empty())
    place = fmt::format("{}: line {}: ", command.points.name, table.lines[index]);
  if (!table.id_name.empty()) place += fmt::format("{} '{}': ", table.id_name, table.ids[index]);
  return place;
}

}  // namespace

FoundCover find_cover(const Command& command, const Front& front) {
  DeferredJournal journal;
  Request request = request_of(command, journal);
  Scene scene = read_scene(command, front);
  command.region ? void(request.region = &scene.region)
                 : void(request.points = &scene.points.points);
  request.body = scene.body;
  request.radius = scene.radius.value_or(0);
  request.keep = std::move(scene.keep.points);
  request.start = std::move(scene.start.points);
  if (request.goal == Goal::kLeastRadius && !command.count) request.discs = request.start.size();
  if (!command.weight_column.empty()) request.weights = std::move(scene.points.weights);
  if (command.sites) request.sites = std::move(scene.sites.points);
  if (std::ranges::any_of(scene.keep.radii, [&](const Real& r) { return r != scene.radius; }))
    front.note("the kept discs take the same radius as the others, not those in their file");
  request.options = front.options();

  const ValidRequest valid(std::move(request));
  journal.open(command);
  try {
    Cover cover = solve(valid);
    return {std::move(scene), std::move(cover)};
  } catch (const UnservedPoint& error) {
    throw InputError(place_of_point(command, scene.points, error.index) + error.what());
  }
}

FoundCover find_cover_inside(const Command& command, const Front& front) {
  Scene scene = read_scene(command, front);
  // The algorithm has no cover to give before it ends.
  const Options options = front.options();
  const Deadline deadline(options.time_limit, options.cancel);
  try {
    Cover cover = inside(scene.container, scene.points.points, scene.shape);
    return {std::move(scene), std::move(cover)};
  } catch (const PointOutside& error) {
    if (scene.points.lines.empty()) throw;
    throw InputError(place_of_point(command, scene.points, error.index()) + error.what());
  }
}

}  // namespace disccover::detail
