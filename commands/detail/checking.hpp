// The command `verify`.
#pragma once

#include <disccover/commands/detail/scene.hpp>
#include <disccover/verify/certificate.hpp>
#include <disccover/verify/discs.hpp>

namespace disccover::detail {

/// A certificate says all about itself. This refuses any other input beside it, and gives a note
/// for each option of reading.
void check_beside_certificate(const Command& command, const Front& front);

/// With `proof_file`, also exports the proofs by types: to standard output for "-", and otherwise
/// to a file, which is written only if the certificate holds.
Verdict check_certificate(const Certificate& certificate, const std::string& proof_file,
                          const Options& options);

struct CheckedCertificate {
  Certificate certificate;  ///< Empty for that of a continuous sweep.
  Verdict verdict;
};

/// The same for a file's text, which may also be a continuous sweep's. Errors name the `place`.
CheckedCertificate check_certificate_text(const std::string& text, const std::string& place,
                                          const std::string& proof_file, const Options& options);

struct CheckedDiscs {
  Scene scene;
  DiscsCheck result;
};

/// Anyone's discs, against a region or points.
CheckedDiscs check_discs(const Command& command, const Front& front);

}  // namespace disccover::detail
