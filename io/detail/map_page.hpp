#pragma once

#include <string>

#include <disccover/io/detail/pictures.hpp>

namespace disccover::detail {

/// One HTML page that shows the input, the discs and what is proved, with pan and zoom, and loads
/// nothing.
std::string to_html(const Certificate& certificate, const CoverView& view);

}  // namespace disccover::detail
