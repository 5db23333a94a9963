#include <algorithm>

#include <disccover/experiments/detail/sweep/family.hpp>
#include <disccover/experiments/detail/sweep/template.hpp>
#include <disccover/io/detail/source.hpp>
#include <disccover/verify/detail/ranges/claim.hpp>

namespace disccover::detail {
namespace {

// The length of the word at the start: a term in braces, or up to a separator outside its brackets.
std::size_t word_length(std::string_view text) {
  if (text.starts_with('{')) {
    if (text.find('}') == std::string_view::npos) throw InputError("the template lacks a '}'");
    return text.find('}') + 1;
  }
  std::size_t length = 0;
  for (int depth = 0; length < text.size(); ++length) {
    const char c = text[length];
    if (depth == 0 && std::string_view(" \t\n,)").find(c) != std::string_view::npos) break;
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
  }
  return length;
}

Real value_of(const std::string& term, const std::vector<Band>& parameters, int end) {
  const std::optional<Band> band = evaluate_term(term, [&](const std::string& name) {
    const std::optional<std::size_t> place = parameter_named(name, parameters.size());
    if (!place) throw InputError("'" + excerpt(name) + "' is not among the parameters");
    return std::optional(parameters[*place]);
  });
  if (!band) throw InputError("it is undefined");
  if (band->rest.lower != band->rest.upper)
    throw InputError(
        "it must have an exact value, and with --continuous be linear in the parameter");
  return band->at_end(end).lower;
}

}  // namespace

std::string filled_template(const std::string& text, const std::vector<Band>& parameters, int end) {
  std::string out;
  for (std::string_view rest = text; !rest.empty();) {
    const auto letters = static_cast<std::size_t>(
        std::ranges::find_if(rest, [](char c) { return std::isalpha(c & 0x7F) == 0; }) -
        rest.begin());
    const bool is_keyword = letters > 5 || (letters > 0 && std::isupper(rest[0] & 0x7F) != 0);
    const bool is_term = !is_keyword && rest[0] != '(' && word_length(rest) > 0;
    const std::string word(rest.substr(0, is_term ? word_length(rest) : is_keyword ? letters : 1));
    rest.remove_prefix(word.size());
    out +=
        !is_term || word.find("root(") != std::string::npos
            ? word
            : located([&] { return "the template's term '" + excerpt(word) + "'"; },
                      [&] {
                        const bool has_braces = word[0] == '{';
                        return written({value_of(
                            has_braces ? word.substr(1, word.size() - 2) : word, parameters, end)});
                      });
  }
  return out;
}

Ends<std::vector<Polygon>> polygons_of_template(const std::string& text,
                                                const std::vector<Band>& parameters) {
  if (lower_case(text).find("curve") != std::string::npos ||
      lower_case(text).find("circular") != std::string::npos)
    throw InputError("--continuous takes a template with straight edges only");
  Ends<std::vector<Polygon>> ends;
  for (const int end : {0, 1}) {
    ends[end] = parse_wkt(filled_template(text, parameters, end)).polygons;
    for (Polygon& part : ends[end]) {
      for (Ring& ring : part.rings) {
        if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
      }
    }
  }
  // Both ends turn together, so that a vertex stays the same vertex.
  for (std::size_t part = 0; part < ends[0].size(); ++part) {
    for (std::size_t k = 0; k < ends[0][part].rings.size(); ++k) {
      if ((signed_area(ends[0][part].rings[k]) < 0) == (k > 0)) continue;
      for (std::vector<Polygon>& parts : ends) std::ranges::reverse(parts[part].rings[k]);
    }
  }
  return ends;
}

}  // namespace disccover::detail
