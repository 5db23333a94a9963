#include <cstring>
#include <filesystem>
#include <fstream>

#include <fcntl.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <sys/file.h>
#include <unistd.h>

#include <disccover/algebra/text.hpp>
#include <disccover/experiments/detail/sweep/log.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>

namespace disccover::detail {
namespace {

using Json = nlohmann::ordered_json;

// The members of the first line that version 3 adds. Each is left out where it has its default.
Json additions_of(const Sweep& question, const std::string& fingerprint) {
  Json json = Json::object();
  if (question.discs > 0) json["discs"] = question.discs;
  if (!question.inputs.empty()) json["inputs"] = question.inputs;
  if (question.points) json["points"] = true;
  if (question.prove) json["prove"] = true;
  if (question.continuous) json["continuous"] = true;
  if (!fingerprint.empty()) json["fingerprint"] = fingerprint;
  return json;
}

std::string line_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

template <class Read>
auto from_json(const std::string& line, const Read& read) {
  try {
    return read(Json::parse(line, [](int depth, Json::parse_event_t, Json&) {
      if (depth > 8) throw InputError("this line is nested too deeply");
      return true;
    }));
  } catch (const Json::exception&) {
    throw InputError("this is not a line of a sweep file");
  }
}

// The length of a text's lines that were written to their end.
std::size_t whole_lines(const std::string& text) {
  const std::size_t end = text.rfind('\n') + 1;
  return end < text.size() && Json::accept(text.substr(end)) ? text.size() : end;
}

}  // namespace

std::string to_line(const SweepCase& one) {
  Json values = Json::object();
  for (const auto& [name, range] : one.values)
    values[name] = range ? Json::array({to_string(range->lower), to_string(range->upper)}) : Json();
  Json json = {{"case", one.index},
               {"input", one.input},
               {"outcome", !one.outcome   ? "undecided"
                           : *one.outcome ? "true"
                                          : "false"},
               {"values", values}};
  if (!one.best_tiles.empty()) json["tiles"] = one.best_tiles;
  if (!one.cover_type.empty()) json["cover_type"] = one.cover_type;
  if (one.time_limit) json["time_limit"] = *one.time_limit;
  return line_of(json);
}

SweepCase parse_case(const std::string& line) {
  return from_json(line, [](const Json& json) {
    SweepCase one = {json.at("case"), json.at("input"), {}, {}};
    const std::string outcome = json.at("outcome");
    if (outcome == "true" || outcome == "false") one.outcome = outcome == "true";
    if (!one.outcome && outcome != "undecided")
      throw InputError("unknown outcome '" + excerpt(outcome) + "'");
    for (const auto& item : json.at("values").items()) {
      const auto end = [&](int k) { return parse_number(item.value().at(k).get<std::string>()); };
      one.values.emplace_back(
          item.key(), item.value().is_null() ? std::optional<Range>() : Range{end(0), end(1)});
    }
    if (json.contains("tiles")) json.at("tiles").get_to(one.best_tiles);
    one.cover_type = json.value("cover_type", "");
    if (json.contains("time_limit")) one.time_limit = json.at("time_limit").get<double>();
    return one;
  });
}

SweepLog::SweepLog(const std::string& path) {
  std::string text = read_text(path);
  text.resize(whole_lines(text));
  if (text.empty()) throw InputError(path + ": this is not a sweep file");
  std::istringstream lines(text);
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    located([&] { return fmt::format("{}: line {}", path, number); },
            [&] {
              if (++number > 1) return trimmed(line).empty() ? void() : add(parse_case(line));
              from_json(line, [&](const Json& json) {
                if (json.at("format") != "disccover-sweep")
                  throw InputError("this is not a sweep file");
                if (json.at("version") != 1 && json.at("version") != 2 && json.at("version") != 3)
                  throw InputError("this release does not read that version of sweep file");
                question = {json.at("family"), json.at("claim"),
                            parse_number(json.at("radius").get<std::string>()), json.at("count")};
                question.tiles = json.value("tiles", question.tiles);
                question.discs = json.value("discs", question.discs);
                question.inputs = json.value("inputs", question.inputs);
                question.points = json.value("points", false);
                question.prove = json.value("prove", false);
                question.continuous = json.value("continuous", false);
                fingerprint = json.value("fingerprint", "");
                seed = json.at("seed");
              });
            });
  }
}

// A release drops what it does not know, so a file takes the first version that has all its
// members.
std::string SweepLog::header() const {
  const Json additions = additions_of(question, fingerprint);
  Json json = {{"format", "disccover-sweep"},
               {"version", !additions.empty()       ? 3
                           : question.tiles.empty() ? 1
                                                    : 2},
               {"family", question.family},
               {"claim", question.claim},
               {"radius", to_string(question.radius)},
               {"count", question.count},
               {"seed", seed}};
  if (!question.tiles.empty()) json["tiles"] = question.tiles;
  json.update(additions);
  return line_of(json);
}

void SweepLog::absorb(const std::string& path) {
  SweepLog other(path);
  if (other.fingerprint.empty() && !fingerprint.empty() && question.inputs.empty()) {
    other.fingerprint = fingerprint;
    trusts_names = !other.cases.empty();
  }
  const bool has_changed = std::exchange(other.fingerprint, fingerprint) != fingerprint;
  if (other.header() != header())
    throw InputError(path + ": it holds another sweep, with a different family, claim or option");
  if (has_changed)
    throw InputError(path +
                     ": it holds another sweep, whose function or input files differ from these");
  for (auto& [index, one] : other.cases) add(std::move(one));
}

void SweepLog::attach(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored) || std::filesystem::is_empty(path, ignored))
    write_text(path, header());
  const int file = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (file < 0) throw InputError(path + ": " + std::strerror(errno));
  try {
    if (flock(file, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      throw InputError(path + ": another sweep is writing it");
    absorb(path);
  } catch (...) {
    close(file);
    throw;
  }
  close(file);
  // Rewriting drops a torn last line, and any encoding that an editor gave the file.
  path_ = path;
  finish();
  path_ = path;
  file_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (file_ < 0 || (flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK))
    throw InputError(path + ": " + std::strerror(errno));
}

void SweepLog::append(const std::string& text) {
  for (std::size_t done = 0; done < text.size();) {
    const ssize_t written = write(file_, text.data() + done, text.size() - done);
    if (written < 0 && errno != EINTR) throw InputError(path_ + ": " + std::strerror(errno));
    done += std::max<ssize_t>(written, 0);
  }
}

void SweepLog::add(SweepCase one) {
  const auto known = cases.find(one.index);
  if (known != cases.end() && known->second.outcome) return;
  if (file_ >= 0) append(to_line(one));
  cases[one.index] = std::move(one);
}

void SweepLog::finish() {
  if (path_.empty()) return;
  std::string text = header();
  for (const auto& [index, one] : cases) text += to_line(one);
  write_text(path_, text);
  release();
}

void SweepLog::release() {
  if (file_ >= 0) {
    flock(file_, LOCK_UN);  // Closing is not enough where a forked worker shares the descriptor.
    close(std::exchange(file_, -1));
  }
  path_.clear();
}

}  // namespace disccover::detail
