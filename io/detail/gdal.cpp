#include <array>

#include <dlfcn.h>
#include <fmt/format.h>

#include <disccover/io/detail/gdal.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

constexpr unsigned kVectorData = 0x04;
constexpr unsigned kVerboseErrors = 0x40;
constexpr int kFailure = 3;
// The shared library's version is 29 in GDAL 3.3, the oldest that has every function in use.
constexpr int kOldest = 29;
constexpr int kNewest = 50;

constexpr std::array<std::array<const char*, 2>, 5> kSettings = {{
    {"LIBKML_EXTERNAL_STYLE", "no"},
    {"LIBKML_READ_GROUND_OVERLAY", "no"},
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z"},  // The same cover gives the same bytes.
}};

std::recursive_mutex& guard() {
  static std::recursive_mutex mutex;
  return mutex;
}

void* load() {
  static void* library = nullptr;
  for (int version = kNewest; library == nullptr && version >= kOldest; --version) {
    for (const char* form : {"libgdal.so.{}", "libgdal.{}.dylib"}) {
      if (library == nullptr)
        library = dlopen(fmt::format(fmt::runtime(form), version).c_str(), RTLD_LAZY | RTLD_LOCAL);
    }
  }
  return library;
}

}  // namespace

Gdal::Gdal(const std::string& purpose) : lock_(guard()), library_(load()) {
  if (library_ == nullptr) {
    throw InputError(purpose +
                     " needs GDAL 3.3 or later. Install it with `scripts/packages maps`, or as the "
                     "package gdal-bin");
  }
  static std::once_flag registered;
  std::call_once(registered, [&] { call<void>("GDALAllRegister"); });
  call<void>("OSRSetPROJEnableNetwork", 0);
  for (const auto& [key, value] : kSettings)
    call<void>("CPLSetThreadLocalConfigOption", key, value);
  call<void>("CPLPushErrorHandler", symbol("CPLQuietErrorHandler"));
  call<void>("CPLErrorReset");
}

Gdal::~Gdal() {
  call<void>("CPLPopErrorHandler");
  const char* const none = nullptr;
  for (const auto& setting : kSettings)
    call<void>("CPLSetThreadLocalConfigOption", setting[0], none);
}

void* Gdal::symbol(const char* name) const {
  void* const found = dlsym(library_, name);
  if (found == nullptr) throw InputError(fmt::format("this GDAL has no function {}", name));
  return found;
}

void Gdal::check() const {
  if (call<int>("CPLGetLastErrorType") >= kFailure)
    throw InputError("GDAL says: " + excerpt(call<const char*>("CPLGetLastErrorMsg"), 200));
}

Gdal::Owned Gdal::own(Handle handle, const char* free) const {
  if (handle != nullptr) return {handle, function<void, Handle>(free)};
  check();
  throw InputError("GDAL cannot read this");
}

Gdal::Owned Gdal::memory_file(const std::string& path, std::string_view bytes) const {
  call<int>("VSIFCloseL", call("VSIFileFromMemBuffer", path.c_str(), bytes.data(),
                               std::uint64_t{bytes.size()}, 0));
  return {nullptr, [this, path](Handle /*none*/) { call<int>("VSIUnlink", path.c_str()); }};
}

Gdal::Owned Gdal::open(const std::string& path, const char* const* drivers) const {
  const char* const* const none = nullptr;
  Owned dataset =
      own(call("GDALOpenEx", path.c_str(), kVectorData | kVerboseErrors, drivers, none, none),
          "GDALClose");
  check();
  return dataset;
}

}  // namespace disccover::detail
