// Proofs by types on a convex polygon: docs/notes/types.md.
#include <tuple>

#include "checks.hpp"
#include "node.hpp"

namespace recheck {
namespace {

/// Where the nodes may be.
template <class T>
struct Places {
  explicit Places(std::vector<Vec<T>> points)
      : corners(std::move(points)), low(corners[0]), high(low) {
    for (const Vec<T>& p : corners) {
      low = {min(low.x, p.x), min(low.y, p.y)};
      high = {max(high.x, p.x), max(high.y, p.y)};
    }
  }

  /// C of "Stresses": the least that the forces on the bars, and any on `cells`, can give.
  T least_work(const Type& type, const std::vector<Vec<T>>& forces,
               std::vector<Vec<T>> cells = {}) const {
    const auto in_box = [&](const Vec<T>& f) {
      return min(f.x * low.x, f.x * high.x) + min(f.y * low.y, f.y * high.y);
    };
    const int m = type.sides;
    cells.resize(type.vertices);
    auto force = forces.begin();
    T total = 0;
    for (const auto& t : type.triangles) {
      Vec<T> joint;
      for (const int v : t)
        if (v >= m) cells[v] += *force, joint -= *force++;
      if (t[1] < m)
        total += dot(joint, corners[t[1]]);
      else if (t[0] < m)
        total += min(dot(joint, corners[t[0]]), dot(joint, corners[(t[0] + 1) % m]));
      else
        total += in_box(joint);
    }
    for (int v = m; v < type.vertices; ++v) total += in_box(cells[v]);
    return total;
  }

  std::vector<Vec<T>> corners;
  Vec<T> low, high;
};

/// The lemma and theorem of "Pressure", with lengths in radii.
template <class I>
struct Pressure {
  Pressure(const Shape& shape, const Bound& bound) : places(scaled(shape, bound)) {
    const std::vector<Vec<I>>& p = places.corners;
    const size_t m = p.size();
    slack = (2 * bound.n - 2) * 3 * mu<I>();
    for (size_t k = 0; k < m; ++k) {
      const Vec<I> side = p[(k + 1) % m] - p[k];
      along.push_back(side / length(side));
      slack -= cross(p[k], side) / 2 + alpha<I>() * length(side);
    }
    for (size_t k = 0; k < m; ++k) {
      const Vec<I> before = along[(k + m - 1) % m], inward = along[k] - before;
      bisector.push_back(inward / length(inward));
      sigma.push_back(cross(before, along[k]) / 2);
      kappa.push_back(sigma[k] + 2 * alpha<I>() * dot(bisector[k], along[k]));
      slack += kappa[k];
    }
  }

  /// Corner 0 is moved to the origin, which keeps the numbers small.
  static std::vector<Vec<I>> scaled(const Shape& shape, const Bound& bound) {
    std::vector<Vec<I>> points;
    for (const Point& corner : shape.corners) {
      const Vec<Real> p = ball(corner - shape.corners[0]) / bound.radius.ball();
      points.push_back({I(p.x), I(p.y)});
    }
    return points;
  }

  bool refutes(const Type& type, size_t bars, const Stress& stress) const {
    std::vector<Vec<I>> forces(bars), cells(type.vertices);
    I total = -slack - stress.add_link(cells);
    for (size_t k = 0; k < bars; ++k) total -= length(forces[k] = stress.vec<I>(2 * k));
    Vec<I>* force = forces.data();
    size_t place = 2 * bars;
    for (const auto& [a, b, c] : type.triangles) {
      if (a >= type.sides) {
        total += free_tangent(stress, place, force);
        place += 6, force += 3;
        continue;
      }
      const I t = stress.at<I>(place++), square = t * t;
      if (b < type.sides) {
        total += kappa[b] - sigma[b] * square;
        *force++ += 2 * sigma[b] * t * bisector[b].left() - kappa[b] * bisector[b];
      } else {
        // Anticlockwise from a side, the first cell is the one further along it.
        const I cos = abs(1 - square) / (1 + square), sin = abs(t + t) / (1 + square);
        const Vec<I> x = (sin * sin * sin + alpha<I>()) * along[a];
        const Vec<I> y = cos * cos * cos * along[a].left();
        total += 3 * mu<I>();
        *force++ -= y + x;
        *force++ -= y - x;
      }
    }
    return (total + places.least_work(type, forces, std::move(cells))).positive();
  }

  Places<I> places;
  std::vector<Vec<I>> along, bisector;
  std::vector<I> sigma, kappa;
  I slack;
};

/// For each isometry of the polygon, what it does to the key's places: sides, and then corners.
std::vector<std::vector<int>> symmetries(const std::vector<Point>& p) {
  const int m = static_cast<int>(p.size());
  std::vector<std::vector<int>> images;
  for (int shift = 0; shift < m; ++shift) {
    for (const int way : {1, -1}) {
      const auto to = [&](int corner) { return (shift + m + way * corner) % m; };
      std::vector<int> image(2 * m);
      bool isometry = true;
      for (int k = 0; k < m; ++k) {
        image[k] = to(way > 0 ? k : k + 1), image[m + k] = m + to(k);
        for (int j = 0; j < k; ++j)
          isometry = isometry && (norm(p[k] - p[j]) - norm(p[to(k)] - p[to(j)])).sign() == 0;
      }
      if (isometry) images.push_back(image);
    }
  }
  return images;
}

class Tree {
 public:
  Tree(const Shape& polygon, const Bound& claim, Stream& lines)
      : shape(polygon), bound(claim), stream(lines), pressure({shape, bound}, {shape, bound}) {
    if (bound.symmetry) images = symmetries(shape.corners);
  }

  void check(Node* parent, const Type& type) {
    Node node(parent, type);
    const std::string_view kind = node.keyword(
        stream, [&](const Node& at, Link link) { return stress_refutes(at.type, link); });
    if (kind == "e")
      return type.divide(stream, bound.n, [&](const Type& child) { check(&node, child); });
    if (kind == "n") return node.check_separated();
    if (kind == "x") return require(dominated(type), "symmetry does not leave this node out");
    if (kind == "f") return require(forces_refute(type), "the forces do not refute the node");
    if (kind == "t") return require(tensions_refute(type), "the tensions do not refute the node");
    require(kind == "p", "a node of a polygon's tree was expected");
    require(stress_refutes(type), "the stress does not refute the node");
  }

 private:
  static size_t count_bars(const Type& type) {
    size_t bars = 0;
    for (const auto& t : type.triangles)
      for (const int v : t) bars += v >= type.sides;
    return bars;
  }

  bool stress_refutes(const Type& type, std::optional<Link> link = {}) {
    const size_t bars = count_bars(type);
    size_t tangents = 0;
    for (const auto& t : type.triangles) tangents += t[0] < type.sides ? 1 : 6;
    const Stress& stress = stream.stress(2 * bars + tangents, link);
    return at_some_precision(
        [&]<class I>(I) { return std::get<Pressure<I>>(pressure).refutes(type, bars, stress); });
  }

  bool dominated(const Type& type) const {
    const int m = type.sides;
    std::vector<int> key(2 * m, -1);
    std::iota(key.begin(), key.begin() + m, 0);
    for (const auto& t : type.triangles)
      if (t[1] < m) key[m + t[1]] = t[2];
    return type.dominated(key, images);
  }

  // Any forces serve, so rationals near them do, and those mix with the corners' field.
  bool forces_refute(const Type& type) {
    const size_t bars = count_bars(type);
    const Field field = stream.field();
    std::vector<Point> forces;
    Q lengths = 0;
    for (size_t k = 0; k < bars; ++k) {
      const Point f = stream.point(field);
      const Q x = f.x.exact().approximate(256), y = f.y.exact().approximate(256);
      const Q square = x * x + y * y;
      const Z scaled = (square.get_num() * square.get_den()) << 512, root = sqrt(scaled);
      lengths += Q(root + (root * root < scaled)) / Q(square.get_den() << 256);  // Rounded up.
      forces.push_back({Exact(x), Exact(y)});
    }
    const Number work = Places(shape.corners).least_work(type, forces);
    return work.sign() > 0 && bound.radius.compare(work * work, Exact(lengths * lengths)) >= 0;
  }

  bool tensions_refute(const Type& type) {
    const size_t bars = count_bars(type);
    const Field field = stream.field();
    std::vector<Point> corners, forces;
    for (const Point& own : shape.corners) {
      const Point& p = corners.emplace_back(stream.point(field));
      require(same(p.x.exact(), own.x.exact()) && same(p.y.exact(), own.y.exact()),
              "the corners are not the certificate's");
    }
    for (size_t k = 0; k < bars; ++k) forces.push_back(stream.point(field));
    Number tensions, energy;
    for (Point& v : forces) {
      const Number w = stream.element(field);
      require(w.sign() >= 0, "a tension is negative");
      const Point force = w * v;
      tensions += w, energy += dot(force, v);
      v = force;
    }
    const Number work = Places(corners).least_work(type, forces);
    return tensions.sign() > 0 && bound.radius.compare(2 * work - energy, tensions) >= 0;
  }

  const Shape& shape;
  const Bound& bound;
  Stream& stream;
  std::tuple<Pressure<Fast>, Pressure<Real>> pressure;
  std::vector<std::vector<int>> images;
};

}  // namespace

Real polygon_slack(const Shape& shape, const Bound& bound) {
  return Pressure<Real>(shape, bound).slack;
}

void check_polygon_types(const Shape& shape, const Bound& bound, Stream& stream) {
  const int m = static_cast<int>(shape.corners.size());
  support(m + bound.n <= most_vertices, "a type has more than 64 vertices");
  Tree(shape, bound, stream).check(nullptr, Type(m, m));
  require(stream.keyword() == "end", "the tree is complete, but its section goes on");
}

}  // namespace recheck
