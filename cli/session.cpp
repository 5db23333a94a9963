#include "cli/session.hpp"

#include <csignal>
#include <filesystem>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <disccover/algebra/detail/decimal.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/io/detail/save_drawing.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/save.hpp>

namespace disccover::cli {
namespace {

// Of the time limit, the rest is for starting and ending the process.
constexpr double kUsableShare = 0.99;
constexpr double kExitSeconds = 0.02;

std::atomic<bool> interrupted = false;

void on_interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);  // A second one ends the program.
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  if (std::filesystem::equivalent(a, b == "-" ? "/dev/stdin" : b, error)) return true;
  return std::filesystem::path(a).lexically_normal() == std::filesystem::path(b).lexically_normal();
}

}  // namespace

void Session::check_outputs(const std::vector<std::string>& formats) const {
  const Arguments& a = arguments;
  std::vector<std::string> inputs = {a.certificate};
  for (const auto& [name, source] : detail::kSources) inputs.push_back((a.*source).name);
  if (a.name == "sweep") inputs.insert(inputs.end(), a.names.begin(), a.names.end());
  const auto check = [&](const std::string& path, const std::vector<std::string>& allowed) {
    if (!allowed.empty() && std::ranges::count(allowed, detail::format_of(path)) == 0) {
      throw InputError(fmt::format("{}: unknown extension; this output can be .{}", path,
                                   fmt::join(allowed, ", .")));
    }
    for (const std::string& input : inputs) {
      if (same_file(path, input)) throw InputError(path + ": an output must not replace an input");
    }
    check_writable(path);
  };
  for (const std::string& path : a.outputs) {
    check(path, formats);
    if (same_file(path, a.assign) || same_file(path, a.uncovered) ||
        same_file(path, a.export_proof))
      throw InputError(path + ": it is named for two outputs");
  }
  if (!a.assign.empty()) check(a.assign, {"csv"});
  if (!a.uncovered.empty()) check(a.uncovered, {"csv"});
  if (!a.export_proof.empty() && a.export_proof != "-") {
    check(a.export_proof, {});
    if (same_file(a.export_proof, a.uncovered))
      throw InputError(a.uncovered + ": it is named for two outputs");
  }
  if (!a.assign.empty() && same_file(a.assign, a.uncovered))
    throw InputError(a.assign + ": it is named for two outputs");
}

void Session::check_disc_outputs() {
  check_outputs({"json", "csv", "geojson", "kml", "gpkg", "html", "svg", "tex"});
  if (const auto body = arguments.certificate.empty() ? body_of(arguments) : std::nullopt;
      body && body->is_sky()) {
    for (const std::string& path : arguments.outputs)
      detail::check_format_on_sky(detail::format_of(path));
  }
  if (!arguments.journal.empty() && detail::format_of(arguments.journal) != "jsonl")
    throw InputError(arguments.journal + ": unknown extension; a journal is .jsonl");
  if (arguments.circles && std::ranges::none_of(arguments.outputs, detail::takes_circles))
    note("--circles has no effect, since no output is .geojson, .kml or .gpkg");
  if (arguments.show_type && std::ranges::none_of(arguments.outputs, detail::is_drawing))
    note("--show-type has no effect, since no output is .svg or .tex");
}

Options Session::common_options() {
  Options result;
  if (arguments.time_limit) {
    // Writing takes about as long as reading did, and a drawing somewhat longer.
    const double passed =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    result.time_limit =
        std::max(0.0, *arguments.time_limit * kUsableShare - kExitSeconds -
                          passed * static_cast<double>(1 + arguments.outputs.size()));
  }
  result.seed = arguments.seed;
  result.threads = arguments.threads;
  result.cancel = &interrupted;
  std::signal(SIGINT, on_interrupt);
  if (!arguments.quiet && isatty(STDERR_FILENO) != 0) {
    result.progress = [this](const std::string& line) {
      fmt::print(stderr, "\r\x1b[K{}", line);
      showing_progress_ = true;
    };
  }
  return result;
}

Options Session::checking() {
  Options result = common_options();
  result.time_limit = arguments.time_limit;
  return result;
}

void Session::clear_progress() {
  if (std::exchange(showing_progress_, false)) std::fputs("\r\x1b[K", stderr);
}

detail::Front Session::front() {
  return {.note = [this](const std::string& text) { note(text); },
          .options = [this] { return common_options(); }};
}

Region Session::region() {
  detail::Scene scene = read_scene(arguments, front());
  describe(scene);
  return std::move(scene.region);
}

void Session::describe(const detail::Scene& scene) {
  crs_ = scene.crs;
  for (const std::string& held : scene.files) files_read_ += "Read " + held + ".\n";
}

void Session::note(const std::string& text) {
  clear_progress();
  notes_.push_back(text);
  if (!arguments.quiet) fmt::print(stderr, "note: {}\n", text);
}

void Session::print(const std::string& json, const std::string& plain) {
  clear_progress();
  if (interrupted) note("interrupted; this is the best result so far");
  const std::string text = arguments.json ? detail::with_notes(json, notes_) : plain + files_read_;
  detail::write_stream(arguments.export_proof == "-" ? stderr : stdout, text);
}

void Session::write(const Certificate& certificate, bool holds,
                    const std::optional<Point>& witness) {
  for (const std::string& path : arguments.outputs) {
    if (!detail::may_save(path, holds)) {
      note(path + " is not written, since the check failed");
      continue;
    }
    for (const std::string& text : detail::save_with_notes(
             certificate, path, {arguments.circles, witness, crs_, arguments.show_type, holds}))
      note(text);
  }
}

void Session::write(const std::function<std::string()>& json,
                    const std::function<detail::Drawing()>& drawing) {
  for (const std::string& path : arguments.outputs) {
    if (detail::format_of(path) == "json") {
      write_text(path, json());
      continue;
    }
    for (const std::string& text : detail::save_drawing(drawing(), path)) note(text);
  }
}

std::string restrictions_of(const Certificate& certificate) {
  std::vector<std::string> terms;
  std::string demand;
  for (const Claim& claim : certificate.claims) {
    if (const auto* times = std::get_if<TimesClaim>(&claim))
      demand = fmt::format("Each point that is covered lies in {} discs.\n", times->times);
    if (const auto* capacity = std::get_if<CapacityClaim>(&claim))
      demand = fmt::format("Each disc serves at most {}.\n", shown(capacity->capacity));
    if (const auto* kept = std::get_if<KeptClaim>(&claim))
      terms.push_back(fmt::format("{} kept", kept->centres.size()));
    if (const auto* sites = std::get_if<SitesClaim>(&claim))
      terms.push_back(fmt::format("chosen among {} site{}", sites->sites.size(),
                                  sites->sites.size() == 1 ? "" : "s"));
    if (std::holds_alternative<CentresInsideClaim>(claim)) terms.emplace_back("in the region");
  }
  return terms.empty() ? demand
                       : demand + fmt::format("Centres: {}. Bounds are on such covers.\n",
                                              fmt::join(terms, "; the others "));
}

}  // namespace disccover::cli
