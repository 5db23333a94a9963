#pragma once

#include <string>

#include <disccover/core/certificate.hpp>

namespace disccover::detail {

/// One HTML page that shows the input and the discs, with pan and zoom, and loads nothing.
std::string to_html(const Certificate& certificate, const std::optional<Point>& uncovered);

}  // namespace disccover::detail
