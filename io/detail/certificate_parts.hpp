// The parts of a certificate's file that a range certificate shares.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/io/detail/json.hpp>

namespace disccover::detail {

std::string json_of(const Real& x);
std::string json_of(const Point& p);
std::string json_of(const std::vector<Polygon>& parts);
/// The members `discs` and `claims`.
std::string discs_and_claims_of(const Certificate& certificate);

Point read_point(const Json& value);
std::vector<Polygon> read_polygons(const Json& value);
void read_discs_and_claims(const Json& owner, Certificate& certificate);

template <class Read>
auto each(const Json& array, const Read& read) {
  std::vector<decltype(read(array))> result;
  array.for_each([&](const Json& item) { result.push_back(read(item)); });
  return result;
}

}  // namespace disccover::detail
