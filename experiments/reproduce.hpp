// The four papers' results, regenerated.
#pragma once

#include <string>
#include <vector>

#include <disccover/core/options.hpp>

namespace disccover {

struct Experiment {
  std::string name;
  std::string paper;
  std::string title;
};

struct Finding {
  std::string experiment;
  std::string claim;
  std::string printed;
  std::string computed;
  /// `confirmed`; `corrected`, for a known slip in the paper; `new`, where the paper is silent; or
  /// `failed`, where the result is not the one expected.
  std::string verdict;
};

std::vector<Experiment> experiments();

/// Runs the experiments named, or all. Writes their tables, plots and certificates into the folder,
/// which it creates, and gathers them in `report.html` there.
std::vector<Finding> reproduce(const std::vector<std::string>& names, const std::string& folder,
                               const Options& options = {});

}  // namespace disccover
