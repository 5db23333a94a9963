// A drawing as a LaTeX document. TeX holds a page in memory until it is complete, and has room for
// under 10,000 TikZ paths. So a large drawing's shapes are PDF operators, in batches that TeX
// writes out at once as form XObjects. A small one stays plain TikZ, which can be edited.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <disccover/io/detail/save_drawing.hpp>

namespace disccover::detail {
namespace {

// TikZ's memory grows with the points of all paths, and its time with the square of one path's.
constexpr std::size_t kMostTikzPoints = 50'000;
constexpr std::size_t kMostPointsInTikzPath = 2'000;
constexpr std::size_t kPointsPerPath = 10;  // What a path costs beside its points.
constexpr std::size_t kPointsPerCircle = 13;

// Each character of a batch takes one of TeX's 5,000,000 words, and each batch written keeps
// about a hundred. LaTeX and TikZ need some too.
constexpr std::size_t kBatchCharacters = 1'000'000;
constexpr std::size_t kMostCharactersInPath = 3'000'000;
constexpr std::size_t kCharactersPerCircle = 200;

constexpr double kFinestStep = 0.02;  // Pixels.

constexpr const char* kBatchMacros = R"(% The shapes are PDF operators, for pdflatex.
\newbox\batch
\newbox\shapes
% Centre, radius, length of the Bezier handles, and how to paint.
\def\C#1,#2,#3,#4;{q 1 0 0 1 #1 cm #2 0 m #2 #3 #3 #2 0 #2 c -#3 #2 -#2 #3 -#2 0 c
  -#2 -#3 -#3 -#2 0 -#2 c #3 -#2 #2 -#3 #2 0 c h #4 Q }
% Width and height in pixels, and the opacity of fills.
\def\place#1#2#3{\wd\batch=\dimexpr#1pt/2\relax \ht\batch=\dimexpr#2pt/2\relax
  \immediate\pdfxform\batch
  \setbox\shapes=\hbox{\unhbox\shapes\pgfsetfillopacity{#3}\rlap{\pdfrefxform\pdflastxform}}}
)";

// TeX's dimensions end at 16,384 points, and neither TeX nor PDF reads an exponent.
double tex_length(double x) { return in_thousandths(x, 1e4); }
double bounded(double x) { return std::isfinite(x) ? std::clamp(x, -1e4, 1e4) : 0; }

// The coordinates in which a picture is written: the plane's own where there is one, so that the
// author of a paper can add to the figure, and otherwise pixels.
class TikzAxes {
 public:
  explicit TikzAxes(const Drawing& drawing) {
    if (!drawing.world) return;
    const auto& [top_left, pixels] = *drawing.world;
    const double span = std::max(drawing.size.x, drawing.size.y) / pixels;
    if (!(span > 1e-100 && span + std::fabs(top_left.x) + std::fabs(top_left.y) < 1e100)) return;
    // TeX's numbers have five decimals and end at 16,384, so others are shifted and scaled.
    const double step = std::pow(10, std::floor(std::log10(span)));
    unit_ = span < 0.5 || span > 500 ? step : 1;
    const auto shift = [&](double x) {
      return std::fabs(x) > 10 * span ? std::round(x / step) * step : 0;
    };
    origin_ = {shift(top_left.x), shift(top_left.y)};
    top_left_ = (top_left - origin_) / unit_;
    pixels_ = {pixels * unit_, -pixels * unit_};
    places_ = 5;
  }

  [[nodiscard]] std::string remark() const {
    if (unit_ == 1 && origin_ == Vec<double>()) return "";
    return fmt::format("% The point (x,y) here is ({:.15g},{:.15g}) + {:g}*(x,y) in the input.\n",
                       origin_.x, origin_.y, unit_);
  }
  [[nodiscard]] std::string units() const {
    return fmt::format("x={:.5g}pt, y={:.5g}pt", pixels_.x / 2, -pixels_.y / 2);
  }
  [[nodiscard]] std::string length(double pixels) const {
    return number(bounded(pixels) / pixels_.x);
  }
  [[nodiscard]] std::string point(const Vec<double>& p) const {
    return fmt::format("({},{})", number(top_left_.x + bounded(p.x) / pixels_.x),
                       number(top_left_.y + bounded(p.y) / pixels_.y));
  }
  [[nodiscard]] std::string path(const Path& points) const {
    std::string out;
    for (std::size_t i = 0; i < points.size(); ++i)
      out += (i == 0 ? " " : i % 5 == 0 ? "\n  -- " : " -- ") + point(points[i]);
    return out;
  }

 private:
  [[nodiscard]] std::string number(double x) const {
    std::string text = fmt::format("{:.{}f}", x, places_);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text == "-0" ? "0" : text;
  }

  Vec<double> origin_;
  double unit_ = 1;
  Vec<double> top_left_;
  Vec<double> pixels_ = {1, 1};  // For one unit along each axis.
  int places_ = 3;
};

std::string tikz_colour(const std::optional<unsigned>& colour) {
  return colour ? fmt::format("{{rgb,255:red,{};green,{};blue,{}}}", *colour >> 16,
                              *colour >> 8 & 255, *colour & 255)
                : "none";
}

void add_tikz_shapes(const Drawing& drawing, const TikzAxes& axes, std::string& tex) {
  const auto out = std::back_inserter(tex);
  for (const Drawing::Layer& layer : drawing.layers) {
    const Style& style = layer.style;
    fmt::format_to(
        out,
        "\\tikzset{{layer/.style={{fill={}, fill opacity={}, draw={}, line width={:.3f}pt}}}}\n",
        tikz_colour(style.fill), style.fill_opacity, tikz_colour(style.stroke), style.width / 2);
    for (const std::vector<Path>& area : layer.areas) {
      tex += "\\path[layer]";
      for (const Path& ring : area) tex += ring.empty() ? "" : "\n" + axes.path(ring) + " -- cycle";
      tex += ";\n";
    }
    for (const Path& line : layer.lines)
      tex += "\\path[layer, fill=none]" + axes.path(line) + ";\n";
    for (const auto& [centre, radius] : layer.circles) {
      fmt::format_to(out, "\\path[layer] {} circle[radius={}];\n", axes.point(centre),
                     axes.length(radius));
    }
  }
}

bool is_small(const Drawing& drawing) {
  std::size_t total = 0;
  std::size_t longest = 0;
  const auto count = [&](std::size_t points) {
    total += points + kPointsPerPath;
    longest = std::max(longest, points);
  };
  for (const Drawing::Layer& layer : drawing.layers) {
    for (const std::vector<Path>& area : layer.areas) {
      std::size_t points = 0;
      for (const Path& ring : area) points += ring.size();
      count(points);
    }
    for (const Path& line : layer.lines) count(line.size());
    total += layer.circles.size() * (kPointsPerCircle + kPointsPerPath);
  }
  return total <= kMostTikzPoints && longest <= kMostPointsInTikzPath;
}

// Leaves out the vertices that cannot be told from the one before.
std::string pdf_path(const Path& path) {
  std::string out;
  Vec<double> last;
  for (const Vec<double>& p : path) {
    if (!out.empty() && &p != &path.back() && squared_length(p - last) < kFinestStep * kFinestStep)
      continue;
    fmt::format_to(std::back_inserter(out), "{} {} {}\n", tex_length(p.x), tex_length(p.y),
                   out.empty() ? 'm' : 'l');
    last = p;
  }
  return out;
}

std::string pdf_area(const std::vector<Path>& area) {
  std::string out;
  for (const Path& ring : area) out += ring.empty() ? "" : pdf_path(ring) + "h ";
  return out;
}

std::string pdf_colour(const std::optional<unsigned>& colour, const char* operation) {
  if (!colour) return "";
  return fmt::format("{:.3f} {:.3f} {:.3f} {} ", (*colour >> 16) / 255.0,
                     (*colour >> 8 & 255) / 255.0, (*colour & 255) / 255.0, operation);
}

void add_pdf_shapes(const Drawing& drawing, const TikzAxes& axes, std::string& tex) {
  const auto out = std::back_inserter(tex);
  std::size_t held = 0;          // Characters in the open batch, once its macros are expanded.
  const Style* style = nullptr;  // The last one set in it.
  const auto close = [&] {
    if (style == nullptr) return;
    fmt::format_to(out, "Q}}}}\\place{{{}}}{{{}}}{{{}}}\n", tex_length(drawing.size.x),
                   tex_length(drawing.size.y), style->fill_opacity);
    style = nullptr;
    held = 0;
  };
  const auto add = [&](const Style& wanted, const std::string& shape, std::size_t characters) {
    if (style != nullptr &&
        (held + characters > kBatchCharacters || style->fill_opacity != wanted.fill_opacity))
      close();
    const std::size_t start = tex.size();
    if (style == nullptr) {
      constexpr double kScale = 0.5 * 72 / 72.27;  // A pixel is half of TeX's point.
      fmt::format_to(
          out, "\\setbox\\batch=\\hbox{{\\pdfliteral{{q {0:.6f} 0 0 -{0:.6f} 0 {1:.3f} cm 1 j\n",
          kScale, kScale * tex_length(drawing.size.y));
    }
    if (std::exchange(style, &wanted) != &wanted) {
      fmt::format_to(out, "{}{}{} w\n", pdf_colour(wanted.fill, "rg"),
                     pdf_colour(wanted.stroke, "RG"), tex_length(wanted.width));
    }
    held += tex.size() - start + characters;
    tex += shape;
  };
  for (const Drawing::Layer& layer : drawing.layers) {
    const auto add_path = [&](const std::string& path, const char* paint) {
      if (!path.empty()) add(layer.style, path + paint + "\n", path.size());
    };
    const char* outline = layer.style.stroke ? "S" : "n";
    const char* paint = !layer.style.fill ? outline : layer.style.stroke ? "B*" : "f*";
    for (const std::vector<Path>& area : layer.areas) add_path(pdf_area(area), paint);
    for (const Path& line : layer.lines) add_path(pdf_path(line), outline);
    for (const auto& [centre, radius] : layer.circles) {
      constexpr double kHandle = 0.55228475;  // 4(√2 − 1)/3.
      add(layer.style,
          fmt::format("\\C{} {},{},{},{};\n", tex_length(centre.x), tex_length(centre.y),
                      tex_length(radius), tex_length(tex_length(radius) * kHandle), paint),
          kCharactersPerCircle);
    }
  }
  close();
  fmt::format_to(
      out, "\\begin{{scope}}[shift={{{}}}]\\pgftext[left,top]{{\\box\\shapes}}\\end{{scope}}\n",
      axes.point({}));
}

}  // namespace

// One path cannot be split between batches.
bool fits_tex(const Drawing& drawing) {
  return std::ranges::all_of(drawing.layers, [](const Drawing::Layer& layer) {
    const auto fits = [](const std::string& path) { return path.size() <= kMostCharactersInPath; };
    return std::ranges::all_of(layer.areas, fits, pdf_area) &&
           std::ranges::all_of(layer.lines, fits, pdf_path);
  });
}

std::string to_tikz(const Drawing& drawing) {
  const bool small = is_small(drawing);
  const TikzAxes axes(drawing);
  std::string tex = fmt::format(
      "\\documentclass[tikz]{{standalone}}\n{}\\begin{{document}}\n{}"
      "\\begin{{tikzpicture}}[{}, line join=round, even odd rule]\n"
      "\\clip {} rectangle {};\n",
      small ? "" : kBatchMacros, axes.remark(), axes.units(), axes.point({}),
      axes.point(drawing.size));
  (small ? add_tikz_shapes : add_pdf_shapes)(drawing, axes, tex);
  for (const Drawing::Label& label : drawing.labels) {
    fmt::format_to(std::back_inserter(tex),
                   "\\node[anchor={}, inner sep=0, scale={:.2f}] at {} {{{}}};\n",
                   std::array{"base west", "base", "base east"}.at(label.align + 1),
                   label.size / 20, axes.point(label.at), tex_text(label.text));
  }
  return tex += "\\end{tikzpicture}\n\\end{document}\n";
}

}  // namespace disccover::detail
