disccover_layer(solvers BATCHED)
target_compile_options(disccover_solvers PRIVATE -fno-math-errno)
target_link_libraries(
  disccover_solvers
  PUBLIC disccover::verify disccover::search
  PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> PkgConfig::Cbc)
