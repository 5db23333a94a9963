// The untrusted half of a proof by types. The checker asks where to branch and which stress to try,
// and believes nothing: poor advice can only fail to close the proof. `search/` defines
// `make_adviser`, so the verifier links to it and sees none of its headers.
#pragma once

#include <functional>
#include <memory>

#include <disccover/core/detail/types/partial_type.hpp>

namespace disccover::detail {

struct LocalOptimum;

/// The adviser's own guess at a partial type's geometry. The checker only carries it along.
struct Sketch {
  std::vector<Vec<double>> centres;
  std::vector<Vec<double>> joints;
  std::vector<std::array<double, 3>> tensions;
  double excess = 0;  ///< Of the waste over what a cover can afford.
  /// Whether the proof is still being cut into parts. A journal names those parts, so the advice
  /// that makes them must stay the same from one release to the next.
  bool cuts_parts = false;

  // The rest is for a disc.
  struct OnRim {
    Vec<double> force;  ///< What holds the joint to its arc, outward and along it.
    double wall = 0;    ///< What holds the next gap within its limits.
    double loss = 0;    ///< What the last stress lost to the length of the arc.
  };
  std::vector<OnRim> rim;
  std::shared_ptr<const LocalOptimum> optimum;  ///< Of a complete type, once it is known.
};

/// A `Stress` in doubles, each of which stands for its exact value. A joint on the rim of a disc
/// has three tangents: two for its waste, and the multiplier of the gap that follows it.
struct RoughStress {
  std::vector<Vec<double>> forces;
  std::vector<double> tangents;
  bool pressure = false;
};

/// Two cells, numbered from 0.
struct CellPair {
  int first = 0;
  int second = 0;
};

/// The centres of neighbouring cells are at most two radii apart, so a stress may pull them
/// together. A stress with a link refutes only the types in which its cells are neighbours.
struct Link {
  CellPair cells;
  Vec<double> force;  ///< Multiplies the first centre less the second.
};

/// For a disc: weights on the bars, and places for the rim joints, on or near the unit circle,
/// about which the weighted energy is expanded.
struct EnergyStress {
  std::vector<Real> tensions;
  std::vector<Point> joints;
};

using FineStress = std::variant<Stress, EnergyStress>;

/// Belongs to one thread. Its answers depend on its arguments alone.
class Adviser {
 public:
  virtual ~Adviser() = default;

  /// Takes the parent's sketch, and makes it this type's. The result lasts until the next call.
  virtual const RoughStress* propose(const PartialType& type, Sketch& sketch) = 0;
  /// Whether it is worth asking `propose_link`.
  [[nodiscard]] virtual bool seem_apart(const PartialType& type, const Sketch& sketch,
                                        CellPair cells) const = 0;
  /// As `propose`, for a copy of the type's own sketch, and with a link whose force it fills in.
  virtual const RoughStress* propose_link(const PartialType& type, Sketch& sketch, Link& link) = 0;
  /// For a complete type that is still standing: offers ever more precise stresses, until `accept`
  /// takes one or the type seems to cover.
  virtual void insist(const PartialType& type, Sketch& sketch,
                      const std::function<bool(const FineStress&)>& accept) = 0;
  /// Nothing for a complete type that is not worth dividing.
  virtual std::optional<TypeBranch> choose(const PartialType& type, const Sketch& sketch) = 0;
};

/// Without `pressure` it offers only plain stresses, which take a far larger tree.
std::unique_ptr<Adviser> make_adviser(const TypeQuestion& question, bool pressure);

}  // namespace disccover::detail
