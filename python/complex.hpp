// The compiled half of disccover/_complex.py.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/complex_summary.hpp>
#include <disccover/io/detail/complex_page.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/io/file.hpp>

#include "job.hpp"

namespace disccover::python {

inline void bind_complex(pybind11::module_& m) {
  using Text = const std::string&;
  const pybind11::call_guard<WithoutGil> released;
  pybind11::class_<CellComplex>(m, "CellComplex")
      .def(
          "summary", [](const CellComplex& c) { return detail::summary(c, std::nullopt); },
          released)
      .def(
          "svg", [](const CellComplex& c) { return to_svg(detail::draw(c.arrangement)); }, released)
      .def(
          "shift",
          [](const CellComplex& c, std::size_t vertex) {
            const Point shift = placement_of(c, vertex).shift;
            return std::pair(to_string(shift.x), to_string(shift.y));
          },
          released)
      .def(
          "locate",
          [](const CellComplex& c, Text x, Text y, Text t) {
            const auto found = locate(c, {{parse_number(x), parse_number(y)}, parse_number(t)});
            return found ? std::optional(std::tuple(found->dimension, found->index, found->depth))
                         : std::nullopt;
          },
          released)
      .def(
          "save",
          [](const CellComplex& c, const Job& job, Text path, bool as_page) {
            check_writable(path);
            write_text(path, as_page ? detail::to_html(c) : detail::summary(c, job.options()));
          },
          released);
  m.def(
      "cell_complex",
      [](const Job& job, const Region& region, Text r) {
        return cell_complex(region, parse_number(r), job.options());
      },
      released);
}

}  // namespace disccover::python
