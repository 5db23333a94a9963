#pragma once

#include <disccover/core/detail/types/adviser.hpp>
#include <disccover/search/detail/linkage/linkage.hpp>

namespace disccover::detail {

/// The convex programme of a type, started from its sketch. Its coordinates are those of the
/// polygon, less its first corner, over `unit`.
struct TypeLinkage {
  Linkage linkage;
  Real unit;

  TypeLinkage(const TypeQuestion& question, const PartialType& type, const Sketch& sketch);
};

}  // namespace disccover::detail
