#include <algorithm>
#include <atomic>
#include <filesystem>
#include <memory>
#include <optional>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <disccover/algebra/detail/located.hpp>
#include <disccover/algebra/error.hpp>
#include <disccover/core/detail/pages.hpp>
#include <disccover/io/detail/encoding.hpp>
#include <disccover/io/file.hpp>

namespace disccover {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxBytes = std::size_t{4000} * 1000 * 1000;

[[noreturn]] void fail(const char* verb, const std::string& path, int code) {
  throw InputError(
      fmt::format("cannot {} '{}': {}", verb, path, std::generic_category().message(code)));
}

class Descriptor {
 public:
  explicit Descriptor(int fd) : fd_(fd) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (fd_ >= 0) close(fd_);
  }
  [[nodiscard]] int get() const { return fd_; }

 private:
  int fd_;
};

// Through a symbolic link, the file that it names is the one to replace.
fs::path target_of(const std::string& path) {
  std::error_code code;
  fs::path resolved = fs::weakly_canonical(fs::absolute(path), code);
  if (code) fail("write", path, code.value());
  return resolved;
}

}  // namespace

std::string detail::decode_text(std::string bytes) { return decode_text(std::move(bytes), {}); }

std::string detail::read_bytes(const std::string& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status = {};
  if (file.get() < 0 || fstat(file.get(), &status) != 0) fail("read", path, errno);
  const auto check_size = [&](std::size_t size) {
    if (size > kMaxBytes) throw LimitError(fmt::format("'{}' passes the limit of 4 GB", path));
  };
  check_size(status.st_size);
  std::string bytes;
  detail::reserve_large(bytes, status.st_size);
  std::string block(1 << 16, '\0');
  for (ssize_t count = 1; count != 0 && !bytes.starts_with(std::string_view("\0\0", 2));) {
    count = read(file.get(), block.data(), block.size());
    if (count < 0 && errno != EINTR) fail("read", path, errno);
    bytes.append(block, 0, std::max<ssize_t>(count, 0));
    check_size(bytes.size());
  }
  return bytes;
}

std::string read_text(const std::string& path) {
  std::string bytes = detail::read_bytes(path);
  return detail::located([&] { return path; },
                         [&] { return detail::decode_text(std::move(bytes)); });
}

void detail::write_stream(std::FILE* stream, std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stream) != text.size() || std::fflush(stream) != 0)
    throw InputError("standard output cannot be written");
}

void check_writable(const std::string& path) {
  const fs::path target = target_of(path);
  struct stat status = {};
  if (stat(target.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) fail("write", path, EISDIR);
    if (!S_ISREG(status.st_mode))
      throw InputError(fmt::format("cannot write '{}': it is not a regular file", path));
    if (access(target.c_str(), W_OK) != 0) fail("write", path, errno);
  } else if (errno != ENOENT) {
    fail("write", path, errno);
  }
  // Permissions alone do not tell: some file systems refuse even root.
  std::string probe = (target.parent_path() / ".disccover-XXXXXX").string();
  const Descriptor file(mkstemp(probe.data()));
  if (file.get() < 0) fail("write", path, errno);
  unlink(probe.c_str());
}

void write_text(const std::string& path, std::string_view text) {
  detail::write_pieces(path, [&](const detail::TextSink& sink) { return sink(text), true; });
}

void detail::write_pieces(const std::string& path,
                          const std::function<bool(const TextSink&)>& produce) {
  check_writable(path);
  static std::atomic<int> serial = 0;
  const fs::path target = target_of(path);
  const std::string draft =
      (target.parent_path() / fmt::format(".disccover-{}-{}", getpid(), serial++)).string();
  // A file with no name yet vanishes if the process is killed. Not every file system has them.
  int fd = -1;
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0)
    fd = open(target.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
  const bool unnamed = fd >= 0;
  const Descriptor file(
      unnamed ? fd : open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.get() < 0) fail("write", path, errno);
  // Harmless once the draft has been renamed.
  const std::unique_ptr<const char, void (*)(const char*)> remove_draft(
      draft.c_str(), [](const char* name) { unlink(name); });
  const auto sink = [&](std::string_view text) {
    while (!text.empty()) {
      const ssize_t count = write(file.get(), text.data(), text.size());
      if (count < 0 && errno != EINTR) fail("write", path, errno);
      text.remove_prefix(std::max<ssize_t>(count, 0));
    }
  };
  if (!produce(sink)) return;
  struct stat old = {};
  if (stat(target.c_str(), &old) == 0) fchmod(file.get(), old.st_mode & 0777);
  bool good = fsync(file.get()) == 0;
  if (good && unnamed)
    good = linkat(AT_FDCWD, fmt::format("/proc/self/fd/{}", fd).c_str(), AT_FDCWD, draft.c_str(),
                  AT_SYMLINK_FOLLOW) == 0;
  if (!good || rename(draft.c_str(), target.c_str()) != 0) fail("write", path, errno);
}

}  // namespace disccover
