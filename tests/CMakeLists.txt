find_package(doctest REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(disccover_tests ${sources})
disccover_configure(disccover_tests)
target_include_directories(disccover_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(disccover_tests PRIVATE disccover::verify doctest::doctest fmt::fmt)
# Test bodies are long and run once: optimising them costs more time than it saves.
target_compile_options(disccover_tests PRIVATE -O1)

include(${doctest_DIR}/doctest.cmake)
doctest_discover_tests(disccover_tests)
