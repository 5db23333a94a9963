#include <algorithm>

#include <disccover/search/detail/minkowski/separating_axes.hpp>

namespace disccover::detail {
namespace {

// `lattice_optimal` rests on this bound on rounding, for each unit of reach.
constexpr double kRoundingPerReach = 0x1p-44;

constexpr std::uint32_t kEdgeAxis = 8;
constexpr std::uint32_t kAllAxes = 15;

int up(double x) { return static_cast<int>(std::ceil(x)); }
int down(double x) { return static_cast<int>(std::floor(x)); }

Vec<double> unit(const Point& p) {
  const Vec<double> v = to_double(p / (abs(p.x) + abs(p.y)));
  return v / std::sqrt(squared_length(v));
}

bool in_runs(const std::vector<Run>& runs, LatticeIndex tile) {
  const auto run = std::partition_point(runs.begin(), runs.end(), [&](const Run& r) {
    return std::pair(r.row, r.last) < std::pair(tile.j, tile.i);
  });
  return run != runs.end() && run->row == tile.j && run->first <= tile.i;
}

void sort_by_tile(std::vector<NearPair>& open) {
  std::sort(open.begin(), open.end(), [](const NearPair& a, const NearPair& b) {
    return std::tie(a.tile, a.edge) < std::tie(b.tile, b.edge);
  });
}

}  // namespace

struct SeparatingAxes::Frame : Motion {
  double rest;  // Second-order terms and rounding.
};

SeparatingAxes::SeparatingAxes(const Model& model)
    : u_(to_double(model.tile().u().x)),
      v_(to_double(model.tile().v())),
      reach_(model.reach()),
      rounding_(kRoundingPerReach * (reach_ + 8)) {
  for (int m = 0; m < 3; ++m) {
    corners_[m] = to_double(model.tile().vertices()[m]);
    normals_[m] = unit(model.tile().normal(m));
    apothems_[m] = dot(normals_[m], corners_[m]);
    narrow_ = std::min(narrow_, 0.98 * apothems_[m]);
  }
  std::vector<Side> sides;
  for (const Edge& edge : model.boundary().edges()) {
    const Vec<double> a = to_double(edge.a.exact());
    const Vec<double> along = unit(edge.b.exact() - edge.a.exact());
    sides.push_back({a, to_double(edge.b.exact()), along, cross(a, along)});
  }
  sides_ = std::make_shared<const std::vector<Side>>(std::move(sides));
}

// Rounding can misplace only a centre that is next to an edge, and that tile is met either way.
void SeparatingAxes::scan(const Motion& motion, std::vector<Run>& inside,
                          std::vector<NearPair>& near) const {
  const double sway = reach_ * motion.spread + 0x1p-10;
  const Vec<double> pad = {u_ / 2 + motion.half.x + sway, corners_[2].y + motion.half.y + sway};
  std::vector<std::pair<int, double>> crossings;
  for (std::uint32_t index = 0; index < sides_->size(); ++index) {
    Vec<double> a = rotate((*sides_)[index].a, motion.turn) + motion.shift;
    Vec<double> b = rotate((*sides_)[index].b, motion.turn) + motion.shift;
    if (a.y > b.y) std::swap(a, b);
    const auto x_at = [&](double y) {
      return y <= a.y ? a.x : y >= b.y ? b.x : a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y));
    };
    for (int j = up((a.y - pad.y) / v_.y); j <= down((b.y + pad.y) / v_.y); ++j) {
      const double y = v_.y * j;
      if (a.y <= y && y < b.y) crossings.emplace_back(j, (x_at(y) - v_.x * j) / u_);
      const double from = a.y == b.y ? a.x : x_at(y - pad.y);
      const double to = a.y == b.y ? b.x : x_at(y + pad.y);
      const int last = down((std::max(from, to) + pad.x - v_.x * j) / u_);
      for (int i = up((std::min(from, to) - pad.x - v_.x * j) / u_); i <= last; ++i)
        near.push_back({{i, j}, index, kAllAxes});
    }
  }
  std::sort(crossings.begin(), crossings.end());
  for (std::size_t k = 0; k < crossings.size(); k += 2) {
    const Run run = {crossings[k].first, up(crossings[k].second), up(crossings[k + 1].second) - 1};
    if (run.first <= run.last) inside.push_back(run);
  }
}

void SeparatingAxes::start(const Motion& motion, std::vector<Run>& inside,
                           std::vector<NearPair>& open) const {
  inside.clear();
  open.clear();
  scan(motion, inside, open);
  std::erase_if(open, [&](const NearPair& pair) { return in_runs(inside, pair.tile); });
  sort_by_tile(open);
}

inline SeparatingAxes::Entry SeparatingAxes::examine(const Frame& frame, NearPair& pair,
                                                     bool& apart_at_centre,
                                                     std::array<double, 3>& sensitivity) const {
  const Side& side = (*sides_)[pair.edge];
  const Vec<double> z = centre(pair.tile) - frame.shift;
  std::array<double, 3> sway = {};
  if ((pair.axes & kEdgeAxis) != 0) {
    const Vec<double> d = rotate(side.along, frame.turn);
    const double extent =
        std::max({std::fabs(cross(corners_[0], d)), std::fabs(cross(corners_[1], d)),
                  std::fabs(cross(corners_[2], d))});
    const double gap = std::fabs(cross(z, d) - side.offset) - extent;
    sway = {std::fabs(d.y) * frame.half.x, std::fabs(d.x) * frame.half.y,
            (std::fabs(dot(z, d)) + 1) * frame.spread};
    const double error =
        sway[0] + sway[1] + sway[2] + (frame.half.x + frame.half.y) * frame.spread + frame.rest;
    if (gap > error) return Entry::kNever;
    apart_at_centre = gap > rounding_;
    if (gap < -error) {
      pair.axes ^= kEdgeAxis;
      sway = {};
    }
  }
  if ((pair.axes & ~kEdgeAxis) != 0) {
    const Vec<double> a = rotate(side.a, frame.turn);
    const Vec<double> b = rotate(side.b, frame.turn);
    for (std::uint32_t m = 0; m < 3; ++m) {
      if ((pair.axes >> m & 1) == 0) continue;
      const Vec<double>& n = normals_[m];
      const Vec<double> slide = {std::fabs(n.x) * frame.half.x, std::fabs(n.y) * frame.half.y};
      const double p = dot(n, a - z);
      const double q = dot(n, b - z);
      const double p_turn = std::fabs(cross(n, a)) * frame.spread;
      const double q_turn = std::fabs(cross(n, b)) * frame.spread;
      const auto gap = [&](double way) {  // way is -1 for a lower bound and +1 for an upper one.
        return std::max(std::min(p + way * p_turn, q + way * q_turn),
                        std::min(way * p_turn - p, way * q_turn - q)) +
               way * (slide.x + slide.y + frame.rest) - apothems_[m];
      };
      if (gap(-1) > 0) return Entry::kNever;
      apart_at_centre = apart_at_centre || gap(0) > rounding_;
      if (gap(1) < 0) {
        pair.axes ^= 1U << m;
      } else {
        sway = {std::max(sway[0], slide.x), std::max(sway[1], slide.y),
                std::max({sway[2], p_turn, q_turn})};
      }
    }
  }
  if (pair.axes == 0) return Entry::kAlways;
  for (int k = 0; k < 3; ++k) sensitivity[k] += sway[k];
  return Entry::kOpen;
}

DepthBounds SeparatingAxes::refine(const Motion& motion, std::vector<NearPair>& open,
                                   std::size_t begin, std::size_t end,
                                   std::vector<LatticeIndex>* met) {
  const Frame frame = {motion, (reach_ + 8) * motion.spread * motion.spread / 2 + rounding_};
  const std::size_t first = open.size();
  count_steps(end - begin);
  DepthBounds result;
  while (begin < end) {
    const LatticeIndex tile = open[begin].tile;
    const std::size_t mark = open.size();
    std::array<double, 3> sensitivity = result.sensitivity;
    bool always = false;
    bool at_centre = false;
    for (; begin < end && open[begin].tile == tile; ++begin) {
      if (always) continue;
      NearPair pair = open[begin];
      bool apart = false;
      const Entry entry = examine(frame, pair, apart, sensitivity);
      if (entry == Entry::kNever) continue;
      always = entry == Entry::kAlways;
      at_centre = at_centre || !apart;
      open.push_back(pair);
    }
    result.met_at_centre += at_centre ? 1 : 0;
    if (always) {
      ++result.met;
      open.resize(mark);
      if (met != nullptr) met->push_back(tile);
    } else {
      result.sensitivity = sensitivity;
    }
  }
  for (double& total : result.sensitivity)
    total /= static_cast<double>(std::max<std::size_t>(1, open.size() - first));
  result.sensitivity[2] = std::max(result.sensitivity[2], frame.rest - rounding_);
  return result;
}

std::pair<std::size_t, std::vector<MinkowskiSum>> SeparatingAxes::sums_in_wide(
    const Motion& motion) {
  std::vector<Run> inside;
  std::vector<NearPair> open;
  scan(motion, inside, open);
  sort_by_tile(open);
  const std::size_t end = open.size();
  std::vector<LatticeIndex> entered;
  std::size_t met = refine(motion, open, 0, end, &entered).met;
  std::vector<MinkowskiSum> sums = sums_of(std::span(open).subspan(end));
  for (const Run& run : inside) met += run.last - run.first + 1;
  for (const LatticeIndex tile : entered) met -= in_runs(inside, tile) ? 1 : 0;
  for (MinkowskiSum& sum : sums) {
    sum.may_be_inside = true;
    met -= in_runs(inside, sum.tile) ? 1 : 0;
  }
  return {met, std::move(sums)};
}

std::vector<MinkowskiSum> sums_of(std::span<const NearPair> open) {
  std::vector<MinkowskiSum> sums;
  for (const NearPair& pair : open) {
    if (sums.empty() || sums.back().tile != pair.tile) sums.push_back({pair.tile, {}});
    sums.back().edges.push_back(pair.edge);
  }
  return sums;
}

}  // namespace disccover::detail
