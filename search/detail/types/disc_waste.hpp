// Looks for a stress under pressure on a disc, as `LeastWaste` does on a polygon. To keep the
// programme convex, a rim joint may lie anywhere in the box around its arc, and its angle is taken
// to be linear along that box. See docs/notes/disc.md.
#pragma once

#include <disccover/core/detail/types/adviser.hpp>
#include <disccover/core/detail/types/circle.hpp>
#include <disccover/search/detail/types/bars.hpp>

namespace disccover::detail {

/// Works in radii, from the middle of the disc.
class DiscWaste {
 public:
  DiscWaste(const TypeQuestion& question, bool pressure);

  [[nodiscard]] double circle_radius() const { return radius_; }

  /// Adds to the parent's sketch whatever the type has more.
  void extend(const PartialType& type, Sketch& sketch) const;
  /// Moves the sketch for at most that many steps, and stops at a stress that seems to refute it.
  const RoughStress* relax(const PartialType& type, Sketch& sketch, int most_steps,
                           Link* link = nullptr);

 private:
  using Vector = Vec<double>;
  // P(Δ) of a rim cell, and its first two derivatives.
  struct CellArea {
    double value;
    double slope;
    double curvature;
  };
  // One joint's part of a Newton step.
  struct Local {
    std::array<BarLoad, 3> loads;
    Block compliance;
    Vector pull;
    Vector move;
  };
  // A rim joint's box, and the gap that follows it.
  struct OnArc {
    Vector outward;
    double middle = 0;
    double reach = 0;
    double angle = 0;
    double gap = 0;
    Vector force;      // From the box's faces, in its own frame.
    Vector stiffness;  // Likewise. Zero where the joint is clear of them.
    double wall = 0;   // From the gap's limits.
    double wall_stiffness = 0;
    double slope = 0;  // Of all that depends on the gap.
    double curvature = 0;
    Vector net;  // On the joint, after the step.
  };
  // What a step starts from.
  struct Standing {
    double waste = 0;
    double overshoot = 0;  // The most by which a limit is passed.
  };

  [[nodiscard]] CellArea area_near(double gap) const;
  [[nodiscard]] double least_margin(double slope, double gap) const;
  [[nodiscard]] BarVectors waste_gradient(int bars, const BarVectors& u) const;
  void prepare(const PartialType& type);
  void assemble_joint(const TypeJoint& joint, std::size_t index, const Sketch& sketch,
                      double stiffness, Standing& standing);
  void assemble_rim(const Sketch& sketch, double stiffness, Standing& standing);
  // Both return what they add to the lower bound on the waste.
  double balance_joint(const TypeJoint& joint, std::size_t index, Sketch& sketch,
                       double& longest_change);
  double balance_rim(Sketch& sketch);

  double radius_;
  int discs_;
  double pressure_;
  RimCellArea margins_;
  double widest_gap_;
  double table_step_;
  std::vector<CellArea> areas_;

  int rim_ = 0;
  double spare_ = 0;
  std::array<int, PartialType::kMostVertices> cell_rows_ = {};
  std::array<int, PartialType::kMostRim> joint_rows_ = {};
  std::array<OnArc, PartialType::kMostRim> arcs_;
  std::array<Local, PartialType::kMostJoints> locals_;
  BlockMatrix matrix_;
  RoughStress stress_;
};

}  // namespace disccover::detail
