#include <fmt/format.h>
#include <fmt/ranges.h>

#include <disccover/algebra/text.hpp>
#include <disccover/io/detail/cells.hpp>
#include <disccover/io/detail/point_weights.hpp>

namespace disccover::detail {

std::size_t weight_property(const Fields& names, const ReadOptions& options) {
  const std::string& asked = options.weight_column;
  if (const auto same = std::ranges::find(names, asked); same != names.end())
    return same - names.begin();
  std::vector<std::string> shown;
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (lower_case(names[k]) == lower_case(asked)) return k;
    shown.push_back("'" + excerpt(names[k], 24) + "'");
  }
  throw InputError(fmt::format(
      "there is no property '{}', which --weight-column names; there are {}", excerpt(asked),
      shown.empty() ? "none" : excerpt(fmt::format("{}", fmt::join(shown, ", ")), 400)));
}

Real parse_weight(std::string_view plain, std::string_view written) {
  const auto refusal = [&](const char* cause) {
    return InputError(fmt::format("the weight '{}' {}", excerpt(written), cause));
  };
  plain = trimmed(plain);
  if (plain.empty()) throw InputError("the weight is missing");
  if (is_missing(plain)) throw refusal("is missing");
  // Accounts write a negative number so.
  if (plain.starts_with('(') && plain.ends_with(')') &&
      plain.find_first_not_of("0123456789.", 1) == plain.size() - 1)
    throw refusal("has brackets, which may stand for a minus sign");
  Real weight = located([&] { return fmt::format("the weight '{}'", excerpt(written)); },
                        [&] { return parse_number(plain); });
  if (!weight.is_rational()) throw refusal("is not rational");
  if (weight < 0) throw refusal("is negative");
  return weight;
}

void add_weight(const Real& weight, Geometry& geometry) {
  PointTable& table = geometry.table;
  if (table.points.size() > table.weights.size() + 1) ++geometry.shared_weights;
  table.weights.resize(table.points.size(), weight);
}

void check_weights(const Geometry& geometry, const ReadOptions& options, Wanted wanted) {
  const PointTable& table = geometry.table;
  if (table.weights.empty() && !table.points.empty() && has_weights(options, wanted))
    throw InputError(
        "this input has no columns or properties, so it has no weights for --weight-column");
  if (!table.weights.empty() && table.weights.size() != table.points.size())
    throw InputError(fmt::format("there are {} weights for {} points", table.weights.size(),
                                 table.points.size()));
  if (geometry.shared_weights > 0)
    note(options, fmt::format("{} feature(s) have several points, and each point takes its "
                              "feature's whole weight",
                              geometry.shared_weights));
}

}  // namespace disccover::detail
