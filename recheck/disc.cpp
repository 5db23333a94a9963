// Proofs by types on a disc: docs/notes/disc.md. Lengths are in radii.
#include <tuple>

#include "checks.hpp"
#include "energy.hpp"
#include "node.hpp"

namespace recheck {
namespace {

/// 2 arcsin(x / R), for x <= R.
template <class I>
I chord_angle(const I& x, const I& R) {
  return 2 * angle(Vec<I>{sqrt(R * R - x * x), x});
}

/// The y in (0, 1] at which P' is about sigma, by Newton's method within a bracket. Only advice.
double tangent_point(double sigma, double R) {
  if (sigma >= R / 2) return 1;
  double low = 0, high = 1, y = 0.7;
  for (int step = 0; step < 60; ++step) {
    const double s = std::sqrt(R * R - 1 + y * y);
    const double excess = 1 - y * y + (y * y - 0.5) * s / y - sigma;
    const double next = y - excess / ((R * R - 1) / (2 * s * y * y) + (s - y) * (s - y) / s);
    if (std::abs(next - y) < 1e-9 * y) return std::min(next, 1.0);
    (excess > 0 ? high : low) = y;
    y = low < next && next < high ? next : (low + high) / 2;
  }
  return y;
}

/// Theorem 3.
template <class I>
class Stresses {
 public:
  Stresses(const Real& radius, int discs)
      : R(radius),
        widest(chord_angle(Real(1), radius)),
        full(2 * pi()),
        area(pi() * radius * radius),
        n(discs) {
    const Vec<Real> step[2] = {unit(2 * pi() / turn), unit(2 * pi() / 1024)};
    for (int k = 0; k < 2; ++k) {
      Vec<Real> p{1, 0};
      for (int j = 0; j <= 1024; ++j, p = turned(p, step[k])) table[k].push_back({I(p.x), I(p.y)});
    }
  }

  bool refutes(const Type& type, const Arcs& arcs, const Stress& stress, bool pressure) const {
    const int B = arcs.size();
    const size_t bars = 2 * B + 3 * type.triangles.size();
    std::vector<Vec<I>> forces(bars), cells(type.vertices);
    I total = pressure ? area - I(B) / 2 - 3 * (2 * n - 2 - B) * mu<I>() : 0;
    total -= stress.add_link(cells);
    for (size_t k = 0; k < bars; ++k) total -= length(forces[k] = stress.vec<I>(2 * k));

    const auto slope = [&](int j) { return stress.at<I>(2 * bars + (pressure ? 3 * j + 2 : j)); };
    total -= full * slope(B - 1);
    Vec<I>* force = forces.data();
    for (int j = 0; j < B; ++j, force += 2) {
      const int before = (j + B - 1) % B;
      if (pressure) {
        const Vec<I> t = stress.vec<I>(2 * bars + 3 * j), half{t.x / 2, t.y / 2};
        force[0] += half.left(), force[1] += half;
        total -= norm(half);
      }
      cells[j] += force[0], cells[before] += force[1];
      total += pressure ? least_on_gap(slope(j)) : min(I(0), slope(j) * widest);
      total += least_on_arc(-R * (force[0] + force[1]), slope(j) - slope(before), arcs, j);
    }

    I unbalanced = 0;
    size_t place = 2 * bars + 3 * B;
    for (const auto& t : type.triangles) {
      if (pressure) total += free_tangent(stress, place, force);
      for (int k = 0; k < 3; ++k) cells[t[k]] += force[k];
      unbalanced += length(force[0] + force[1] + force[2]);
      place += 6, force += 3;
    }
    for (const Vec<I>& net : cells) unbalanced += length(net);
    return (total - R * unbalanced).positive();
  }

 private:
  /// At most m(sigma). P is concave, so it is below its tangent at any gap.
  I least_on_gap(const I& sigma) const {
    const I y = I::near(tangent_point(sigma.guess(), R.guess()));
    if (!y.positive() || (y - 1).positive()) throw Imprecise();
    const I square = 1 - y * y, x = sqrt(square), s = sqrt(R * R - square);
    const I half = angle(Vec<I>{s, x}), gap = half + half;
    const I piece = R * R * half - x * s + x * y;
    const I excess = sigma - square - (I(1) / 2 - square) * s / y;
    return sigma * gap - piece + min(-excess * gap, excess * (widest - gap));
  }

  /// At most the least of force.(cos a, sin a) + slope a, for a on the arc of joint j.
  I least_on_arc(const Vec<I>& force, const I& slope, const Arcs& arcs, int j) const {
    const auto radians = [&](int steps) { return full * I::near(steps, 20); };
    const int middle = arcs.middle(j);
    const auto [outward, along] =
        turned_back(force, turned(table[0][middle % 1024], table[1][middle / 1024]));
    const I back = radians(middle - arcs.from[j]), h = radians(arcs.to[j] - middle);  // back <= h
    return outward + slope * radians(middle) + min(-(along + slope) * back, (along + slope) * h) -
           max(outward, I(0)) * h * h / 2 - abs(along) * h * h * h / 6;
  }

  I R, widest, full, area;
  int n;
  std::vector<Vec<I>> table[2];  // The directions at j and at 1024 j steps.
};

class Trees {
 public:
  Trees(const Shape& disc, const Bound& claim, Stream& lines)
      : shape(disc),
        bound(claim),
        stream(lines),
        R(shape.radius.ball() / bound.radius.ball()),
        stresses({R, bound.n}, {R, bound.n}) {
    require((R - 1).positive(), "the radius is not below the disc's");
  }

  void check_ring(int B, int W) {
    const Real gap = 2 * pi() * W / turn;
    require((R * unit(gap / 2).y - 1).positive(), "W is less than the widest gap");
    most_gaps.clear(), images.clear(), energy.reset();
    for (int d = 0; d < bound.n && (R - (d + 1)).positive(); ++d) {
      const Real rest = 2 * pi() - chord_angle(Real(d + 1), R);
      int gaps = 0;
      while (gaps < B && (rest - (gaps + 1) * gap).positive()) ++gaps;
      most_gaps.push_back(gaps);
    }
    for (int shift = 0; bound.symmetry && shift < B; ++shift) {
      for (const int way : {1, -1}) {
        images.emplace_back();
        for (int k = 0; k < B; ++k) images.back().push_back((shift + B + way * k) % B);
      }
    }
    if (Arcs arcs(B, W); arcs.narrow()) check(nullptr, Type(0, B), arcs);
  }

 private:
  void check(Node* parent, const Type& type, const Arcs& arcs) {
    Node node(parent, type, &arcs);
    const std::string_view kind = node.keyword(stream, [&](const Node& at, Link link) {
      return stress_refutes(at.type, *at.arcs, true, link);
    });
    if (kind == "e") {
      type.divide(stream, bound.n, [&](const Type& child) { check(&node, child, arcs); });
    } else if (kind == "h") {
      const int j = stream.integer(0, arcs.size() - 1);
      require(arcs.to[j] - arcs.from[j] > 1, "the arc is too short to halve");
      for (const bool first : {true, false}) {
        Arcs half = arcs;
        (first ? half.to : half.from)[j] = arcs.middle(j);
        if (half.narrow()) check(&node, type, half);
      }
    } else if (kind == "n") {
      node.check_separated();
    } else if (kind == "x") {
      std::vector<int> key(arcs.size());
      std::iota(key.begin(), key.end(), 0);
      require(type.dominated(key, images) || has_short_path(type, arcs.size()),
              "neither symmetry nor a short path leaves this node out");
    } else if (kind == "p" || kind == "s") {
      require(stress_refutes(type, arcs, kind == "p"), "the stress does not refute the node");
    } else {
      require(kind == "w" || kind == "a", "a node of a disc's tree was expected");
      if (kind == "w") energy.emplace(shape, bound, type, arcs.size(), stream);
      require(energy && energy->triangles == type.triangles, "no energy has these triangles");
      require(energy->refutes(arcs), "the energy does not refute the node");
    }
  }

  bool stress_refutes(const Type& type, const Arcs& arcs, bool pressure,
                      std::optional<Link> link = {}) {
    const size_t B = arcs.size(), free = type.triangles.size();
    Stress& stress = stream.stress(pressure ? 7 * B + 12 * free : 5 * B + 6 * free, link);
    if (!pressure) {  // Then the scale is free, and this one suits machine integers.
      std::uint64_t all = 0;
      for (const std::int64_t word : stress.words) all |= std::abs(word);
      stress.shift = std::max(0, static_cast<int>(std::bit_width(all)) - 6);
    }
    return at_some_precision([&]<class I>(I) {
      return std::get<Stresses<I>>(stresses).refutes(type, arcs, stress, pressure);
    });
  }

  bool has_short_path(const Type& type, int B) const {
    for (int i = 0; i < B; ++i) {
      std::uint64_t reached = bit(i);
      for (const int gaps : most_gaps) {
        for (int j = i + 1; j < B; ++j)
          for (int k = j - i - 1; reached & bit(j) && k <= j - i + 1; ++k)
            if (std::max(k, B - k) <= gaps) return true;
        for (std::uint64_t rest = reached; rest; rest &= rest - 1)
          reached |= type.neighbours[std::countr_zero(rest)];
      }
    }
    return false;
  }

  const Shape& shape;
  const Bound& bound;
  Stream& stream;
  Real R;
  std::tuple<Stresses<Fast>, Stresses<Real>> stresses;
  std::vector<int> most_gaps;  // For each d, the most that fall short of a turn with d edges.
  std::vector<std::vector<int>> images;
  std::optional<Energy> energy;
};

}  // namespace

void check_disc_types(const Shape& shape, const Bound& bound, Stream& stream) {
  support(bound.n <= most_vertices, "a type has more than 64 vertices");
  std::optional<Trees> trees;
  int next = 3;  // Every smaller number of rim cells is excluded.
  std::string_view kind;
  while ((kind = stream.keyword()) == "ring") {
    const int B = stream.integer(next, bound.n), W = stream.integer(1, turn / 2);
    for (; next < B; ++next) require(too_few_gaps(shape, bound, next), "a ring is skipped");
    if (!trees) trees.emplace(shape, bound, stream);
    trees->check_ring(next++, W);
  }
  require(kind == "end", "a ring or the section's end was expected");
  check_no_rings(shape, bound, next);
}

}  // namespace recheck
