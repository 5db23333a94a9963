#include <algorithm>
#include <cmath>
#include <numeric>

#include <Eigen/Geometry>

#include <disccover/core/detail/boundary.hpp>
#include <disccover/core/detail/enclosure.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>
#include <disccover/solvers/ground/detail/geodesic_grid.hpp>
#include <disccover/solvers/ground/detail/tuning.hpp>

namespace disccover::detail {
namespace {

using namespace tuning::ground;
using Space = Eigen::Vector3d;
using Triangle = std::array<std::size_t, 3>;

// Triples of mutual neighbours, where each point's neighbours are its six nearest, or five.
std::vector<Triangle> triangles_of(const std::vector<Space>& points, std::size_t corners) {
  std::vector<std::vector<std::size_t>> near(points.size());
  std::vector<std::size_t> order(points.size());
  std::vector<double> closeness(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t k = 0; k < points.size(); ++k) closeness[k] = points[i].dot(points[k]);
    std::iota(order.begin(), order.end(), 0);
    const auto end = order.begin() + (i < corners ? 6 : 7);
    std::partial_sort(order.begin(), end, order.end(),
                      [&](std::size_t a, std::size_t b) { return closeness[a] > closeness[b]; });
    near[i].assign(order.begin() + 1, end);
  }
  std::vector<Triangle> triangles;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (const std::size_t j : near[i]) {
      for (const std::size_t k : near[i]) {
        if (i < j && j < k && std::count(near[j].begin(), near[j].end(), k) > 0)
          triangles.push_back({i, j, k});
      }
    }
  }
  return triangles;
}

// Unit vectors, the twelve corners first.
std::vector<Space> lattice_points(const GridShape& shape) {
  std::vector<Space> points;
  for (int k = 0; k < 12; ++k) {
    Space& p = points.emplace_back(0, 0, 0);
    p[k % 3] = k < 6 ? 1 : -1;
    p[(k + 1) % 3] = (k / 3 % 2 == 0 ? 1 : -1) * std::numbers::phi;
    p.normalize();
  }
  const int m = shape.m;
  const int n = shape.n;
  const int whole = m * m + m * n + n * n;
  for (Triangle face : triangles_of(points, 12)) {
    if (points[face[0]].cross(points[face[1]]).dot(points[face[2]]) < 0)
      std::swap(face[1], face[2]);
    for (int i = -n; i <= m; ++i) {
      for (int j = 0; j <= m + n; ++j) {
        const std::array<int, 3> weights = {whole - i * m - j * (m + n), i * (m + n) + j * n,
                                            j * m - i * n};
        Space p(0, 0, 0);
        bool own = true;
        for (int k = 0; k < 3; ++k) {
          p += weights[k] * points[face[k]];
          // Of the two faces at an edge, one runs along it upwards.
          own = own && weights[k] < whole &&
                (weights[k] > 0 || (weights[k] == 0 && face[(k + 1) % 3] < face[(k + 2) % 3]));
        }
        if (own) points.push_back(p.normalized());
      }
    }
  }
  return points;
}

Space on_ellipsoid(const Body& body, const Space& unit) {
  return unit.cwiseProduct(
      Space(body.equatorial_radius(), body.equatorial_radius(), body.polar_radius()));
}

// One step down the p-norm of the circumradii. Returns the greatest of them before it, in metres.
double relax(const Body& body, std::vector<Space>& points, std::vector<Space>& velocities,
             const std::vector<Triangle>& triangles, double p) {
  std::vector<double> squares;
  std::vector<std::array<Space, 3>> slopes;
  for (const Triangle& t : triangles) {
    std::array<Space, 3> sides;  // Each is opposite its corner.
    for (int k = 0; k < 3; ++k)
      sides[k] =
          on_ellipsoid(body, points[t[(k + 2) % 3]] - points[t[(k + 1) % 3]]) / body.mean_radius();
    const Space normal = sides[0].cross(sides[1]);
    squares.push_back(sides[0].squaredNorm() * sides[1].squaredNorm() * sides[2].squaredNorm() /
                      (4 * normal.squaredNorm()));
    std::array<Space, 3>& slope = slopes.emplace_back();  // Of the radius's logarithm.
    for (int k = 0; k < 3; ++k) {
      const Space& in = sides[(k + 1) % 3];
      const Space& out = sides[(k + 2) % 3];
      slope[k] = in / in.squaredNorm() - out / out.squaredNorm() -
                 normal.cross(sides[k]) / normal.squaredNorm();
    }
  }
  const double greatest = *std::max_element(squares.begin(), squares.end());
  for (Space& velocity : velocities) velocity *= kGridMomentum;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const double pull = kGridStep * greatest / p * std::pow(squares[i] / greatest, p / 2);
    for (int k = 0; k < 3; ++k) velocities[triangles[i][k]] -= pull * slopes[i][k];
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    velocities[i] -= velocities[i].dot(points[i]) * points[i];
    points[i] = (points[i] + velocities[i]).normalized();
  }
  return body.mean_radius() * std::asin(std::min(1.0, std::sqrt(greatest)));
}

}  // namespace

double least_on_sphere(const Body& body, double radius) {
  // There are 2n - 4 triangles, and equilateral ones are the largest.
  const double angle =
      2 * std::atan(1 / (std::numbers::sqrt3 * std::cos(radius / body.mean_radius())));
  return 2 + 2 * std::numbers::pi / (3 * angle - std::numbers::pi);
}

std::vector<GridShape> grid_shapes(const Body& body, double radius) {
  const double least = least_on_sphere(body, radius);
  std::vector<GridShape> shapes;
  if (radius > kWidestForGrid || !(least > 0 && least < kMostGridPoints)) return shapes;
  for (GridShape shape; 10 * shape.m * shape.m < 2 * least + 30; ++shape.m) {
    for (shape.n = 0; shape.n <= shape.m; ++shape.n) {
      if (shape.points() >= kLeastGridExcess * least) shapes.push_back(shape);
    }
  }
  std::stable_sort(shapes.begin(), shapes.end(),
                   [](const GridShape& a, const GridShape& b) { return a.points() < b.points(); });
  return shapes;
}

std::optional<GridShape> largest_grid(std::size_t points) {
  if (points > kMostGridPoints) return std::nullopt;
  const auto most = static_cast<int>(points);
  std::optional<GridShape> best;
  for (int m = 1; 10 * m * m < most; ++m) {
    for (GridShape shape = {m, 0}; shape.n <= m && shape.points() <= most; ++shape.n) {
      if (shape.points() > (best ? best->points() : most * 3 / 4)) best = shape;
    }
  }
  return best;
}

GeodesicGrid geodesic_grid(const Body& body, const GridShape& shape, double enough,
                           const Budget& budget) {
  std::vector<Space> points = lattice_points(shape);
  const std::vector<Triangle> triangles = triangles_of(points, 12);
  GeodesicGrid best = {{}, body.greatest_radius() * 4};
  if (triangles.size() != 2 * points.size() - 4) return best;
  std::vector<Space> velocities(points.size(), Space(0, 0, 0));
  std::vector<Space> kept;
  for (int step = 0; step < kGridSteps && best.radius > enough && !budget.spent(); ++step) {
    std::vector<Space> before = points;
    const double radius = relax(body, points, velocities, triangles,
                                4 * std::pow(kGridSharpest / 4, 1.0 * step / kGridSteps));
    if (!(radius < best.radius)) continue;
    best.radius = radius;
    kept = std::move(before);
  }
  for (const Space& unit : kept) {
    const Space p = on_ellipsoid(body, unit);
    best.centres.push_back(body.on_surface({p[0], p[1], p[2]}));
  }
  return best;
}

std::vector<Vec<double>> centres_for(const Body& body, const GeoSet& land,
                                     const GeodesicGrid& grid) {
  const double step = grid.radius / 8;
  std::vector<std::array<double, 3>> places;
  places.reserve(grid.centres.size());
  for (const Vec<double>& centre : grid.centres) places.push_back(body.in_space(centre));
  std::vector<bool> wanted(places.size());
  std::vector<double> distances(places.size());
  std::array<double, 3> last = {};
  // A Voronoi cell that meets the land has its centre there, or meets the coast.
  for (const Vec<double>& place : places_of(land, step / kMetresInDegree)) {
    if (chord_lower(last, body.in_space(place)) < step / 2) continue;
    last = body.in_space(place);
    for (std::size_t k = 0; k < places.size(); ++k) distances[k] = chord_lower(last, places[k]);
    const double nearest = *std::min_element(distances.begin(), distances.end());
    for (std::size_t k = 0; k < places.size(); ++k)
      wanted[k] = wanted[k] || distances[k] < nearest + 2 * step;
  }
  const Boundary boundary({&land.outline, 1});
  std::vector<Vec<double>> result;
  for (std::size_t k = 0; k < places.size(); ++k) {
    for (int turn = -2; turn <= 2 && !wanted[k]; ++turn) {
      const Point p = from_doubles(grid.centres[k]) + Point{360 * turn, 0};
      wanted[k] = boundary.contains(PointRef(p));
    }
    if (wanted[k]) result.push_back(grid.centres[k]);
  }
  return result;
}

}  // namespace disccover::detail
