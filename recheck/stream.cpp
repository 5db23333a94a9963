#include "stream.hpp"

#include <cstring>
#include <string>

namespace recheck {

bool Stream::fill() {
  std::memmove(buffer.data(), buffer.data() + begin, end - begin);
  end -= std::exchange(begin, 0);
  if (end == buffer.size()) {
    support(end < 1 << 28, "a line of the stream is longer than 256 MB");
    buffer.resize(2 * end);
  }
  const size_t got = std::fread(buffer.data() + end, 1, buffer.size() - end, file);
  end += got;
  return got > 0;
}

bool Stream::exhausted() { return begin == end && !fill(); }

void Stream::next() {
  require(line.empty(), "the line has too many words");
  ++number;
  const void* feed;
  while (!(feed = std::memchr(buffer.data() + begin, '\n', end - begin)))
    require(fill(), "the stream ends too soon");
  line = {buffer.data() + begin, static_cast<const char*>(feed)};
  begin += line.size() + 1;
}

std::string_view Stream::word() {
  const std::string_view found = line.substr(0, line.find(' '));
  require(!found.empty(), "a word is missing");
  line.remove_prefix(std::min(found.size() + 1, line.size()));
  return found;
}

std::int64_t Stream::integer() {
  require(!line.empty(), "a word is missing");
  const bool negative = line[0] == '-';
  const char *const first = line.data() + negative, *const stop = line.data() + line.size();
  const char* p = first;
  std::uint64_t size = 0;  // Nineteen digits cannot wrap.
  for (; *p >= '0' && *p <= '9'; ++p) size = 10 * size + (*p - '0');
  require(p > first && p - first <= 19 && size >> 60 == 0 && (p == stop || *p == ' '),
          "a word is not an integer below 2^60");
  line = {p + (p != stop), stop};
  return negative ? -static_cast<std::int64_t>(size) : static_cast<std::int64_t>(size);
}

int Stream::integer(int low, int high) {
  const std::int64_t value = integer();
  require(low <= value && value <= high, "a number is out of its range");
  return static_cast<int>(value);
}

Stress& Stream::stress(size_t count, std::optional<Link> link) {
  last.shift = integer(0, 60);
  if (link) link->h = {integer(), integer()};
  last.link = link;
  last.words.resize(count);
  for (std::int64_t& value : last.words) value = integer();
  require(line.empty(), "the line has too many words");
  return last;
}

Q Stream::rational() {
  const std::string text(word());
  Q q;
  require(text.find_first_not_of("-/0123456789") == std::string::npos && q.set_str(text, 10) == 0 &&
              q.get_den() > 0,
          "a word is not a rational");
  q.canonicalize();
  return q;
}

Field Stream::field() {
  Poly poly(integer(1, 1000) + 1);
  for (Q& c : poly) c = rational();
  require(poly.back() != 0, "a field's polynomial has a lower degree");
  const Q low = rational(), high = rational();
  return std::make_shared<Root>(poly, low, high);
}

Number Stream::element(const Field& field) {
  Poly poly(field->poly.size() - 1);
  for (Q& c : poly) c = rational();
  return Exact(poly, field);
}

}  // namespace recheck
