// The maximal discs of an annulus, by the direction u in which each touches the outer circle.
//
// With K = outer + inner and h the hole's centre, the disc's centre is at distance
// ρ = (K² - |h|²)/(2(K - u·h)) along u, and its radius is outer - ρ.
#pragma once

#include <disccover/core/certificate.hpp>
#include <disccover/core/detail/arcs.hpp>

namespace disccover::detail {

inline Disc maximal_disc(const Annulus& annulus, const Point& u) {
  const Real k = annulus.outer + annulus.inner;
  const Real distance = (k * k - squared_length(annulus.hole)) / (2 * (k - dot(u, annulus.hole)));
  return {u * distance, annulus.outer - distance};
}

/// The directions whose disc holds q, which must be in the annulus: 2ρ(outer - u·q) <= outer² -
/// |q|².
template <class As, class T = NumberOf<As>>
Arc<T> holding_arc(As as, const Annulus& annulus, const Vec<T>& q) {
  const T outer = as(annulus.outer);
  const Vec<T> hole = as(annulus.hole);
  const T k = outer + as(annulus.inner);
  const T whole = k * k - squared_length(hole);
  const T room = outer * outer - squared_length(q);
  return {q * whole - hole * room, whole * outer - room * k};
}

template <class P>
bool contains(const Annulus& annulus, const P& p) {
  return filtered_sign([&](auto as) {
           return squared_length(as(p)) - as(annulus.outer) * as(annulus.outer);
         }) <= 0 &&
         filtered_sign([&](auto as) {
           return squared_length(as(p) - as(annulus.hole)) - as(annulus.inner) * as(annulus.inner);
         }) >= 0;
}

}  // namespace disccover::detail
