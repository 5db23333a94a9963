find_package(doctest REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

file(GLOB sources CONFIGURE_DEPENDS main.cpp */*_test.cpp)
add_executable(disccover_tests ${sources})
disccover_configure(disccover_tests)
target_include_directories(disccover_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(disccover_tests PRIVATE DISCCOVER_SOURCE="${PROJECT_SOURCE_DIR}")
target_link_libraries(disccover_tests PRIVATE disccover::experiments disccover_rivals
                                              disccover::geographic doctest::doctest fmt::fmt)
# Test bodies are long and run once: optimising them costs more time than it saves.
target_compile_options(disccover_tests PRIVATE -O0)

include(${doctest_DIR}/doctest.cmake)
doctest_discover_tests(disccover_tests)
