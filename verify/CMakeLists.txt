# The verifier can include only what it trusts. It links to search/ for one function, whose advice
# it checks, and gets none of that layer's headers.
disccover_layer(verify)
target_compile_options(disccover_verify PRIVATE -fno-math-errno)
target_link_libraries(
  disccover_verify
  PUBLIC disccover::geodesy
  PRIVATE $<BUILD_INTERFACE:CGAL::CGAL> Threads::Threads
  INTERFACE $<LINK_ONLY:disccover::search>)
