#include <fmt/format.h>

#include <disccover/core/detail/claim_of.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/core/detail/validity.hpp>
#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/geodesy/detail/projection.hpp>
#include <disccover/io/detail/facts.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/search/detail/types/cover_structure.hpp>
#include <disccover/search/medial_axis.hpp>

namespace disccover::detail {
namespace {

constexpr unsigned kLand = 0xEFE9D6;
constexpr unsigned kGreen = 0x1B9E77;
constexpr std::size_t kMostCentresDrawn = 1000;
constexpr std::size_t kMaxPointsDrawn = 100'000;

class CoverPicture {
 public:
  explicit CoverPicture(const Certificate& certificate)
      : certificate_(certificate), enclosed_(std::get_if<Enclosed>(&certificate.input)) {
    points_ = enclosed_ != nullptr ? &enclosed_->points : std::get_if<PointSet>(&certificate.input);
    region_ = enclosed_ != nullptr ? std::get_if<Region>(&enclosed_->container)
                                   : std::get_if<Region>(&certificate.input);
    if (certificate.discs.size() > 0 && !certificate.ground) {
      // Measured from the first disc, so that neither size nor distance strains a double.
      const Disc first = certificate.discs[0];
      origin_ = first.centre;
      if (first.radius > 0) unit_ = first.radius;
    }
    if (!certificate.ground) return;
    Path places;
    for (const Ground::Patch& patch : certificate.ground->patches)
      places.push_back(to_double(patch.centre));
    for (std::size_t k = 0; certificate.ground->patches.empty() && k < certificate.discs.size();
         ++k)
      places.push_back(to_double(certificate.discs[k].centre));
    for (const Vec<double>& p : places)
      map_centre_ =
          map_centre_ + Vec<double>{places[0].x + std::remainder(p.x - places[0].x, 360), p.y} /
                            static_cast<double>(places.size());
  }

  Drawing draw(const CoverView& view) {
    const std::optional<Point>& uncovered = view.uncovered;
    const std::size_t count = certificate_.discs.size();
    const double thin = std::min(1.0, 25 / std::sqrt(static_cast<double>(count) + 1));
    const std::vector<Path> ground = input_rings();
    drawing_.add({kLand, {}}).areas = {ground};
    add_discs(drawing_.add({kBlue, kBlue, 0.9 * thin, 0.16}));
    drawing_.add({{}, kInk, 1.3}).areas = {ground};
    if (enclosed_ != nullptr) add_axis(drawing_.add({{}, kGreen, 0.9 * thin}));
    const std::vector<std::size_t> missed = left_out(certificate_, uncovered.has_value());
    if (points_ != nullptr) add_points(missed);
    if (view.captioned) add_centres();
    add_restrictions();
    const auto structure = view.show_type ? structure_of(certificate_) : std::nullopt;
    if (structure) add_structure(*structure);
    if (uncovered) {
      mark(drawing_.add({{}, kRed, 2.5}), place(*uncovered), 14);
      mark(drawing_.add({kRed, 0xFFFFFF, 1}), place(*uncovered), 3.5);
    }
    const double pixels_per_unit = fit(view.captioned);
    drawing_.title = headline_of(certificate_);
    if (enclosed_ != nullptr)
      drawing_.title +=
          fmt::format("; {}the lower bound's witnesses in orange",
                      enclosed_->shape.curves() == nullptr ? "the medial axis in green, " : "");
    if (points_ != nullptr && points_->size() > kMaxPointsDrawn)
      drawing_.title += fmt::format(" (one point in {} drawn)", stride());
    if (!missed.empty()) drawing_.title += fmt::format("; {} uncovered, in red", missed.size());
    if (uncovered) drawing_.title += fmt::format("; not covered: {}", describe(*uncovered));
    if (structure)
      drawing_.title += fmt::format("; type {}, with its stressed bars in red", structure->name);
    if (view.captioned) add_caption(view.holds, pixels_per_unit);
    return std::move(drawing_);
  }

 private:
  [[nodiscard]] Vec<double> place(const Point& p) const {
    return body_ ? map_position(*body_, map_centre_, to_double(p))
                 : to_double((p - origin_) / unit_);
  }
  [[nodiscard]] std::size_t stride() const {
    return (points_->size() + kMaxPointsDrawn - 1) / kMaxPointsDrawn;
  }
  // A negative radius is in pixels until `fit`.
  static void mark(Drawing::Layer& layer, const Vec<double>& at, double pixels) {
    layer.circles.emplace_back(at, -pixels);
  }

  [[nodiscard]] std::vector<Path> input_rings() const {
    std::vector<Path> paths;
    if (const auto* annulus =
            enclosed_ != nullptr ? std::get_if<Annulus>(&enclosed_->container) : nullptr) {
      for (const Disc& disc : {Disc{{}, annulus->outer}, Disc{annulus->hole, annulus->inner}}) {
        paths.push_back(ellipse_path(place(disc.centre),
                                     Vec<double>{1, 1} * to_double(disc.radius / unit_), 360));
      }
    }
    for (const Ring& ring : region_ != nullptr ? rings_of(*region_) : std::vector<Ring>()) {
      Path& path = paths.emplace_back();
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point along = ring[(i + 1) % ring.size()] - ring[i];
        const int pieces =
            certificate_.ground ? 1 + static_cast<int>(to_double(abs(along.x) + abs(along.y))) : 1;
        for (int k = 0; k < pieces; ++k) path.push_back(place(ring[i] + along * ratio(k, pieces)));
      }
    }
    return paths;
  }

  void add_discs(Drawing::Layer& layer) const {
    Path shape;
    const auto* ellipse =
        enclosed_ != nullptr ? std::get_if<Ellipse>(&enclosed_->shape.shape()) : nullptr;
    if (enclosed_ != nullptr && (ellipse == nullptr || ellipse->a != ellipse->b)) {
      const Ring ring = rings_of(enclosed_->shape).at(0);
      for (std::size_t k = 0; k < ring.size(); k += ellipse != nullptr ? 5 : 1)
        shape.push_back(to_double(ring[k]));
    }
    const auto add = [&](const Vec<double>& centre, double radius) {
      if (radius == 0) return mark(layer, centre, 4);
      if (shape.empty())
        return void(layer.circles.emplace_back(
            centre, radius * (ellipse != nullptr ? to_double(ellipse->a) : 1)));
      for (Vec<double>& p : layer.areas.emplace_back(1, shape)[0]) p = centre + p * radius;
    };
    std::size_t next = 0;
    for (const Discs::Group& group : certificate_.discs.groups()) {
      if (const auto* on_lattice =
              certificate_.ground ? nullptr : std::get_if<LatticeDiscs>(&group)) {
        const Lattice& frame = on_lattice->lattice;
        const std::array<Vec<double>, 3> terms = {place(frame.origin), to_double(frame.u / unit_),
                                                  to_double(frame.v / unit_)};
        const double radius = to_double(on_lattice->radius / unit_);
        for (const LatticeIndex index : on_lattice->indices)
          add(terms[0] + terms[1] * index.i + terms[2] * index.j, radius);
        next += on_lattice->indices.size();
        continue;
      }
      const auto* listed = std::get_if<ListedDiscs>(&group);
      for (const std::size_t end =
               next + (listed != nullptr ? listed->centres.size()
                                         : std::get<LatticeDiscs>(group).indices.size());
           next < end; ++next) {
        const Disc disc = certificate_.discs[next];
        if (!body_) {
          add(place(disc.centre), to_double(disc.radius / unit_));
          continue;
        }
        for (Vec<double>& p : layer.areas.emplace_back(
                 1, ground_circle(*body_, to_double(disc.centre), to_double(disc.radius), 36))[0])
          p = map_position(*body_, map_centre_, p);
      }
    }
  }

  void add_axis(Drawing::Layer& layer) const {
    if (const auto* annulus = std::get_if<Annulus>(&enclosed_->container)) {
      // An ellipse whose foci are the two centres.
      const Vec<double> focus = to_double(annulus->hole / unit_);
      const double major = to_double((annulus->outer + annulus->inner) / unit_) / 2;
      const double gap = std::sqrt(squared_length(focus));
      Path path = ellipse_path({}, {major, std::sqrt(major * major - gap * gap / 4)}, 360);
      for (Vec<double>& p : path)
        p = place(annulus->hole / 2) + (gap > 0 ? rotate(p, focus / gap) : p);
      layer.areas.push_back({path});
      return;
    }
    if (enclosed_->shape.curves() != nullptr) return;
    const MedialAxis axis(*region_, enclosed_->shape);
    for (std::size_t edge = 0; edge < axis.size(); ++edge) {
      for (Vec<double>& p : layer.lines.emplace_back(axis.path(edge)))
        p = std::isfinite(p.x + p.y) ? place(from_doubles(p)) : Vec<double>{};
    }
  }

  // A bar's width shows its tension.
  void add_structure(const CoverStructure& structure) {
    Drawing::Layer& cells = drawing_.add({{}, 0x607D8B, 1});
    for (const Ring& cell : structure.cells) {
      Path& path = cells.areas.emplace_back(1)[0];
      for (const Point& p : cell) path.push_back(place(p));
    }
    for (const auto& [centre, joint, tension] : structure.bars)
      drawing_.add({{}, kRed, 1.5 + 5 * tension}).lines.push_back({place(centre), place(joint)});
    Drawing::Layer& joints = drawing_.add({0xFFFFFF, kInk, 1});
    for (const CoverStructure::Bar& bar : structure.bars) mark(joints, place(bar.joint), 4);
    Drawing::Layer& centres = drawing_.add({kInk, {}});
    for (std::size_t k = 0; k < certificate_.discs.size(); ++k)
      mark(centres, place(certificate_.discs[k].centre), 5);
  }

  [[nodiscard]] bool shows_centres() const {
    return enclosed_ == nullptr && certificate_.discs.size() <= kMostCentresDrawn;
  }

  void add_centres() {
    Drawing::Layer& centres = drawing_.add({kBlue, {}});
    for (std::size_t k = 0; shows_centres() && k < certificate_.discs.size(); ++k)
      mark(centres, place(certificate_.discs[k].centre), certificate_.discs.size() > 200 ? 1.5 : 3);
  }

  // Kept centres are filled, and sites are rings.
  void add_restrictions() {
    for (const Claim& claim : certificate_.claims) {
      const auto* kept = std::get_if<KeptClaim>(&claim);
      const auto* sites = std::get_if<SitesClaim>(&claim);
      if (kept == nullptr && sites == nullptr) continue;
      const PointSet& places = kept != nullptr ? kept->centres : sites->sites;
      Drawing::Layer& layer =
          drawing_.add(kept != nullptr ? Style{kGreen, {}} : Style{{}, kGreen, 0.8});
      for (std::size_t k = 0; k < std::min(places.size(), kMaxPointsDrawn); ++k)
        mark(layer, place(places[k]), places.size() > 1000 ? 1.5 : 4);
    }
  }

  void add_points(const std::vector<std::size_t>& missed) {
    Drawing::Layer& dots = drawing_.add({kInk, {}});
    const double size =
        std::clamp(40 / std::sqrt(static_cast<double>(points_->size()) + 1), 0.4, 2.2);
    for (std::size_t i = 0; i < points_->size(); i += stride())
      mark(dots, place((*points_)[i]), size);
    if (!missed.empty()) {
      Drawing::Layer& red = drawing_.add({kRed, {}});
      for (std::size_t k = 0; k < missed.size(); k += missed.size() / kMaxPointsDrawn + 1)
        mark(red, place((*points_)[missed[k]]), 1.5 * size);
    }
    for (const Claim& claim : certificate_.claims) {
      const auto* lower = enclosed_ != nullptr ? std::get_if<LowerBoundClaim>(&claim) : nullptr;
      const auto* weights = lower != nullptr ? std::get_if<Weights>(&lower->proof) : nullptr;
      if (weights == nullptr) continue;
      Drawing::Layer& witnesses = drawing_.add({0xE66101, {}});
      for (const std::size_t i : weights->indices) {
        if (i < points_->size()) mark(witnesses, place((*points_)[i]), 2 * size);
      }
    }
  }

  template <class Visit>
  void for_each_place(const Visit& visit) {
    double none = 0;
    for (Drawing::Layer& layer : drawing_.layers) {
      for (std::vector<Path>& area : layer.areas) {
        for (Path& path : area)
          std::for_each(path.begin(), path.end(), [&](Vec<double>& p) { visit(p, none); });
      }
      for (Path& path : layer.lines)
        std::for_each(path.begin(), path.end(), [&](Vec<double>& p) { visit(p, none); });
      for (auto& [centre, radius] : layer.circles) visit(centre, radius);
    }
  }

  // The title, what is proved, the legend, and a scale bar.
  void add_caption(bool holds, double pixels_per_unit) {
    const auto add_line = [&](const std::string& text, double size) {
      drawing_.labels.push_back({{20, drawing_.size.y - 14}, text, -1, size});
      drawing_.size.y += 20;
    };
    add_line(drawing_.title, 14);
    for (const std::string& fact : holds ? facts_of(certificate_) : std::vector<std::string>())
      add_line(fact, 13);
    drawing_.size.y += 4;
    Vec<double> at = {20, drawing_.size.y - 12};
    if (region_ != nullptr)
      at = drawing_.add_key(at, kLand, enclosed_ != nullptr ? "container" : "region");
    if (points_ != nullptr) at = drawing_.add_key(at, kInk, "point");
    at = drawing_.add_key(at, kBlue, shows_centres() ? "disc and centre" : "cover");
    if (claim_of<KeptClaim>(certificate_.claims) != nullptr ||
        claim_of<SitesClaim>(certificate_.claims) != nullptr)
      drawing_.add_key(at, kGreen, "site (ring) or kept centre (dot)");
    add_scale_bar(pixels_per_unit);
  }

  // On a body it is true at the middle of the map.
  void add_scale_bar(double pixels_per_unit) {
    const double per_pixel = to_double(body_ ? body_->length(1) : unit_) / pixels_per_unit;
    if (!std::isnormal(per_pixel)) return;
    const double decade = std::pow(10, std::floor(std::log10(110 * per_pixel)));
    const double room = 110 * per_pixel / decade;
    const double length = decade * (room >= 5 ? 5 : room >= 2 ? 2 : 1);
    const Vec<double> end = {drawing_.size.x - 20, drawing_.size.y - 12};
    const Vec<double> start = end - Vec<double>{length / per_pixel, 0};
    const Vec<double> up = {0, -5};
    drawing_.add({{}, kInk, 1.5}).lines.push_back({start + up, start, end, end + up});
    const bool in_km = body_ && !body_->is_sky() && length >= 1000;
    drawing_.labels.push_back({(start + end) / 2.0 + up * 1.6,
                               fmt::format("{:g}{}", in_km ? length / 1000 : length,
                                           in_km ? " km" : unit_of(certificate_)),
                               0, 13});
  }

  // Returns the pixels in one unit of `place`.
  double fit(bool captioned) {
    std::optional<Box<double>> found;
    for_each_place([&](const Vec<double>& p, double radius) {
      const Vec<double> half = Vec<double>{1, 1} * std::max(radius, 0.0);
      found = merged(found.value_or(Box<double>{p, p}), {p - half, p + half});
    });
    const Box<double> box = found.value_or(Box<double>{});
    const Vec<double> span = box.upper - box.lower;
    const double scale = std::max(span.x, span.y) > 0 ? 860 / std::max(span.x, span.y) : 1;
    drawing_.size = {std::max(std::ceil(span.x * scale), captioned ? 660.0 : 0) + 40,
                     std::ceil(span.y * scale) + (captioned ? 64 : 40)};
    const double left = (drawing_.size.x - span.x * scale) / 2;
    for_each_place([&](Vec<double>& p, double& radius) {
      p = {left + (p.x - box.lower.x) * scale, 20 + (box.upper.y - p.y) * scale};
      radius = radius < 0 ? -radius : radius * scale;
    });
    if (certificate_.ground) return scale;
    const Vec<double> top_left = {box.lower.x - left / scale, box.upper.y + 20 / scale};
    drawing_.world = {to_double(origin_) + top_left * to_double(unit_), scale / to_double(unit_)};
    return scale;
  }

  const Certificate& certificate_;
  std::optional<Body> body_ = body_of(certificate_);
  const Enclosed* enclosed_;
  const PointSet* points_;
  const Region* region_;
  Point origin_;
  Real unit_ = 1;
  Vec<double> map_centre_;
  Drawing drawing_;
};

}  // namespace

Drawing draw(const Certificate& certificate, const CoverView& view) {
  return CoverPicture(certificate).draw(view);
}

}  // namespace disccover::detail
