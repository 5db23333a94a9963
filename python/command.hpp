// The compiled half of disccover/_inputs.py.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <disccover/algebra/error.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/command.hpp>
#include <disccover/core/detail/point_access.hpp>

#include "calls.hpp"

namespace disccover::python {

namespace py = pybind11;
using detail::Command;
using detail::Source;

inline Source in_memory(PointTable table) {
  return {.rows = std::make_shared<const PointTable>(std::move(table))};
}

inline Source from_array(
    const py::array_t<double, py::array::c_style | py::array::forcecast>& array) {
  const auto rows = array.unchecked<2>();
  PointTable table;
  for (py::ssize_t i = 0; i < rows.shape(0); ++i) {
    for (py::ssize_t k = 0; k < rows.shape(1); ++k) {
      if (!std::isfinite(rows(i, k)))
        throw InputError("row " + std::to_string(i + 1) + " is not finite");
    }
    table.points.push_back(detail::from_doubles({rows(i, 0), rows(i, 1)}));
    if (rows.shape(1) > 2) table.radii.push_back(Real::from_double(rows(i, 2)));
  }
  return in_memory(std::move(table));
}

inline Source from_rows(const std::vector<std::vector<std::string>>& rows) {
  PointTable table;
  for (const std::vector<std::string>& row : rows) {
    table.points.push_back({parse_number(row.at(0)), parse_number(row.at(1))});
    if (row.size() > 2) table.radii.push_back(parse_number(row[2]));
  }
  return in_memory(std::move(table));
}

inline void bind_command(py::module_& m) {
  py::class_<Source>(m, "Source")
      .def(py::init<std::string>())
      .def_static("from_array", from_array)
      .def_static("from_rows", from_rows, py::call_guard<WithoutGil>())
      .def_readwrite("columns", &Source::columns)
      .def_readwrite("layer", &Source::layer)
      .def_readwrite("encoding", &Source::encoding)
      .def_readwrite("ra_unit", &Source::ra_unit);
  py::class_<Command> command(m, "Command");
  for (const auto& [name, source] : detail::kSources) command.def_readwrite(name, source);
  command.def(py::init())
      .def_readwrite("columns", &Command::columns)
      .def_readwrite("layer", &Command::layer)
      .def_readwrite("edges", &Command::edges)
      .def_readwrite("encoding", &Command::encoding)
      .def_readwrite("crs", &Command::crs)
      .def_readwrite("repair", &Command::repair)
      .def_readwrite("ground", &Command::ground)
      .def_readwrite("sky", &Command::sky)
      .def_readwrite("ra_unit", &Command::ra_unit)
      .def_readwrite("radius", &Command::radius)
      .def_readwrite("count", &Command::count)
      .def_readwrite("share", &Command::share)
      .def_readwrite("weight_column", &Command::weight_column)
      .def_readwrite("weights", &Command::weights)
      .def_readwrite("times", &Command::times)
      .def_readwrite("capacity", &Command::capacity)
      .def_readwrite("centres_inside", &Command::centres_inside)
      .def_readwrite("method", &Command::method)
      .def_readwrite("tile", &Command::tile)
      .def_readwrite("lattice", &Command::lattice)
      .def_readwrite("digits", &Command::digits)
      .def_readwrite("shifts", &Command::shifts)
      .def_readwrite("alpha", &Command::alpha)
      .def_readwrite("id_column", &Command::id_column)
      .def_readwrite("assign", &Command::assign)
      .def_readwrite("uncovered", &Command::uncovered)
      .def_readwrite("polish", &Command::polish)
      .def_readwrite("exact", &Command::exact)
      .def_readwrite("prove", &Command::prove)
      .def_readwrite("journal", &Command::journal)
      .def_readwrite("merge", &Command::merge)
      .def_readwrite("shard", &Command::shard);
}

}  // namespace disccover::python
