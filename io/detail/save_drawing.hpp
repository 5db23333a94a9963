// A drawing as a file, with what the user should be told of it.
#pragma once

#include <disccover/io/detail/drawing.hpp>

namespace disccover::detail {

/// Whether pdflatex, with TeX Live's default memory, compiles `to_tikz` of it.
bool fits_tex(const Drawing& drawing);

/// Writes TikZ for the extension .tex and otherwise SVG, and returns the notes.
std::vector<std::string> save_drawing(const Drawing& drawing, const std::string& path);

}  // namespace disccover::detail
