// The one drawing layer. Pictures and plots are built in it, and it prints as SVG or TikZ.
#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <string>

#include <disccover/io/detail/outlines.hpp>

namespace disccover::detail {

/// Colours are 0xRRGGBB.
struct Style {
  std::optional<unsigned> fill;
  std::optional<unsigned> stroke;
  double width = 1;
  double fill_opacity = 1;
};

/// Coordinates are pixels from the top left.
struct Drawing {
  struct Layer {
    Style style;
    std::vector<std::vector<Path>> areas;  ///< Each with its holes.
    std::vector<Path> lines;
    std::vector<std::pair<Vec<double>, double>> circles;
  };
  struct Label {
    Vec<double> at;
    std::string text;
    int align = -1;  ///< -1 starts at the point, 0 is centred on it, +1 ends at it.
    double size = 14;
  };
  Vec<double> size = {800, 600};
  std::string title;
  std::deque<Layer> layers;
  std::vector<Label> labels;
  /// For a picture of a plane with coordinates of its own, in which y points up.
  struct World {
    Vec<double> top_left;
    double pixels_per_unit = 1;
  };
  std::optional<World> world = {};

  Layer& add(const Style& style) { return layers.emplace_back(Layer{style, {}, {}, {}}); }
  /// One entry of a legend that starts at `at`; returns where the next starts.
  Vec<double> add_key(const Vec<double>& at, unsigned colour, const std::string& text);
};

inline constexpr unsigned kInk = 0x263238;
inline constexpr unsigned kBlue = 0x1F6FB2;
inline constexpr unsigned kRed = 0xD62728;
/// From light at 0 to dark at 1.
unsigned shade(double level);

std::string to_svg(const Drawing& drawing);
/// A standalone LaTeX document.
std::string to_tikz(const Drawing& drawing);

std::string xml_text(std::string_view text);
std::string tex_text(std::string_view text);

struct Plot {
  enum class Kind { kLine, kSteps, kDots, kBand };
  struct Series {
    std::string name;
    Path points;
    Kind kind = Kind::kLine;
    Path lower = {};  ///< For a band, of which `points` is the upper edge.
  };
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;
  bool logarithmic = false;  ///< On both axes.
  std::string marks_name = {};
  std::vector<double> marks = {};  ///< Values of x that get an upright line.
};
Drawing draw(const Plot& plot);

/// A length as a writer prints it: finite, at most `largest` in size, and never a negative zero.
inline double in_thousandths(double x, double largest) {
  return std::isfinite(x) ? std::round(std::clamp(x, -largest, largest) * 1000) / 1000 + 0.0 : 0;
}

}  // namespace disccover::detail
