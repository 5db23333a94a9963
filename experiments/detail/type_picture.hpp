#pragma once

#include <disccover/io/detail/drawing.hpp>
#include <disccover/solvers/result.hpp>

namespace disccover::detail {

/// A locally least cover of a polygon with its type: every joint and bar, and the stressed bars
/// drawn as thick as their forces.
Drawing draw_type(const Cover& cover);

}  // namespace disccover::detail
