disccover_layer(algebra)
target_link_libraries(
  disccover_algebra
  PUBLIC disccover::gmpxx disccover::gmp
  PRIVATE disccover::flint disccover::mpfi disccover::mpfr)
