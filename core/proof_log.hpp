#pragma once

#include <cstddef>
#include <cstdint>

namespace disccover {

/// Remembers which parts of a long proof have passed the checker, so that another run can skip
/// them. What it remembers is believed. Calls come one at a time, from any thread.
class ProofLog {
 public:
  virtual ~ProofLog() = default;
  /// `proof` is a fingerprint of the question and of how it was cut into parts.
  virtual bool has(std::uint64_t proof, std::size_t part) = 0;
  virtual void add(std::uint64_t proof, std::size_t part) = 0;
};

/// How hard to try for a proof that an answer is least.
struct ProofOptions {
  /// Search on until the time limit, or a large budget. Without it only cheap proofs are found.
  bool prove = false;
  ProofLog* log = nullptr;
  /// Of a long proof, check only every `shards`-th part, from the `shard`-th on.
  std::size_t shard = 1;
  std::size_t shards = 1;
};

}  // namespace disccover
