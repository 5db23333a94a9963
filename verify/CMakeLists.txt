disccover_layer(verify)
target_link_libraries(disccover_verify PUBLIC disccover::core PRIVATE $<BUILD_INTERFACE:CGAL::CGAL> disccover::geographic)
