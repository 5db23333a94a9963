#include <cerrno>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <sstream>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <disccover/core/detail/hash.hpp>
#include <disccover/io/detail/json.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/journal.hpp>

namespace disccover {
namespace {

constexpr std::string_view kHeader = R"({"format":"disccover-journal","version":1})";

using Entry = std::pair<std::uint64_t, std::size_t>;

// The sum shows a line that was damaged. It is no defence against forgery.
std::string line_of(const Entry& entry) {
  return fmt::format(R"({{"proof":"{:016x}","part":{},"sum":"{:08x}"}})", entry.first, entry.second,
                     detail::mix(detail::mix(entry.first) + entry.second) >> 32);
}

Entry parse_line(const std::string& line) {
  const detail::JsonDocument document(line);
  const std::string_view proof = document.root()["proof"].string();
  Entry entry = {0, document.root()["part"].integer(0, 1'000'000'000)};
  std::from_chars(proof.data(), proof.data() + proof.size(), entry.first, 16);
  if (line != line_of(entry)) throw InputError("this line is damaged");
  return entry;
}

// A last line that a kill cut short is left out.
std::vector<Entry> read_entries(const std::string& path) {
  const std::string text = read_text(path);
  std::istringstream lines(text.substr(0, text.rfind('\n') + 1));
  std::string line;
  if (!std::getline(lines, line) || line != kHeader)
    throw InputError(path + ": this is not a journal that this release reads");
  std::vector<Entry> entries;
  for (std::size_t number = 2; std::getline(lines, line); ++number)
    entries.push_back(detail::located([&] { return fmt::format("{}: line {}", path, number); },
                                      [&] { return parse_line(line); }));
  return entries;
}

}  // namespace

Journal::Journal(std::string path) : path_(std::move(path)) {
  std::error_code ignored;
  if (!std::filesystem::exists(path_, ignored) || std::filesystem::is_empty(path_, ignored))
    write_text(path_, std::string(kHeader) + "\n");
  file_ = open(path_.c_str(), O_RDWR | O_APPEND | O_CLOEXEC);
  if (file_ < 0) throw InputError(path_ + ": " + std::strerror(errno));
  try {
    if (flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      throw InputError(path_ + ": another run is writing it");
    for (const Entry& entry : read_entries(path_)) closed_.insert(entry);
    off_t size = lseek(file_, 0, SEEK_END);
    for (char last = 0; size > 0 && pread(file_, &last, 1, size - 1) == 1 && last != '\n';) --size;
    if (ftruncate(file_, size) != 0) throw InputError(path_ + ": " + std::strerror(errno));
  } catch (...) {
    close(file_);
    throw;
  }
}

Journal::~Journal() {
  flock(file_, LOCK_UN);
  close(file_);
}

void Journal::merge(const std::string& path) {
  for (const auto& [proof, part] : read_entries(path)) add(proof, part);
}

bool Journal::has(std::uint64_t proof, std::size_t part) { return closed_.contains({proof, part}); }

void Journal::add(std::uint64_t proof, std::size_t part) {
  if (closed_.emplace(proof, part).second) append(line_of({proof, part}) + "\n");
}

void Journal::append(const std::string& text) {
  for (std::size_t done = 0; done < text.size();) {
    const ssize_t written = write(file_, text.data() + done, text.size() - done);
    if (written < 0 && errno != EINTR) throw InputError(path_ + ": " + std::strerror(errno));
    done += std::max<ssize_t>(written, 0);
  }
}

}  // namespace disccover
