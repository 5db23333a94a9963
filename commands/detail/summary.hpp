// The one place that turns a result into keys: `--json` prints these, and Python's results are made
// from them. docs/commands.md lists the keys.
#pragma once

#include <disccover/experiments/reproduce.hpp>
#include <disccover/experiments/sweep.hpp>
#include <disccover/search/arrangement.hpp>
#include <disccover/solvers/bounds/bounds.hpp>
#include <disccover/solvers/grid/grid.hpp>
#include <disccover/solvers/result.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover::detail {

/// The box around a region or points, for reading.
std::optional<Box<double>> extent_of(const Certificate::Input& input);

/// A summary with the key `notes` added.
std::string with_notes(std::string summary, const std::vector<std::string>& notes);

std::string summary(const Cover& cover);
/// For a continuous sweep's verdict, the certificate is an empty one.
std::string summary(const Certificate& certificate, const Verdict& verdict);
std::string summary(const DiscsCheck& check);
std::string summary(const Bounds& bounds);
/// With `whole`, also every vertex, edge and face, or every critical angle.
std::string summary(const Slice& slice, bool whole);
std::string summary(const Arrangement& arrangement, bool whole);
std::string summary(const GridAnswer& answer);
std::string summary(const std::optional<std::vector<LatticeIndex>>& set,
                    const std::optional<Real>& rho_squared);
std::string summary(const std::vector<Experiment>& experiments);
std::string summary(const std::vector<Finding>& findings);
std::string summary(const SweepSummary& sweep);

}  // namespace disccover::detail
