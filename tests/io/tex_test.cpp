#include <algorithm>
#include <cstdlib>

#include <disccover/io/detail/save_drawing.hpp>
#include <disccover/io/file.hpp>

#include "support/shapes.hpp"

namespace disccover::test {
namespace {

using detail::tex_text;

std::string utf8(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  const int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string bytes = {static_cast<char>(0xFF80 >> more | code >> 6 * more)};
  for (int k = more - 1; k >= 0; --k) bytes += static_cast<char>(0x80 | (code >> 6 * k & 0x3F));
  return bytes;
}

bool succeeds(const std::string& command) {
  return std::system((command + " >/dev/null").c_str()) == 0;  // NOLINT(cert-env33-c)
}

TEST_CASE("text for TeX is spelled where LaTeX has the sign, and else numbered") {
  CHECK(tex_text("Θ(n²) ≈ é") == "$\\Theta$(n$^2$) $\\approx$ \\'{e}");
  CHECK(tex_text("中😀") == "{[U+4E2D]}{[U+1F600]}");
  CHECK(tex_text("--a\n\n^^5c") == "-{}-a  \\^{}\\^{}5c");
  // Cut off, stray, and an overlong backslash.
  for (const char* broken : {"\xE2\x89", "\x80\xFF", "\xC1\x9C"})
    CHECK(tex_text(broken) == "{[U+FFFD]}{[U+FFFD]}");
  CHECK(tex_text("\xE0\x81\x9C").find("backslash") == std::string::npos);
}

TEST_CASE("every character that has a spelling compiles in plain LaTeX" *
          doctest::skip(!succeeds("command -v pdflatex"))) {
  std::string rows;
  for (char32_t code = 0; code <= 0x10FFFF; code += code < 0x3000 ? 1 : 997) {
    // Twice, and first in a row: `[` and `*` mean something after a line break.
    const std::string text = tex_text(utf8(code) + utf8(code));
    REQUIRE(std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; }));
    if (code < 0x100 || !text.starts_with("{[U+"))
      rows += "\\begin{tabular}{l}\\\\\n" + text + "\\end{tabular}\n";
  }
  const Folder folder;
  write_text(folder / "all.tex", "\\documentclass{article}\\tracinglostchars=3\\begin{document}\n" +
                                     rows + "\\end{document}\n");
  CHECK(succeeds("cd '" + folder / "" + "' && pdflatex -interaction=batchmode all.tex"));
}

TEST_CASE("the longest outline that gets no note compiles" *
          doctest::skip(!succeeds("command -v pdflatex"))) {
  detail::Drawing drawing;
  detail::Path& line = drawing.add({{}, detail::kInk}).lines.emplace_back();
  for (int k = 0; k < 170'000; ++k) line.push_back({100.125 + k % 500, 100.125 + k % 7});
  REQUIRE_FALSE(fits_tex(drawing));
  while (!fits_tex(drawing)) line.resize(line.size() - 2'000);
  const Folder folder;
  CHECK(save_drawing(drawing, folder / "long.tex").empty());
  CHECK(succeeds("cd '" + folder / "" + "' && pdflatex -interaction=batchmode long.tex"));
}

}  // namespace
}  // namespace disccover::test
