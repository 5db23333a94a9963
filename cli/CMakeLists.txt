add_executable(disccover_cli main.cpp arguments.cpp session.cpp covering.cpp geometry.cpp
                             studies.cpp verifying.cpp watchdog.cpp)
set_target_properties(disccover_cli PROPERTIES OUTPUT_NAME disccover RUNTIME_OUTPUT_DIRECTORY
                                                                     ${PROJECT_BINARY_DIR})
target_compile_definitions(disccover_cli PRIVATE DISCCOVER_VERSION="${PROJECT_VERSION}")
target_include_directories(disccover_cli PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(disccover_cli PRIVATE disccover::disccover CLI11::CLI11 fmt::fmt Threads::Threads)
# Parsing runs once, and optimising CLI11 takes half a minute.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
disccover_configure(disccover_cli)
