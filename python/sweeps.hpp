// The compiled half of disccover/_sweep.py.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <disccover/algebra/text.hpp>
#include <disccover/commands/detail/summary.hpp>
#include <disccover/experiments/detail/sweep/run.hpp>

#include "job.hpp"

namespace disccover::python {

/// From the keywords of `_sweep.py`, in which exact numbers are text.
inline Sweep question_of(const pybind11::dict& keys) {
  using Texts = std::vector<std::string>;
  return {.family = keys["family"].cast<std::string>(),
          .claim = keys["claim"].cast<std::string>(),
          .radius = parse_number(keys["radius"].cast<std::string>()),
          .count = keys["count"].cast<std::size_t>(),
          .tiles = keys["tiles"].cast<Texts>(),
          .discs = keys["discs"].cast<std::size_t>(),
          .inputs = keys["inputs"].cast<Texts>(),
          .points = keys["points"].cast<bool>(),
          .prove = keys["prove"].cast<bool>(),
          .continuous = keys["continuous"].cast<bool>(),
          .tolerance = parse_number(keys["tolerance"].cast<std::string>())};
}

/// The keys, and then the text of each kind of file.
inline std::pair<std::string, std::map<std::string, std::string>> answer_of(const SweepSummary& s) {
  return {detail::with_notes(detail::summary(s), s.notes),
          {{"svg", s.plot}, {"csv", s.csv}, {"tex", s.tex}, {"json", s.certificate}}};
}

inline void bind_sweeps(pybind11::module_& m) {
  namespace py = pybind11;
  using detail::SweepRun;
  using Text = const std::string&;
  const py::call_guard<WithoutGil> released;
  py::class_<Sweep>(m, "Sweep").def(py::init(&question_of));
  py::class_<SweepRun>(m, "SweepRun")
      .def(py::init([](const Job& job, const Sweep& question, Text function, Text output,
                       std::pair<std::size_t, std::size_t> shard,
                       std::optional<double> case_time_limit) {
             auto options = job.options<SweepOptions>();
             options.output = output;
             std::tie(options.shard, options.shards) = shard;
             options.case_time_limit = case_time_limit;
             return std::make_unique<SweepRun>(question, options, function);
           }),
           py::keep_alive<1, 2>())
      .def(
          "run",
          [](const SweepRun& run) { return answer_of(sweep(run.log.question, run.options)); },
          released)
      .def("open", &SweepRun::open)
      .def("has_points", [](const SweepRun& run) { return run.family.has_points(); })
      .def("member",
           [](const SweepRun& run, std::size_t index) {
             const auto [input, parameters] = run.family[index];
             std::vector<std::string> texts;
             texts.reserve(parameters.size());
             for (const Real& value : parameters) texts.push_back(to_string(value));
             return std::pair(input, texts);
           })
      .def("add", [](SweepRun& run, Text line) { run.add(detail::parse_case(line)); })
      .def("conclude",
           [](SweepRun& run, py::handle function) {
             WithoutGil unlocked;
             const detail::Judge judge = [&](Text input) { return unlocked.ask(function, input); };
             return answer_of(run.conclude(function.is_none() ? nullptr : judge));
           })
      .def("close", [](SweepRun& run) { run.log.release(); });
  m.def(
      "run_case",
      [](const Job& job, const Sweep& question, std::size_t index, Text input,
         const std::vector<std::string>& parameters) {
        auto options = job.options<SweepOptions>();
        options.case_time_limit = job.time_limit;
        detail::Member member = {input};
        for (Text value : parameters) member.parameters.push_back(parse_number(value));
        return to_line(run_case(question, index, member, question.points, options));
      },
      released);
  m.def(
      "merge_sweeps",
      [](const std::vector<std::string>& inputs, Text output) {
        return answer_of(merge_sweeps(inputs, output));
      },
      released);
}

}  // namespace disccover::python
