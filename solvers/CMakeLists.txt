disccover_layer(solvers)
target_link_libraries(
  disccover_solvers
  PUBLIC disccover::verify
  PRIVATE Boost::headers Eigen3::Eigen PkgConfig::Cbc disccover::mpfr)
