#pragma once

#include <doctest/doctest.h>

#include <disccover/geodesy/detail/ellipsoid.hpp>

namespace disccover::test {

/// Runs the calling test twice: on the ground, and on the sky.
inline detail::Body either_body() {
  detail::Body body = detail::Body::earth();
  SUBCASE("on the ground") {}
  SUBCASE("on the sky") { body = detail::Body::sky(); }
  return body;
}

}  // namespace disccover::test
