#include <thread>

#include <disccover/algebra/interval.hpp>

#include "support/test.hpp"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace disccover::test {
namespace {

// Its coefficients are past one word, so they come from the cache of the thread that makes it.
Real large(int k) { return num("1e40*sqrt(2)+1e50*sqrt(5)") + k; }

TEST_CASE("numbers outlive the thread that made them") {
  std::vector<Real> made;
  for (int k = 0; k < 8; ++k) {
    std::thread([&] {
      thread_local Real kept;  // Destroyed after the thread's caches.
      kept = large(k);
      made.push_back(kept * kept);
    }).join();
  }
  std::thread([&] { made.resize(4); }).join();
  for (int k = 0; k < 4; ++k) CHECK(made[k] == large(k) * large(k));
}

#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
TEST_CASE("a thread leaves no caches behind") {
  const auto bytes_after = [](int threads, void (*work)()) {
    for (int k = 0; k < threads; ++k) std::thread(work).join();
    const auto info = mallinfo2();
    return info.uordblks + info.hblkhd;
  };
  for (void (*work)() : {+[] { floor(large(1) * large(2)); }, +[] { Interval::pi(20'000); }}) {
    const std::size_t before = bytes_after(5, work);
    CHECK(bytes_after(50, work) <= before + 50'000);
  }
}
#endif

}  // namespace
}  // namespace disccover::test
