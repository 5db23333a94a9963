// Map data that went through doubles often has a spike whose two sides cross in the last digit.
#include <disccover/core/detail/filter.hpp>
#include <disccover/core/detail/outline.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {
namespace {

Real area_of(const std::vector<Ring>& rings) {
  Real area;
  for (const Ring& ring : rings) area += signed_area(ring);
  return area;
}

// The area that rounding each coordinate to a double could sweep; 0 unless they look like doubles.
double rounding_area(const Polygon& part) {
  double area = 0;
  bool long_digits = false;
  for (const Ring& ring : part.rings) {
    for (std::size_t k = 0; k < ring.size(); ++k) {
      const Point& p = ring[k];
      if (!p.x.is_rational() || !p.y.is_rational()) return 0;
      const Integer digits =
          std::max<Integer>(abs(p.x.rational().get_num()), abs(p.y.rational().get_num()));
      if (digits > power(10, 18)) return 0;
      long_digits = long_digits || digits > power(10, 14);
      const Vec<double> a = to_double(p);
      area += 0x1p-51 * std::sqrt(squared_length(a) *
                                  squared_length(to_double(ring[(k + 1) % ring.size()]) - a));
    }
  }
  return long_digits ? area : 0;
}

// Everything that the rings wind about, if that is a valid part's area up to rounding.
std::optional<std::vector<Polygon>> wound_about(Polygon part) {
  const double allowed = rounding_area(part);
  if (!(allowed > 0) || !std::isfinite(allowed)) return std::nullopt;
  for (Ring& ring : part.rings) {
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() < 3 || abs(signed_area(ring)) < Real::from_double(1000 * allowed))
      return std::nullopt;
    if ((signed_area(ring) > 0) != (&ring == part.rings.data()))
      std::reverse(ring.begin(), ring.end());
  }
  const Real counted = area_of(part.rings);
  std::vector<Ring> positive = outline({&part, 1});
  for (Ring& ring : part.rings) std::reverse(ring.begin(), ring.end());
  std::vector<Ring> negative = outline({&part, 1});
  // What is wound about backwards, and what is wound about twice.
  const Real backwards = area_of(negative);
  const Real defect = backwards + abs(counted + backwards - area_of(positive));
  if (defect > Real::from_double(allowed)) return std::nullopt;
  std::vector<Polygon> parts = parts_of(std::move(positive));
  for (Polygon& sliver : parts_of(std::move(negative))) parts.push_back(std::move(sliver));
  return parts;
}

}  // namespace

Region mended(std::vector<Polygon> parts, const ReadOptions& options) {
  try {
    return Region(parts);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError&) {
    std::vector<Polygon> result;
    for (std::size_t k = 0; k < parts.size(); ++k) {
      try {
        Polygon copy = parts[k];
        validate_and_orient(copy, k);
        result.push_back(std::move(copy));
      } catch (const InputError& fault) {
        const std::string cause = fault.what();
        const auto pieces =
            cause.find("crosses") == std::string::npos ? std::nullopt : wound_about(parts[k]);
        if (!pieces) throw;
        if (options.note)
          options.note(cause + ", by no more than rounding; all that it encloses is taken");
        result.insert(result.end(), pieces->begin(), pieces->end());
      }
    }
    return Region(std::move(result));
  }
}

}  // namespace disccover::detail
