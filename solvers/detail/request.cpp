#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/core/detail/limits.hpp>
#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/solvers/detail/request.hpp>

namespace disccover::detail {
namespace {

using enum Method;

// A limit, stated in docs/limits.md.
constexpr std::size_t kMostDiscsForRadius = 1'000'000;

constexpr std::array<std::string_view, 11> kMethodNames = {
    "best", "lattice", "aligned", "row",      "stretched", "strips",
    "fast", "exact",   "grid",    "shifting", "greedy"};

Method method_among(std::string_view name, std::initializer_list<Method> methods) {
  std::vector<std::string> known;
  for (const Method method : methods) {
    if (known.emplace_back(name_of(method)) == name) return method;
  }
  throw InputError(fmt::format("unknown method '{}'; there are {}", name, fmt::join(known, ", ")));
}

// Each goal on each kind of input, as a bit.
enum Problem : unsigned {
  kCoverRegion = 1,
  kRadiusOfRegion = 2,
  kCoverPoints = 4,
  kMostPoints = 8,
  kRadiusOfPoints = 16,
  kAnyRegion = kCoverRegion | kRadiusOfRegion,
  kAnyPoints = kCoverPoints | kMostPoints | kRadiusOfPoints,
  kAnyProblem = kAnyRegion | kAnyPoints,
};

Problem problem_of(const Request& r) {
  if (r.goal == Goal::kMostPoints) return kMostPoints;
  if (r.goal == Goal::kLeastRadius) return r.region != nullptr ? kRadiusOfRegion : kRadiusOfPoints;
  return r.region != nullptr ? kCoverRegion : kCoverPoints;
}

// An option that would change the answer is refused where it does not apply. One that only tunes a
// step which is not taken gets a note.
enum class Otherwise { kRefuse, kNote };

struct Rule {
  bool is_given = false;
  unsigned problems = kAnyProblem;
  std::vector<Method> methods = {};  // Empty for all.
  bool on_ground_too = true;
  Otherwise otherwise = Otherwise::kRefuse;
  const char* message = "";
};

// Which option applies where.
std::vector<Rule> rules_for(const Request& r) {
  const std::vector<Method> choosing = {kBest, kFast, kExact};
  return {
      {.is_given = !r.keep.empty(),
       .problems = kCoverRegion | kAnyPoints,
       .message = "--keep needs --points, where the least radius is sought"},
      {.is_given = r.sites.has_value(),
       .problems = kCoverRegion | kAnyPoints,
       .message = "--sites needs --points, where the least radius is sought"},
      {.is_given = r.points != nullptr && (r.sites || r.is_partial()),
       .methods = choosing,
       .message = "--sites, --share and --discs take the method best, fast or exact"},
      {.is_given = r.region != nullptr && r.sites,
       .methods = {kBest},
       .message = "only the method 'best' takes --sites, since the others place a pattern"},
      {.is_given = r.sites && !r.start.empty(),
       .problems = 0,
       .message = "--sites excludes --start; --keep takes centres that must stay"},
      {.is_given = r.sites && r.proof.log != nullptr,
       .problems = 0,
       .message = "--sites excludes --journal, which is for a proof with free centres"},
      {.is_given = r.weights || r.times || r.capacity,
       .problems = kCoverPoints | kMostPoints,
       .methods = choosing,
       .message = "--weight-column, --times and --capacity are for `points`, with the method best, "
                  "fast or exact"},
      {.is_given = r.times > 1U && r.capacity,
       .problems = 0,
       .message = "--capacity excludes --times, since it assigns each point to one disc"},
      {.is_given = r.weights && !r.capacity && !r.is_partial(),
       .problems = 0,
       .otherwise = Otherwise::kNote,
       .message =
           "--weight-column does not change the cover without --discs, --share or --capacity"},
      {.is_given = r.share.has_value(),
       .problems = kCoverPoints,
       .message = "--discs excludes --share: ask for one of them, not for both"},
      {.is_given = r.centres_inside,
       .problems = kAnyRegion,
       .message = "--centres-inside needs a region"},
      {.is_given = r.centres_inside,
       .methods = {kBest},
       .message =
           "only the method 'best' takes --centres-inside, since the others place a pattern"},
      {.is_given = !r.start.empty(), .problems = kAnyRegion, .message = "--start needs a region"},
      {.is_given = !r.start.empty(),
       .methods = {kBest},
       .message = "--start needs the method 'best', which alone continues from given centres"},
      {.is_given = r.polish,
       .problems = kRadiusOfRegion,
       .message = "--polish needs a region, where the least radius is sought"},
      {.is_given = r.tile.has_value(),
       .methods = {kLattice},
       .message = "--tile needs --method lattice"},
      {.is_given = r.proof.prove && r.points != nullptr,
       .methods = {kBest, kExact},
       .message = "--prove takes the method best or exact, since a proof may find a smaller cover"},
      {.is_given = r.proof.log != nullptr,
       .problems = kAnyRegion,
       .message = "--journal is for a proof on a region"},
      {.is_given = r.lattice == "hex",
       .methods = {kGrid},
       .message = "--lattice needs the method 'grid'"},
      {.is_given = r.lattice.has_value(),
       .methods = {kGrid},
       .otherwise = Otherwise::kNote,
       .message = "--lattice has no effect, since only the method 'grid' uses it"},
      {.is_given = r.alpha.has_value(),
       .methods = {kGrid},
       .otherwise = Otherwise::kNote,
       .message = "--alpha has no effect, since only the method 'grid' uses it"},
      {.is_given = r.shifts.has_value(),
       .methods = {kGrid, kShifting},
       .otherwise = Otherwise::kNote,
       .message = "--shifts has no effect, since only the methods 'grid' and 'shifting' use it"},
      {.is_given = r.digits.has_value(),
       .problems = kRadiusOfRegion,
       .otherwise = Otherwise::kNote,
       .message = "--digits has no effect on points, whose least radius is exact in the plane, and "
                  "given to a millimetre on the ground, or 1e-8 degrees on the sky"},
      {.is_given = r.exact,
       .on_ground_too = false,
       .otherwise = Otherwise::kNote,
       .message = "--exact has no effect: on the ground or the sky the radius has no exact form, "
                  "so it is a "
                  "bracket"},
  };
}

bool applies(const Rule& rule, const Request& r) {
  return (rule.problems & problem_of(r)) != 0 && (rule.on_ground_too || !r.body) &&
         (rule.methods.empty() || std::ranges::count(rule.methods, r.method) > 0);
}

void require_valid(bool condition, const std::string& message) {
  if (!condition) throw InputError(message);
}

void check_goal(const Request& r) {
  if (r.points != nullptr) check_limit(r.points->size(), kMaxPoints, "points");
  if (r.goal == Goal::kLeastRadius) {
    require_valid(r.region == nullptr || !r.region->empty(),
                  "the region is empty, so it has no least radius");
    require_valid(r.points == nullptr || !r.points->empty(),
                  "there are no points, so they have no least radius");
    check_limit(r.discs, kMostDiscsForRadius, "discs for a least radius");
  } else {
    check_radius(r.radius);
  }
  if (r.goal == Goal::kFewestDiscs) return;
  require_valid(r.discs > 0, "the number of discs must be at least 1");
  check_limit(r.discs, kMaxDiscs, "discs");
  require_valid(r.discs >= r.keep.size(),
                fmt::format("the number of discs counts the kept ones, so it must be at least {}",
                            r.keep.size()));
}

void check_values(const Request& r) {
  const auto is_within = [](const std::optional<int>& value, int least, int most) {
    return !value || (*value >= least && *value <= most);
  };
  require_valid(is_within(r.digits, 1, 100), "the number of digits must be from 1 to 100");
  require_valid(is_within(r.shifts, 1, 8), "the shifting parameter must be from 1 to 8");
  require_valid(is_within(r.alpha, 3, 6), "alpha must be 3, 4, 5 or 6");
  require_valid(!r.lattice || r.lattice == "square" || r.lattice == "hex",
                "the lattice for points is square or hex");
  require_valid(r.lattice != "hex" || is_within(r.alpha, 3, 5),
                "on the hexagonal lattice, alpha must be 3, 4 or 5");
  require_valid(!r.share || (*r.share > 0 && *r.share <= 1),
                "the share must be above 0 and at most 1; write 0.9 or 90% for nine in ten");
  require_valid(!r.times || (*r.times >= 1 && *r.times <= kMaxTimes),
                fmt::format("--times must be from 1 to {}", kMaxTimes));
  require_valid(!r.capacity || *r.capacity > 0, "--capacity must be positive");
  require_valid(!r.polish || !r.start.empty(), "--polish needs centres to improve: add --start");
  require_valid(
      !r.polish || r.start.size() == r.discs,
      fmt::format("--polish keeps the number of discs, but --start has {} and --discs is {}",
                  r.start.size(), r.discs));
  require_valid(!r.sites || !r.sites->empty(), "there are no sites");
  require_valid(r.proof.shard >= 1 && r.proof.shard <= r.proof.shards,
                "--shard I/N must have I from 1 to N");
  require_valid(r.proof.shards == 1 || r.proof.log != nullptr,
                "--shard needs a --journal for its results");
  require_valid(r.proof.log == nullptr || r.proof.prove,
                "--journal is for a proof, and none is asked for; add --prove");
}

}  // namespace

Method method_for_region(std::string_view name) {
  return method_among(name, {kBest, kLattice, kAligned, kRow, kStretched, kStrips});
}

Method method_for_points(std::string_view name) {
  return method_among(name, {kBest, kFast, kExact, kGrid, kShifting, kGreedy});
}

std::string name_of(Method method) {
  return std::string(kMethodNames.at(static_cast<std::size_t>(method)));
}

ValidRequest::ValidRequest(Request request) : request_(std::move(request)) {
  for (const Rule& rule : rules_for(request_)) {
    if (!rule.is_given || applies(rule, request_)) continue;
    if (rule.otherwise == Otherwise::kRefuse) throw OptionError(rule.message);
    notes_.emplace_back(rule.message);
  }
  check_goal(request_);
  check_values(request_);
}

}  // namespace disccover::detail
