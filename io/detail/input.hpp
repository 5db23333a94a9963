// One input, in three steps: it is loaded as written, brought into one frame with the command's
// other inputs, and then taken as a region or as points.
#pragma once

#include <span>

#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

struct Input {
  std::string file = {};  ///< As messages name it. Empty for anything but a file.
  ReadOptions options = {};
  Wanted wanted = Wanted::kPoints;
  bool uses_radii = false;
  bool is_in_memory = false;  ///< A program made it, so its numbers' form says nothing.

  Geometry geometry = {};
  std::size_t count = 0;             ///< Of the polygons or points that it had.
  std::optional<Region> shape = {};  ///< A named one, in place of the geometry.
};

/// `source` is a file, "-", WKT itself, or for a region a named shape.
Input load(const std::string& source, const ReadOptions& options, Wanted wanted);
bool is_annulus(const std::string& source);
/// Drops what is not wanted, with a note.
Input input_of(Geometry geometry, const ReadOptions& options, Wanted wanted);

/// On the ground the frame is WGS 84 and metres, and on the sky degrees. In the plane it is that of
/// the first input, or if that names none, of the first that does. Returns its system, where that
/// is known.
std::string bring_into_one_frame(std::span<Input* const> inputs);
/// Its step for one input on the sky.
void bring_to_sky(Input& input);

Region region_of(Input input);
PointTable points_of(Input input);

/// Runs a step, and puts the input's file before the message of any error.
template <class Step>
auto about(const Input& input, const Step& step) {
  if (input.file.empty()) return step();
  return located([file = input.file] { return file; }, step);
}

}  // namespace disccover::detail
