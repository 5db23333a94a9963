disccover_layer(search)
target_link_libraries(disccover_search PUBLIC disccover::core PRIVATE TBB::tbb)
