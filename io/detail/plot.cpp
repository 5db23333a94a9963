#include <fmt/format.h>

#include <disccover/core/detail/filter.hpp>
#include <disccover/io/detail/drawing.hpp>

namespace disccover::detail {
namespace {

constexpr std::array<unsigned, 8> kColours = {kBlue,    0xE66101, 0x1B9E77, kRed,
                                              0x7B52AB, 0x8C564B, 0xD95FA8, 0x666666};

constexpr unsigned kMarkColour = 0x78909C;

// Round values in the range; on a logarithmic axis the range and the values are exponents.
std::vector<double> ticks(double lower, double upper, bool logarithmic) {
  std::vector<double> result;
  if (logarithmic) {
    for (int exponent = static_cast<int>(std::floor(lower)); exponent <= upper; ++exponent) {
      for (const double factor : {1, 2, 5}) {
        const double tick = exponent + std::log10(factor);
        if (tick >= lower && tick <= upper && (factor == 1 || upper - lower < 3) &&
            exponent % (1 + static_cast<int>(upper - lower) / 10) == 0)
          result.push_back(tick);
      }
    }
    return result;
  }
  double step = std::pow(10, std::floor(std::log10((upper - lower) / 8)));
  for (const double factor : {2.0, 2.5, 2.0}) step *= (upper - lower) / step > 8 ? factor : 1;
  for (int k = 0; k < 20 && (std::ceil(lower / step) + k) * step <= upper; ++k)
    result.push_back((std::ceil(lower / step) + k) * step + 0.0);
  return result;
}

}  // namespace

Drawing draw(const Plot& plot) {
  const Box<double> frame = {{70, 62}, {700, 380}};
  Drawing drawing = {{720, 432},
                     plot.title,
                     {},
                     {{{16, 24}, plot.title, -1, 16},
                      {{16, 50}, plot.y_label, -1, 13},
                      {{385, 418}, plot.x_label, 0, 13}}};
  const auto scaled = [&](const Vec<double>& p) {
    return plot.logarithmic ? Vec<double>{std::log10(p.x), std::log10(p.y)} : p;
  };
  std::optional<Box<double>> data;
  for (const Plot::Series& series : plot.series) {
    for (const Path* path : {&series.points, &series.lower}) {
      for (const Vec<double>& p : *path) {
        const Vec<double> q = scaled(p);
        if (std::isfinite(q.x + q.y)) data = merged(data.value_or(Box<double>{q, q}), {q, q});
      }
    }
  }
  Box<double> range = data.value_or(Box<double>{});
  const Vec<double> span = range.upper - range.lower;
  const Vec<double> pad = {span.x > 0 ? span.x * 0.03 : 1, span.y > 0 ? span.y * 0.07 : 1};
  range = {range.lower - pad, range.upper + pad};
  const auto pixel = [&](const Vec<double>& q) {
    return Vec<double>{std::lerp(frame.lower.x, frame.upper.x,
                                 (q.x - range.lower.x) / (range.upper.x - range.lower.x)),
                       std::lerp(frame.upper.y, frame.lower.y,
                                 (q.y - range.lower.y) / (range.upper.y - range.lower.y))};
  };
  const auto name = [&](double tick) {
    return fmt::format("{:.6g}", plot.logarithmic ? std::pow(10, tick) : tick);
  };
  Drawing::Layer& grid = drawing.add({{}, 0xDDE2E5, 1});
  for (const double x : ticks(range.lower.x, range.upper.x, plot.logarithmic)) {
    grid.lines.push_back({pixel({x, range.lower.y}), pixel({x, range.upper.y})});
    drawing.labels.push_back({pixel({x, range.lower.y}) + Vec<double>{0, 16}, name(x), 0, 12});
  }
  for (const double y : ticks(range.lower.y, range.upper.y, plot.logarithmic)) {
    grid.lines.push_back({pixel({range.lower.x, y}), pixel({range.upper.x, y})});
    drawing.labels.push_back({pixel({range.lower.x, y}) + Vec<double>{-6, 4}, name(y), 1, 12});
  }
  Vec<double> key = {frame.lower.x, 446};
  const auto add_key = [&](unsigned colour, const std::string& text) {
    if (key.x + 7.2 * static_cast<double>(text.size()) > frame.upper.x - 10)
      key = {frame.lower.x, key.y + 20};
    key = drawing.add_key(key, colour, text);
    drawing.size.y = key.y + 12;
  };
  if (!plot.marks.empty()) {
    Drawing::Layer& marks = drawing.add({{}, kMarkColour, 0.8});
    for (const double x : plot.marks)
      marks.lines.push_back({pixel({x, range.lower.y}), pixel({x, range.upper.y})});
    add_key(kMarkColour, plot.marks_name);
  }
  for (std::size_t k = 0; k < plot.series.size(); ++k) {
    const Plot::Series& series = plot.series[k];
    const unsigned colour = kColours[k % kColours.size()];
    Drawing::Layer& layer = drawing.add({colour, colour, 1.6});
    Path line;
    for (const Vec<double>& p : series.points) {
      if (!std::isfinite(scaled(p).x + scaled(p).y)) continue;
      const Vec<double> at = pixel(scaled(p));
      if (series.kind == Plot::Kind::kSteps && !line.empty()) line.push_back({at.x, line.back().y});
      line.push_back(at);
      if (series.kind == Plot::Kind::kDots ||
          (series.kind != Plot::Kind::kSteps && series.points.size() <= 30))
        layer.circles.emplace_back(at, 1.8);
    }
    if (series.kind != Plot::Kind::kDots && !line.empty()) layer.lines.push_back(line);
    if (series.kind == Plot::Kind::kBand) {
      for (std::size_t i = series.lower.size(); i-- > 0;) line.push_back(pixel(series.lower[i]));
      drawing.add({colour, colour, 0.6, 0.25}).areas.push_back({line});
    }
    if (!series.name.empty()) add_key(colour, series.name);
  }
  return drawing;
}

}  // namespace disccover::detail
