add_executable(disccover_fuzz fuzz.cpp)
target_link_libraries(disccover_fuzz PRIVATE disccover::io disccover::verify)
target_link_options(disccover_fuzz PRIVATE -fsanitize=fuzzer)
