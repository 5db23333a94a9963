#include <nlohmann/json.hpp>

#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/summary.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/verify/detail/statements.hpp>

namespace disccover::detail {
namespace {

using Keys = nlohmann::ordered_json;

template <class T>
Keys or_null(const std::optional<T>& value) {
  return value ? Keys(*value) : Keys();
}
Keys exact(const Point& p) { return Keys::array({to_string(p.x), to_string(p.y)}); }
Keys exact(const std::optional<Real>& x) { return x ? Keys(to_string(*x)) : Keys(); }

// An integer of any size, as a mark that `text` replaces by its digits.
Keys whole_number(const Integer& n) {
  return n.fits_slong_p() ? Keys(n.get_si()) : Keys("#" + n.get_str() + "#");
}

std::string text(const Keys& json) {
  return json.dump(-1, ' ', false, Keys::error_handler_t::replace) + "\n";
}

Keys check_of(const CoverCheck& check, const Certificate& certificate) {
  const Discs& discs = certificate.discs;
  Keys json = {{"covered", check.covered}, {"count", discs.size()}};
  if (check.witness) json["witness"] = exact(*check.witness);
  if (std::holds_alternative<PointSet>(certificate.input))
    json["uncovered_points"] = check.uncovered.size();
  if (check.covering_radius_squared) {
    json["covering_radius_squared"] = exact(check.covering_radius_squared);
    json["covering_radius"] =
        to_double(detail::root_rounded_up(*check.covering_radius_squared, 17));
  }
  if (const std::optional<Real> radius = discs.common_radius()) json["radius"] = to_double(*radius);
  if (const auto box = extent_of(certificate.input))
    json["extent"] = {{box->lower.x, box->lower.y}, {box->upper.x, box->upper.y}};
  return json;
}

Keys list_of(const std::vector<Statement>& statements) {
  Keys list = Keys::array();
  for (const Statement& statement : statements)
    list.push_back({{"type", statement.type}, {"text", statement.text}});
  return list;
}

}  // namespace

std::optional<Box<double>> extent_of(const Certificate::Input& input) {
  if (const auto* region = std::get_if<Region>(&input); region != nullptr && !region->empty()) {
    const Box<Real> box = bounding_box(*region);
    return Box<double>{to_double(box.lower), to_double(box.upper)};
  }
  const auto* points = std::get_if<PointSet>(&input);
  if (points == nullptr || points->empty()) return std::nullopt;
  const auto at = [&](std::size_t i) { return middle(PointAt{*points, i}.ball()); };
  Box<double> box = {at(0), at(0)};
  for (std::size_t i = 1; i < points->size(); ++i) box.include(at(i));
  return box;
}

std::string summary(const Cover& cover) {
  Keys json = {{"count", cover.count()},
               {"certified", true},
               {"lower_bound", cover.lower_bound},
               {"optimal", cover.optimal},
               {"method", cover.method}};
  if (cover.radius) {
    json["radius"] = to_double(*cover.radius);
    json["radius_exact"] = exact(cover.radius);
  }
  if (cover.radius_lower) json["radius_lower"] = exact(cover.radius_lower);
  if (cover.cover_type) json["cover_type"] = *cover.cover_type;
  if (cover.covered_points) {
    json["covered_points"] = *cover.covered_points;
    json["uncovered_points"] = cover.uncovered.size();
  }
  if (cover.covered_points_upper) json["covered_points_upper"] = *cover.covered_points_upper;
  if (cover.covered_weight) json["covered_weight"] = exact(cover.covered_weight);
  if (cover.covered_weight_upper) json["covered_weight_upper"] = exact(cover.covered_weight_upper);
  if (cover.lattice) {
    json["lattice_optimal"] = cover.lattice->optimal;
    json["lattice_lower_bound"] = cover.lattice->lower_bound;
    json["half_tangent"] = to_string(cover.lattice->half_tangent);
    json["angle_degrees"] = detail::degrees_of(cover.lattice->half_tangent);
  }
  if (cover.solver_optimal) json["solver_optimal"] = *cover.solver_optimal;
  if (cover.guarantee) json["guarantee"] = exact(cover.guarantee);
  return text(json);
}

std::string summary(const Certificate& certificate, const Verdict& verdict) {
  Keys json =
      verdict.cover ? check_of(*verdict.cover, certificate) : Keys{{"covered", verdict.holds}};
  json["holds"] = verdict.holds;
  json["claims"] =
      certificate.claims.empty() ? verdict.statements.size() : certificate.claims.size();
  json["statements"] = list_of(verdict.statements);
  if (!verdict.holds) {
    json["reason"] = verdict.reason;
    json["refuted"] = verdict.refuted;
  }
  return text(json);
}

std::string summary(const DiscsCheck& check) {
  Keys json = check_of(check.check, check.certificate);
  json["holds"] = check.check.covered;
  json["statements"] =
      list_of(check.check.covered ? statements_of(check.certificate) : std::vector<Statement>());
  if (check.growth_factor) json["growth_factor"] = exact(check.growth_factor);
  if (check.least_radius) json["least_radius"] = exact(check.least_radius);
  return text(json);
}

std::string summary(const Bounds& bounds) {
  Keys json;
  for (const Bound& bound : bounds.upper)
    json["upper"][bound.name] = bound.discs ? whole_number(*bound.discs) : Keys();
  for (const Bound& bound : bounds.lower)
    json["lower"][bound.name] = bound.discs ? whole_number(*bound.discs) : Keys();
  json["beta_degrees"] = bounds.beta_degrees;
  json["sine_of_beta"] = to_string(bounds.sine_of_beta);
  json["row_by_ratio"] = or_null(bounds.row_by_ratio);
  for (const auto* list : {&bounds.upper, &bounds.lower}) {
    for (const Bound& bound : *list) json["assumes"][bound.name] = bound.assumes;
  }
  std::string result = text(json);
  for (const std::string_view mark : {"\"#", "#\""}) {
    for (std::size_t at = 0; (at = result.find(mark)) != std::string::npos;) result.erase(at, 2);
  }
  return result;
}

std::string summary(const Slice& slice, bool whole) {
  Keys json = {{"min_depth", slice.min_depth},
               {"vertices", slice.vertices.size()},
               {"edges", slice.edges.size()},
               {"faces", slice.faces.size()},
               {"half_tangent", to_string(slice.half_tangent)},
               {"angle_degrees", detail::degrees_of(slice.half_tangent)},
               {"exact", slice.exact}};
  if (!whole) return text(json);
  json["pivot"] = exact(slice.pivot);
  for (const Slice::Vertex& v : slice.vertices)
    json["vertex_list"].push_back({{"shift", exact(v.shift)}, {"depth", v.depth}});
  for (const Slice::Edge& e : slice.edges) {
    json["edge_list"].push_back({{"from", e.from}, {"to", e.to}, {"depth", e.depth}});
    if (e.centre) json["edge_list"].back()["centre"] = exact(*e.centre);
  }
  for (const Slice::Face& f : slice.faces) {
    json["face_list"].push_back({{"boundary", f.boundary}, {"depth", f.depth}});
    if (!f.edges.empty()) json["face_list"].back()["edges"] = f.edges;
  }
  return text(json);
}

std::string summary(const Arrangement& arrangement, bool whole) {
  std::size_t vertices = 0;
  for (const auto& angle : arrangement.critical_angles) vertices += angle.vertices;
  Keys json = {{"min_depth", arrangement.min_depth},
               {"critical_angles", arrangement.critical_angles.size()},
               {"vertices", vertices},
               {"edges", arrangement.edges},
               {"faces", arrangement.faces},
               {"cells", arrangement.cells},
               {"half_tangent", to_string(arrangement.best.half_tangent)},
               {"angle_degrees", detail::degrees_of(arrangement.best.half_tangent)},
               {"exact", arrangement.exact}};
  if (!whole) return text(json);
  for (const auto& angle : arrangement.critical_angles) {
    json["angle_list"].push_back({{"half_tangent", to_string(angle.half_tangent)},
                                  {"degrees", detail::degrees_of(angle.half_tangent)},
                                  {"vertices", angle.vertices},
                                  {"min_depth", angle.min_depth},
                                  {"min_depth_after", or_null(angle.min_depth_after)}});
  }
  return text(json);
}

std::string summary(const GridAnswer& answer) {
  Keys json = {{"certified", true}};
  if (answer.witness) {
    json["discs"] = or_null(answer.discs);
    json["witness"] = exact(*answer.witness);
  }
  for (const GridThreshold& threshold : answer.thresholds) {
    Keys entry = {{"discs", threshold.discs},
                  {"radius_squared", to_string(threshold.radius_squared)}};
    if (threshold.lower_squared != threshold.radius_squared)
      entry["lower_squared"] = to_string(threshold.lower_squared);
    if (threshold.recognised_squared)
      entry["recognised_squared"] = to_string(*threshold.recognised_squared);
    json["thresholds"].push_back(entry);
  }
  return text(json);
}

std::string summary(const std::optional<std::vector<LatticeIndex>>& set,
                    const std::optional<Real>& rho_squared) {
  Keys json = {{"discs", set ? Keys(set->size()) : Keys()},
               {"set", Keys::array()},
               {"rho_squared", exact(rho_squared)}};
  for (const LatticeIndex index : set.value_or(std::vector<LatticeIndex>()))
    json["set"].push_back({index.i, index.j});
  return text(json);
}

std::string summary(const std::vector<Experiment>& experiments) {
  Keys list = Keys::array();
  for (const Experiment& e : experiments)
    list.push_back({{"name", e.name}, {"paper", e.paper}, {"title", e.title}});
  return text({{"experiments", list}});
}

std::string summary(const std::vector<Finding>& findings) {
  Keys list = Keys::array();
  for (const Finding& f : findings) {
    list.push_back({{"experiment", f.experiment},
                    {"claim", f.claim},
                    {"printed", f.printed},
                    {"computed", f.computed},
                    {"verdict", f.verdict}});
  }
  return text({{"findings", list}});
}

std::string summary(const SweepSummary& sweep) {
  Keys json = {{"held", sweep.held},
               {"failed", sweep.failed},
               {"undecided", sweep.undecided},
               {"missing", sweep.missing},
               {"counterexample", or_null(sweep.counterexample)},
               {"files", sweep.files},
               {"type_changes", Keys::array()}};
  for (const auto& [from, to, before, after] : sweep.type_changes)
    json["type_changes"].push_back(
        {{"interval", exact(Point{from, to})}, {"before", before}, {"after", after}});
  if (sweep.certificate.empty()) return text(json);
  for (const auto& [key, intervals] : {std::pair{"proved_intervals", &sweep.proved_intervals},
                                       {"refuted_intervals", &sweep.refuted_intervals},
                                       {"undecided_intervals", &sweep.undecided_intervals}}) {
    json[key] = Keys::array();
    for (const auto& [from, to] : *intervals) json[key].push_back(exact(Point{from, to}));
  }
  json["widest_bracket"] = exact(sweep.widest_bracket);
  return text(json);
}

std::string with_notes(std::string summary, const std::vector<std::string>& notes) {
  summary.resize(summary.rfind('}'));
  Keys json;
  json["notes"] = notes;
  return summary + "," + text(json).substr(1);
}

}  // namespace disccover::detail
