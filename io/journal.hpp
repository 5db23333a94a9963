#pragma once

#include <set>
#include <string>
#include <utility>

#include <disccover/core/proof_log.hpp>

namespace disccover {

/// A `ProofLog` in a file, which gains a line as each part is closed. docs/proofs.md has the
/// format. Throws `InputError` for a file of another kind, or one that another run is writing.
class Journal : public ProofLog {
 public:
  /// Continues the file, or starts it.
  explicit Journal(std::string path);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal() override;

  /// Takes in another journal's parts, such as a shard's.
  void merge(const std::string& path);

  bool has(std::uint64_t proof, std::size_t part) override;
  void add(std::uint64_t proof, std::size_t part) override;

 private:
  void append(const std::string& text);

  std::string path_;
  int file_ = -1;
  std::set<std::pair<std::uint64_t, std::size_t>> closed_;
};

}  // namespace disccover
