#pragma once

#include <disccover/io/detail/json.hpp>
#include <disccover/io/detail/source.hpp>

namespace disccover::detail {

/// A list of records, or an object that has one such list.
Geometry parse_json_records(const Json& root, const ReadOptions& options, Wanted wanted);

}  // namespace disccover::detail
