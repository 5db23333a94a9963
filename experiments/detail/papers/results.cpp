#include <cmath>

#include <disccover/experiments/detail/papers/results.hpp>
#include <disccover/io/detail/pictures.hpp>

namespace disccover::detail {

void Results::show(const std::string& name, const Certificate& certificate) {
  certificates.emplace_back(name, certificate);
  figures.push_back(draw(certificate));
}

void Results::grows(std::string claim, std::string printed, const char* variable, const Path& steps,
                    double least, double most) {
  const double exponent = exponent_of(steps);
  confirmed(
      std::move(claim), std::move(printed),
      fmt::format("operations grow as {}^{:.2f}; {} to {} passes", variable, exponent, least, most),
      least <= exponent && exponent <= most);
}

double exponent_of(const Path& points) {
  Vec<double> mean;
  for (const Vec<double>& p : points)
    mean = mean + Vec<double>{std::log(p.x), std::log(p.y)} / static_cast<double>(points.size());
  Vec<double> sums;
  for (const Vec<double>& p : points) {
    const Vec<double> d = Vec<double>{std::log(p.x), std::log(p.y)} - mean;
    sums = sums + d * d.x;
  }
  return sums.y / sums.x;
}

}  // namespace disccover::detail
