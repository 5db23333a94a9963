# The layers linked here are all that the verifier can include, and so all that it trusts.
disccover_layer(verify)
target_link_libraries(disccover_verify PUBLIC disccover::geodesy PRIVATE $<BUILD_INTERFACE:CGAL::CGAL>)
