#include "cli/arguments.hpp"

#include <charconv>
#include <sstream>

#include <CLI/CLI.hpp>

#include <disccover/algebra/error.hpp>

namespace disccover::cli {
namespace {

constexpr const char* kRegion =
    "A file (WKT, a map format, DXF or a table), WKT itself, or square:S, rect:W,H, triangle:S, "
    "disc:R, "
    "ellipse:A,B, ngon:K,R, stadium:L,R or reuleaux:W";
constexpr const char* kPoints = "A table, TSPLIB, WKT or a map format; - is standard input";

// CLI11 would read 010 as 8, and -1 as the largest unsigned number.
std::string check_whole(std::string& text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size())
    return "'" + text + "' is not a whole number from 0 up";
  text = std::to_string(value);
  return {};
}

std::string check_seconds(std::string& text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && value > 0 && value < 1e12)
    return {};
  return "'" + text + "' is not a positive number of seconds";
}

std::pair<std::size_t, std::size_t> parse_shard(const std::string& given) {
  std::istringstream text(given);
  std::pair<std::size_t, std::size_t> result;
  if (char slash = 0;
      !(text >> result.first >> slash >> result.second) || slash != '/' || !text.eof())
    throw InputError("--shard: write I/N, as in 2/8");
  return result;
}

// This says which options each command has. Which of them go together is the library's to say.
class Parser {
 public:
  Parser() {
    app_.set_version_flag("--version", "disccover " DISCCOVER_VERSION);
    app_.require_subcommand(0, 1);
    app_.footer(
        "Examples:\n  disccover cover square:10 --radius 1 -o cover.svg -o cover.json\n"
        "  disccover verify cover.json\n\n"
        "Exit status: 0 done, or the claim holds; 1 the claim is false; 2 bad usage or input, or "
        "a\n"
        "limit passed; 3 an internal fault.");
    add_covering();
    add_checking();
    add_studies();
  }

  std::optional<Arguments> parse(int count, char** words) {
    std::string known;
    bool is_command = count < 2 || words[1][0] == '-';
    for (const CLI::App* command : app_.get_subcommands({})) {
      known += (known.empty() ? "" : ", ") + command->get_name();
      is_command = is_command || command->get_name() == words[1];
    }
    if (!is_command)
      throw InputError("unknown command '" + std::string(words[1]) + "'; there are " + known);
    try {
      app_.parse(count, words);
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() != 0) throw InputError(std::string(error.what()) + " (see --help)");
      app_.exit(error);
      return std::nullopt;
    }
    if (app_.get_subcommands().empty())
      throw InputError("a command is needed: " + known + " (see --help)");
    a_.name = app_.get_subcommands()[0]->get_name();
    return a_;
  }

 private:
  template <class T>
  CLI::Option* whole(const char* name, T& value, const char* help) {
    return c_->add_option(name, value, help)
        ->transform(CLI::Validator(check_whole, ""))
        ->type_name("N");
  }

  void seconds(const char* name, std::optional<double>& value, const char* help) {
    c_->add_option(name, value, help)
        ->check(CLI::Validator(check_seconds, ""))
        ->type_name("SECONDS");
  }

  void command(const char* name, const char* help, const char* outputs,
               const std::string& examples) {
    c_ = app_.add_subcommand(name, help);
    c_->footer("Examples:\n" + examples);
    c_->add_option("-o,--output", a_.outputs, outputs)->allow_extra_args(false)->type_name("FILE");
    c_->add_flag("--json", a_.json, "Print one JSON object");
    c_->add_flag("-q,--quiet", a_.quiet, "Print no progress and no notes");
    seconds("--time-limit", a_.time_limit,
            "Limit on the whole command; without it, every run gives the same result");
    whole("--seed", a_.seed, "The search's random seed");
    whole("--threads", a_.threads, "The number of threads; 0, the default, uses every core");
  }

  void disc_command(const char* name, const char* help, const std::string& examples) {
    command(name, help,
            "Write .json (the certificate), .csv, .geojson, .kml, .gpkg, .html, .svg or .tex",
            examples);
    c_->add_flag("--circles", a_.circles, "Write the discs as polygons, not as their centres");
    c_->add_flag("--show-type", a_.show_type,
                 "On a convex polygon or a disc, drawings show the cells and the stressed bars");
    reading("X,Y[,R]");
    c_->add_option("--edges", a_.edges,
                   "How to read an edge that spans over 180 degrees of longitude; by default as "
                   "drawn up to 270, and the short way beyond")
        ->check(CLI::IsMember({"drawn", "short"}));
  }

  void reading(const char* columns) {
    c_->add_option("--columns", a_.columns, "A table's columns, by name or number")
        ->type_name(columns);
    c_->add_option("--layer", a_.layer, "The input's layer or sheet")->type_name("NAME");
    c_->add_flag("--repair", a_.repair,
                 "Repair any self-intersection, by the non-zero winding rule");
    c_->add_option("--crs", a_.crs, "The coordinate system of every file that names none")
        ->type_name("CODE");
    c_->add_option("--ra-unit", a_.ra_unit,
                   "The unit of right ascension, if the input states none: degrees or hours")
        ->type_name("UNIT");
    c_->add_option("--encoding", a_.encoding,
                   "The encoding of text that is not UTF-8, if it is detected wrongly")
        ->type_name("NAME");
  }

  // For an input that --columns and --layer do not describe.
  void reading_of(const std::string& name, detail::Source& source) {
    const char* const group = "Options for one file";
    c_->add_option("--" + name + "-columns", source.columns)->type_name("X,Y")->group(group);
    c_->add_option("--" + name + "-layer", source.layer)->type_name("NAME")->group(group);
    c_->add_option("--" + name + "-encoding", source.encoding)->type_name("NAME")->group(group);
  }

  void centres(const std::string& name, detail::Source& source, const char* help) {
    c_->add_option("--" + name, source.name, help)->type_name("FILE");
    reading_of(name, source);
  }

  CLI::Option* radius(
      const char* help =
          "The discs' radius. With a unit (500m, 25km, 3mi) the input is longitude and latitude; "
          "with an angle (2deg, 30arcmin, 5arcsec) it is on the sky") {
    return c_->add_option("-r,--radius", a_.radius, help)->type_name("R");
  }

  void assignment() {
    c_->add_option("--assign", a_.assign, "Write which disc serves each point, as CSV")
        ->type_name("FILE");
    c_->add_option("--id-column", a_.id_column, "The column that names the points");
  }

  void uncovered() {
    c_->add_option("--uncovered", a_.uncovered, "Write the uncovered points")
        ->type_name("FILE.csv");
  }

  void sites() { centres("sites", a_.sites, "Choose the centres among these sites"); }

  void keep() {
    centres("keep", a_.keep, "Existing centres, which are included in the answer and its count");
  }

  void centres_inside() {
    c_->add_flag("--centres-inside,--centers-inside", a_.centres_inside,
                 "Every centre lies in the region");
  }

  void shard(const char* help) {
    c_->add_option_function<std::string>(
          "--shard", [this](const std::string& text) { a_.shard = parse_shard(text); }, help)
        ->type_name("I/N");
  }

  void proving() {
    c_->add_flag("--prove", a_.prove, "Keep searching for a proof that the answer is optimal");
    c_->add_option("--journal", a_.journal,
                   "Record a long proof's finished parts in this file, and resume from it")
        ->type_name("FILE.jsonl");
    shard("Do only the I-th of N shares of the proof, counted from 1");
    c_->add_option("--merge", a_.merge, "Merge these journals of the shards first")
        ->type_name("FILE.jsonl");
  }

  void add_covering() {
    disc_command("cover", "Cover a region with few equal discs",
                 "  disccover cover square:10 --radius 1 -o cover.svg -o cover.json\n"
                 "  disccover cover rect:20,1 --radius 1 --method lattice --json\n"
                 "  disccover cover square:4 --radius 1 --prove");
    c_->add_option("REGION", a_.region.name, kRegion)->required();
    radius()->required();
    c_->add_option("-m,--method", a_.method,
                   "best (default), lattice, aligned, row, stretched or strips");
    centres("start", a_.start, "Centres from which the search starts");
    c_->add_option("--tile", a_.tile, "For lattice: a hexagon's angles, or two vertices X,Y,X,Y")
        ->type_name("B[,G]");
    sites();
    keep();
    centres_inside();
    proving();

    disc_command("radius", "Find a small radius at which N discs cover a region or a point set",
                 "  disccover radius square:1 --discs 7 --digits 30 -o seven.svg\n"
                 "  disccover radius triangle:1 --discs 7 --prove --exact -o seven.json\n"
                 "  disccover radius --points 'MULTIPOINT(0 0,2 0,1 2,7 1,8 0)' --discs 2");
    c_->add_option("REGION", a_.region.name, kRegion);
    c_->add_option("--points", a_.points.name, kPoints);
    whole("-n,--discs", a_.count, "The number of discs; by default as many as --start has");
    whole("--digits", a_.digits, "Significant digits of the radius, up to 100 (default 12)");
    centres("start", a_.start, "Centres from which the search starts");
    c_->add_flag("--polish", a_.polish,
                 "Improve the --start centres locally, and search no further");
    centres_inside();
    sites();
    keep();
    assignment();
    c_->add_flag("--ground", a_.ground,
                 "The input is longitude and latitude; the radius is in metres");
    c_->add_flag("--sky", a_.sky, "The input is on the sky; the radius is in degrees");
    c_->add_flag("--exact", a_.exact, "Give the centres and the radius as algebraic numbers");
    proving();

    disc_command(
        "points", "Cover a point set with few equal discs",
        "  disccover points 'MULTIPOINT(0 0,2 0,5 1)' --radius 1 --assign served.csv\n"
        "  disccover points 'MULTIPOINT(0 0,2 0,5 1)' --radius 1 --discs 1 --uncovered rest.csv\n"
        "  disccover points 'MULTIPOINT(0 0,1 0,1 1)' --radius 1 --capacity 2");
    c_->add_option("POINTS", a_.points.name, kPoints)->required();
    radius()->required();
    c_->add_option("-m,--method", a_.method,
                   "best (default), fast, exact, grid, shifting or greedy");
    whole("-l,--shifts", a_.shifts, "The shifting parameter l of grid and shifting (default 2)");
    whole("--alpha", a_.alpha, "For grid: 3, 4 (default), 5 or 6");
    c_->add_option("--lattice", a_.lattice, "For grid: square (default), or hex with alpha 3 to 5");
    c_->add_flag("--prove", a_.prove, "Keep searching for a proof that the answer is optimal");
    sites();
    keep();
    whole("-n,--discs", a_.count, "Cover as many points as possible with N discs");
    c_->add_option("--share", a_.share,
                   "Cover at least this share of the points, such as 0.9 or 90%")
        ->type_name("F");
    c_->add_option("--weight-column", a_.weight_column,
                   "The column of weights; --discs, --share and --capacity then count weight")
        ->type_name("NAME");
    whole("--times", a_.times, "Cover every point with N discs; each site is used at most once");
    c_->add_option("--capacity", a_.capacity,
                   "Assign each point to one disc, with at most C points, or weight C, for a disc")
        ->type_name("C");
    uncovered();
    assignment();

    disc_command(
        "inside", "Cover points with the fewest discs or homothets inside a container",
        "  disccover inside rect:10,2 'MULTIPOINT(1 1,2 1,9 1)' --shape square:1 -o room.svg\n"
        "  disccover inside annulus:1,3 'MULTIPOINT(2 0,0 2,-2 0)'");
    c_->add_option("CONTAINER", a_.container.name,
                   "A polygon without holes, or annulus:INNER,OUTER[,DX,DY]")
        ->required();
    c_->add_option("POINTS", a_.points.name, kPoints)->required();
    c_->add_option("--shape", a_.shape.name, "A convex region; a disc by default");
    reading_of("container", a_.container);
    reading_of("shape", a_.shape);
    assignment();
  }

  void add_checking() {
    disc_command("verify", "Check a certificate, or check that given discs cover",
                 "  disccover verify cover.json\n"
                 "  disccover verify --region square:1 --discs 'MULTIPOINT(0.5 0.5)' --radius 0.7 "
                 "-o gap.svg");
    c_->add_option("CERTIFICATE", a_.certificate, "A .json file that a command wrote");
    c_->add_option("--region", a_.region.name, kRegion);
    reading_of("region", a_.region);
    c_->add_option("--points", a_.points.name, kPoints);
    centres("discs", a_.discs, "Centres, with or without radii");
    radius("The radius of every disc; if none is given anywhere, the covering radius is found");
    c_->add_flag("--ground", a_.ground, "The input is longitude and latitude; radii are in metres");
    c_->add_flag("--sky", a_.sky, "The input is on the sky; radii are in degrees");
    uncovered();
    c_->add_option("--id-column", a_.id_column, "The column that names the points");
    c_->add_option("--export-proof", a_.export_proof,
                   "Write every step of the proofs by types; - is standard output")
        ->type_name("FILE");

    command("bounds", "Give upper and lower bounds on the number of discs",
            "Write the result as .json", "  disccover bounds rect:200,2 --radius 1");
    c_->add_option("REGION", a_.region.name, kRegion)->required();
    radius("The discs' radius")->required();
    reading("X,Y");

    command("arrangement",
            "Compute the arrangement of Minkowski sums, at one angle or at all angles",
            "Write .json (every cell), .svg, .tex, or with no angle .html (a viewer)",
            "  disccover arrangement triangle:3 --radius 1 --angle 15 -o slice.svg\n"
            "  disccover arrangement rect:3,1 --radius 1 -o depth.svg -o viewer.html");
    c_->add_option("REGION", a_.region.name, kRegion)->required();
    radius("The discs' radius")->required();
    c_->add_option("--angle", a_.angle, "The region's rotation, anticlockwise")
        ->type_name("DEGREES");
    reading("X,Y");

    command("grid", "Find how many discs centred on a grid cover any one disc",
            "Write .json (the certificate), .svg or .tex",
            "  disccover grid --thresholds --lattice hex\n"
            "  disccover grid --radius 0.9 --centre 1/2,1/8 -o five.svg\n"
            "  disccover grid --centre 1/2,1/2 --set '0,0 1,0 0,1 1,1'");
    CLI::Option* given = radius("The discs' radius; its square must be rational");
    CLI::Option* centre =
        c_->add_option("--centre", a_.centre, "One centre, in the basis's coordinates")
            ->type_name("X,Y");
    c_->add_flag("--thresholds", a_.thresholds,
                 "Find and prove the radii at which the number of discs changes")
        ->excludes(given)
        ->excludes(centre);
    c_->add_option("--set", a_.set,
                   "Give the least radius at which these grid discs cover the disc at --centre")
        ->type_name("'I,J I,J ...'")
        ->needs(centre)
        ->excludes(given);
    c_->add_option("--lattice", a_.lattice, "square (default), hex or gram:A,B,C");
  }

  void add_studies() {
    command("reproduce", "Regenerate the papers' results", "The folder for the report",
            "  disccover reproduce --list\n  disccover reproduce grid-theorem -o report");
    c_->add_option("NAME", a_.names, "Experiments; all by default");
    c_->add_flag("--list", a_.list, "Name the experiments");

    command(
        "sweep", "Test a claim over a family of inputs",
        "Write .jsonl (continued if it exists), .csv or .tex (a table), .svg (a plot), or with "
        "--continuous .json (the certificate)",
        "  disccover sweep convex:5,6 --count 20 --claim 'lattice <= blaschke' -o convex.jsonl\n"
        "  disccover sweep rect:1..3:1/2,1 --discs 5 -o five.csv -o five.svg\n"
        "  disccover sweep rect:1..3,1 --discs 5 --claim 'least_radius <= 0.6' --continuous\n"
        "  disccover sweep rect:2..6,1..2:1/2 --claim 'aligned - lattice <= 3' --shard 1/2 -o "
        "part1.jsonl\n"
        "  disccover sweep --merge part1.jsonl -o all.jsonl");
    c_->add_option("FAMILY", a_.names,
                   "A named shape with ranges A..B[:STEP], a WKT template followed by :RANGES, "
                   "convex:N,SIZE, simple:N,SIZE, points:N,SIZE, or a list of files")
        ->required();
    CLI::Option* claim = c_->add_option("--claim", a_.claim,
                                        "Comparisons of quantities such as least_radius, optimum, "
                                        "lattice and area, and of the parameters a, b, ...");
    CLI::Option* discs = whole("-n,--discs", a_.sweep_discs, "The number of discs for least_radius")
                             ->check(CLI::PositiveNumber);
    c_->add_flag("--prove", a_.prove, "Keep searching for proofs of least_radius and optimum");
    c_->add_flag("--points", a_.sweeps_points, "The files hold point sets, not regions");
    CLI::Option* continuous = c_->add_flag(
        "--continuous", a_.continuous, "Decide the claim for every real value in the one range");
    c_->add_option("--tolerance", a_.tolerance,
                   "For --continuous: how narrow brackets should become (default 1e-6)")
        ->type_name("X")
        ->needs(continuous);
    radius("The discs' radius (default 1)");
    whole("--count", a_.count, "The number of cases of a random family (default 100)");
    shard("Do only the I-th of N shares of the cases, counted from 1");
    seconds("--case-time-limit", a_.case_time_limit, "Limit on each search");
    CLI::Option* tile =
        c_->add_option("--tile", a_.tiles, "Tiles for lattice, symmetric and skew; takes ranges")
            ->allow_extra_args(false)
            ->type_name("B[,G]");
    c_->add_flag("--merge", a_.merges_sweeps,
                 "Merge the named sweep files, instead of running a sweep")
        ->excludes(claim, tile, discs, continuous);
  }

  CLI::App app_{"Covering with discs, certified in exact arithmetic.", "disccover"};
  CLI::App* c_ = nullptr;  // The command being described.
  Arguments a_;
};

}  // namespace

std::optional<Arguments> parse_arguments(int count, char** words) {
  return Parser().parse(count, words);
}

}  // namespace disccover::cli
