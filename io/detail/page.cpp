#include <cmath>

#include <fmt/format.h>

#include <disccover/algebra/error.hpp>
#include <disccover/io/detail/json.hpp>
#include <disccover/io/detail/page.hpp>
#include <disccover/io/embedded.hpp>

namespace disccover::detail {

void PageData::add(double x) {
  if (!std::isfinite(x)) throw LimitError("a coordinate is too large to draw");
  fmt::format_to(std::back_inserter(text_), "{},", x);
}

void PageData::sentence(std::string_view key, std::string_view text) {
  fmt::format_to(std::back_inserter(text_), "{}:{},\n", key, json_string(text));
}

std::string filled(std::string_view markup, std::string_view slot, std::string_view content) {
  std::string result(markup);
  const std::string mark = fmt::format("/* {} */", slot);
  return result.replace(result.find(mark), mark.size(), fmt::format("\n{}", content));
}

std::string page(const Viewer& viewer, const PageData& data) {
  return filled(
      filled(viewer.markup, "style", fmt::format("{}{}", embedded::page_css, viewer.style)),
      "script",
      fmt::format("const data = {{{}}};\n{}{}", data.text(), embedded::view_js, viewer.script));
}

}  // namespace disccover::detail
