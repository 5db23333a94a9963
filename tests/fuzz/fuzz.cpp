// libFuzzer's entry. DISCCOVER_READER names the reader. Any input may be refused, but only with an
// `InputError`, and what is accepted must survive being written and read again.
#include <cstdlib>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/read.hpp>
#include <disccover/verify/certificate.hpp>

namespace disccover {
namespace {

template <class Same>
void require_round_trip(const Same& same) {
  try {
    if (same()) return;
  } catch (const LimitError&) {  // The exact form of a short expression can be too long to read.
    return;
  } catch (const InputError&) {
    std::abort();
  }
  std::abort();
}

void read(std::string_view reader, const std::string& text) {
  ReadOptions options;
  options.geographic = text.size() % 4 == 0;
  options.with_ids = true;
  if (reader == "number") {
    const Real x = parse_number(text);
    require_round_trip([&] { return parse_number(to_string(x)) == x; });
  } else if (reader == "region") {
    parse_region(text, options);
  } else if (reader == "points") {
    parse_points(text, options);
  } else {
    const Certificate certificate = parse_certificate(text);
    const bool holds = verify(certificate).holds;
    require_round_trip(
        [&] { return verify(parse_certificate(to_json(certificate))).holds == holds; });
  }
}

}  // namespace
}  // namespace disccover

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const char* const reader = std::getenv("DISCCOVER_READER");
  try {
    disccover::read(reader == nullptr ? "" : reader, disccover::detail::decode_text({bytes, size}));
  } catch (const disccover::InputError&) {
    return 0;
  }
  return 0;
}
