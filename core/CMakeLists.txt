disccover_layer(core)
target_link_libraries(disccover_core PUBLIC disccover::algebra)
