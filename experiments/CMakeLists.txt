disccover_layer(experiments EXCLUDE benchmarks)
target_link_libraries(
  disccover_experiments
  PUBLIC disccover::solvers disccover::io
  PRIVATE nlohmann_json::nlohmann_json)
