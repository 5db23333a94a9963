disccover_layer(geodesy)
target_link_libraries(disccover_geodesy PUBLIC disccover::core PRIVATE disccover::geographic)
