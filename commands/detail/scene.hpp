// All the inputs of one command, in one coordinate system and one unit.
#pragma once

#include <disccover/commands/detail/command.hpp>
#include <disccover/geodesy/detail/ellipsoid.hpp>

namespace disccover::detail {

/// An input that the command does not have is empty.
struct Scene {
  /// The ground, or the sky in the notation of the first input. None for the plane.
  std::optional<Body> body = {};
  /// The command's own radius.
  std::optional<Real> radius = {};

  Region region = {};
  Container container = {};
  Region shape = Region(Ellipse{1, 1});
  PointTable points = {};
  PointTable sites = {};
  PointTable keep = {};
  PointTable start = {};
  PointTable discs = {};

  /// The coordinate system of them all, where it is known.
  std::string crs = {};
  /// A line for each file, of what it held.
  std::vector<std::string> files = {};
};

/// By its flag, or by the unit of its radius. Throws where those disagree.
std::optional<Body> body_of(const Command& command);

/// Gives a note for each option of reading that applies to none of the inputs.
Scene read_scene(const Command& command, const Front& front);

/// For a command that takes no unit. It is 1 unless it is given.
Real planar_radius(const Command& command);

}  // namespace disccover::detail
