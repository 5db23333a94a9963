disccover_layer(search BATCHED)
target_compile_options(disccover_search PRIVATE -fno-math-errno)
target_link_libraries(
  disccover_search
  PUBLIC disccover::core
  PRIVATE TBB::tbb $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen> disccover::mpfr)
