// A range certificate as a file, specified in docs/range-certificate.md.
#pragma once

#include <disccover/core/detail/range_certificate.hpp>

namespace disccover::detail {

std::string range_to_json(const RangeCertificate& certificate);

/// Whether the text names this format, and not that of an ordinary certificate.
bool is_range_certificate(std::string_view text);
/// Throws `InputError` for anything that the format does not define. It checks no claim.
RangeCertificate parse_range_certificate(std::string_view text);

}  // namespace disccover::detail
