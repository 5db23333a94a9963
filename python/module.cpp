// The compiled half of the Python package. Exact numbers cross as text, and results as the JSON
// that the command line prints. disccover/_core.pyi lists what is here.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <disccover/algebra/detail/meter.hpp>
#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/checking.hpp>
#include <disccover/commands/detail/covering.hpp>
#include <disccover/commands/detail/point_lists.hpp>
#include <disccover/commands/detail/summary.hpp>
#include <disccover/core/detail/limits.hpp>
#include <disccover/core/detail/point_access.hpp>
#include <disccover/experiments/detail/grid_picture.hpp>
#include <disccover/geodesy/detail/demand.hpp>
#include <disccover/io/certificate.hpp>
#include <disccover/io/detail/pictures.hpp>
#include <disccover/io/detail/save_drawing.hpp>
#include <disccover/io/file.hpp>
#include <disccover/io/save.hpp>
#include <disccover/solvers/detail/certify.hpp>
#include <disccover/solvers/detail/request.hpp>
#include <disccover/solvers/points/points.hpp>

#include "calls.hpp"
#include "command.hpp"
#include "complex.hpp"
#include "job.hpp"
#include "sweeps.hpp"

namespace py = pybind11;

namespace disccover {
namespace {

using detail::summary;
using Text = const std::string&;
using Released = py::call_guard<python::WithoutGil>;
using Answer = std::pair<std::string, Certificate>;

using detail::Command;
using python::Job;

Answer answer(Job& job, const Command& command, detail::FoundCover found) {
  job.crs = found.scene.crs;
  Cover& cover = found.cover;
  write_assignment(command, found.scene.points, cover);
  write_uncovered(command, found.scene.points, cover.uncovered, cover.certificate.ground);
  return {detail::with_notes(summary(cover), cover.notes), std::move(cover.certificate)};
}
Answer answer(GridAnswer found) { return {summary(found), std::move(found.certificate)}; }

using Witness = std::optional<std::array<std::string, 2>>;

SaveOptions saving(const Witness& witness, bool holds = true, bool circles = false, Text crs = {},
                   bool show_type = false) {
  SaveOptions options = {circles, {}, crs, show_type, holds};
  if (witness) options.witness = {parse_number((*witness)[0]), parse_number((*witness)[1])};
  return options;
}

py::array_t<double> to_array(const Certificate& certificate) {
  py::array_t<double> array({certificate.discs.size(), std::size_t{3}});
  double* next = array.mutable_data();
  for (std::size_t k = 0; k < certificate.discs.size(); ++k) {
    const Disc disc = certificate.discs[k];
    for (const Real* x : {&disc.centre.x, &disc.centre.y, &disc.radius}) *next++ = to_double(*x);
  }
  return array;
}

void bind_values(py::module_& m) {
  const auto input_error = py::register_exception<InputError>(m, "InputError", PyExc_ValueError);
  py::register_exception<LimitError>(m, "LimitError", input_error);
  py::register_exception<detail::OptionError>(
      m, "OptionError", py::make_tuple(input_error, py::handle(PyExc_TypeError)));
  m.def("canonical", [](Text x) { return to_string(parse_number(x)); });
  m.def("to_float", [](Text x) { return to_double(parse_number(x)); });
  m.def("compare",
        [](Text a, Text b) { return detail::compare(parse_number(a), parse_number(b)); });
  m.def("minimal_polynomial", [](Text x) {
    std::vector<std::string> result;
    for (const Integer& c : minimal_polynomial(parse_number(x))) result.push_back(c.get_str());
    return result;
  });
  m.def("planar_radius", [](const Command& command) { return to_string(planar_radius(command)); });
  py::class_<Job>(m, "Job")
      .def(py::init<std::optional<double>, std::uint64_t, int>())
      .def("cancel", [](Job& job) { job.cancelled.value = true; })
      .def_readonly("crs", &Job::crs)
      .def_readonly("notes", &Job::notes);
  py::class_<Region>(m, "Region").def(py::init([](Job& job, const Command& command) {
    const python::WithoutGil released;
    return read_scene(command, job.front()).region;
  }));
  py::class_<Certificate>(m, "Certificate")
      .def("array", to_array)
      .def("disc",
           [](const Certificate& c, std::size_t k) {
             if (k >= c.discs.size()) throw py::index_error();
             const Disc disc = c.discs[k];
             return std::array{to_string(disc.centre.x), to_string(disc.centre.y),
                               to_string(disc.radius)};
           })
      .def(
          "assignment",
          [](const Certificate& c) {
            Cover cover;
            cover.certificate = c;
            cover.radius = c.discs.common_radius();
            std::vector<std::optional<std::size_t>> discs;
            for (const std::size_t k : assignment(cover))
              discs.push_back(k == kUncovered ? std::nullopt : std::optional(k));
            return discs;
          },
          Released())
      .def(
          "uncovered",
          [](const Certificate& c) {
            if (!std::holds_alternative<PointSet>(c.input))
              throw InputError("only a point set has a list of uncovered points");
            return detail::unserved_points(c);
          },
          Released())
      .def(
          "render",
          [](const Certificate& c, Text format, bool holds, const Witness& witness) {
            return render(c, format, saving(witness, holds)).text;
          },
          Released())
      .def(
          "save",
          [](const Certificate& c, Text path, bool circles, bool show_type, Text crs, bool holds,
             const Witness& witness) {
            if (!detail::may_save(path, holds))
              throw InputError("discs that fail the check are saved only as a drawing");
            std::vector<std::string> notes =
                detail::save_with_notes(c, path, saving(witness, holds, circles, crs, show_type));
            if (circles && !detail::takes_circles(path))
              notes.emplace_back("circles has no effect, except on .geojson, .kml and .gpkg");
            if (show_type && !detail::is_drawing(path))
              notes.emplace_back("show_type has no effect, except on .svg and .tex");
            return notes;
          },
          Released())
      .def(py::pickle([](const Certificate& c) { return to_json(c); },
                      [](Text text) { return parse_certificate(text); }));
  m.def("read_text", read_text, Released());
  m.def("write_text", write_text, Released());
  m.def("check_writable", check_writable);
}

void bind_solvers(py::module_& m) {
  m.def(
      "find_cover",
      [](Job& job, const Command& command) {
        return answer(job, command, find_cover(command, job.front()));
      },
      Released());
  m.def(
      "find_cover_inside",
      [](Job& job, const Command& command) {
        return answer(job, command, find_cover_inside(command, job.front()));
      },
      Released());
  m.def("check_beside_certificate",
        [](Job& job, const Command& command) { check_beside_certificate(command, job.front()); });
  m.def(
      "verify",
      [](const Job& job, const Certificate& c, const std::string& proof_file) {
        return summary(c, detail::check_certificate(c, proof_file, job.options()));
      },
      Released());
  m.def(
      "verify_text",
      [](const Job& job, Text text, Text place, Text proof_file) {
        auto [certificate, verdict] =
            detail::check_certificate_text(text, place, proof_file, job.options());
        std::string keys = summary(certificate, verdict);
        return Answer(std::move(keys), std::move(certificate));
      },
      Released());
  m.def(
      "write_uncovered",
      [](const Command& command, const Certificate& c) {
        const auto* points = std::get_if<PointSet>(&c.input);
        if (points == nullptr) throw InputError("uncovered needs a certificate of a point set");
        write_uncovered(command, {*points, {}, {}, {}, {}}, detail::unserved_points(c), c.ground);
      },
      Released());
  m.def(
      "cover_of",
      [](const Certificate& c) { return detail::with_notes(summary(detail::cover_of(c)), {}); },
      Released());
  m.def(
      "save_grid_drawing",
      [](const Job& job, const std::optional<std::string>& r, const Witness& centre, Text name,
         Text path) {
        const Gram lattice = parse_lattice(name);
        detail::save_drawing(
            r ? detail::draw_grid(lattice, parse_number(*r), saving(centre).witness.value(),
                                  job.options())
              : detail::draw_thresholds(grid_thresholds(lattice, job.options()).thresholds,
                                        "Grid discs needed: " + name),
            path);
      },
      Released());
  m.def(
      "check_discs",
      [](Job& job, const Command& command) {
        const auto [scene, check] = check_discs(command, job.front());
        job.crs = scene.crs;
        write_uncovered(command, scene.points, check.check.uncovered, check.certificate.ground);
        return Answer(summary(check), check.certificate);
      },
      Released());
  m.def(
      "bounds",
      [](const Job& job, const Region& region, Text r) {
        return summary(bounds(region, parse_number(r), job.options()));
      },
      Released());
  m.def(
      "arrangement",
      [](const Job& job, const Region& region, Text r, const std::optional<std::string>& t) {
        const auto both = [](const auto& result) {
          const detail::Drawing drawing = detail::draw(result);
          return std::tuple(summary(result, true), to_svg(drawing), to_tikz(drawing));
        };
        if (!t) return both(arrangement(region, parse_number(r), job.options()));
        const detail::Deadline deadline(job.time_limit, &job.cancelled.value);
        return both(slice(region, parse_number(r), parse_number(*t)));
      },
      Released());
  python::bind_complex(m);
  m.def("half_tangent",
        [](Text degrees) { return to_string(half_tangent_of_degrees(parse_number(degrees))); });
  m.def(
      "grid",
      [](const Job& job, const std::optional<std::string>& r, Text lattice) {
        return answer(r ? grid(parse_number(*r), parse_lattice(lattice), job.options())
                        : grid_thresholds(parse_lattice(lattice), job.options()));
      },
      Released());
  m.def(
      "grid_discs",
      [](Text r, Text x, Text y, Text lattice) {
        return summary(
            grid_discs(parse_number(r), {parse_number(x), parse_number(y)}, parse_lattice(lattice)),
            std::nullopt);
      },
      Released());
  m.def(
      "grid_rho_squared",
      [](Text x, Text y, const std::vector<std::pair<int, int>>& pairs, Text lattice) {
        std::vector<LatticeIndex> set;
        set.reserve(pairs.size());
        for (const auto& [i, j] : pairs) set.push_back({i, j});
        return summary(
            set, grid_rho_squared({parse_number(x), parse_number(y)}, set, parse_lattice(lattice)));
      },
      Released());
  m.def("experiments", [] { return summary(experiments()); });
  m.def(
      "reproduce",
      [](const Job& job, const std::vector<std::string>& names, Text folder) {
        return summary(reproduce(names, folder, job.options()));
      },
      Released());
}

}  // namespace
}  // namespace disccover

PYBIND11_MODULE(_core, m) {
  disccover::python::prepare_for_exit();
  py::dtype::of<double>();  // Loads NumPy's API, which runs Python code, before any call needs it.
  m.attr("version") = DISCCOVER_VERSION;
  disccover::python::bind_command(m);
  disccover::bind_values(m);
  disccover::bind_solvers(m);
  disccover::python::bind_sweeps(m);
}
