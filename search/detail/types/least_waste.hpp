// Looks for a stress under pressure on a polygon. Each joint's term falls short of its cap by a
// convex function of its bars, its waste, and a cover can afford only so much in all. Newton's
// method minimises the total on an augmented Lagrangian. Every full step leaves forces in balance,
// so each is a candidate. See docs/notes/types.md.
#pragma once

#include <disccover/core/detail/types/adviser.hpp>
#include <disccover/search/detail/types/bars.hpp>

namespace disccover::detail {

/// Works in radii, from the polygon's first corner.
class LeastWaste {
 public:
  LeastWaste(const TypeQuestion& question, bool pressure);

  /// Adds the type's last joint, and its cell if that is new, to the parent's sketch.
  void extend(const PartialType& type, Sketch& sketch) const;
  /// Moves the sketch for at most that many steps, and stops at a stress that seems to refute it.
  const RoughStress* relax(const PartialType& type, Sketch& sketch, int most_steps,
                           Link* link = nullptr);

 private:
  using Vector = Vec<double>;
  using Bars = BarVectors;
  struct Side {
    Vector start;
    Vector along;
    Vector bisector;
    double half_sine = 0;
    double kite = 0;
  };
  // A joint's waste near some bars. Apart from a free joint's, its Hessian has rank one.
  struct Waste {
    double value = 0;
    Bars gradient = {};
    double tangent = 0;
    double curvature = 0;
    std::array<Vector, 2> bend = {};
  };
  // One joint's part of a Newton step.
  struct Local {
    Waste waste;  // Of a sliding joint.
    Bars directions;
    Bars forces;
    std::array<Block, 3> stiffness;
    Block compliance;  // Of the joint, along what it may move in.
    Vector pull;
    Vector move;
  };

  template <int kBars>
  [[nodiscard]] Waste waste_of(const TypeJoint& joint, const Bars& bars) const;
  // Both return what they add to the waste, or to its lower bound.
  template <int kBars>
  double assemble(const TypeJoint& joint, std::size_t index, const Sketch& sketch, double stiffness,
                  double& longest);
  template <int kBars>
  double balance(const TypeJoint& joint, std::size_t index, Sketch& sketch, double& longest_change);

  std::vector<Side> sides_;
  double pressure_;
  double spare_ = 0;
  BlockMatrix matrix_;
  std::array<Local, PartialType::kMostJoints> locals_;
  RoughStress stress_;
};

}  // namespace disccover::detail
