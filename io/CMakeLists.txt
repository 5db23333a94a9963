disccover_layer(io)
target_link_libraries(
  disccover_io
  PUBLIC disccover::core
  PRIVATE disccover::geographic $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
