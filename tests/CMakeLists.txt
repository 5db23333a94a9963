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

# The fuzzer's source is compiled here too, so that it cannot rot.
add_library(disccover_fuzz_source OBJECT fuzz/fuzz.cpp)
target_link_libraries(disccover_fuzz_source PRIVATE disccover::disccover)
disccover_configure(disccover_fuzz_source)

add_subdirectory(${PROJECT_SOURCE_DIR}/examples examples)
add_test(NAME "the C++ tutorial" COMMAND conjecture)

set(fronts cli points checker proofs maps page records build tex recheck report)
if(DISCCOVER_PYTHON)
  list(APPEND fronts combinations options ground sky demands frames complex python sweeps cluster threads docs)
endif()
foreach(front IN LISTS fronts)
  add_test(NAME ${front} COMMAND Python3::Interpreter -B -m pytest
                                 ${CMAKE_CURRENT_SOURCE_DIR}/front/test_${front}.py)
  set_tests_properties(
    ${front} PROPERTIES COST 30 ENVIRONMENT
                        "CXX=${CMAKE_CXX_COMPILER};DISCCOVER=$<TARGET_FILE:disccover_cli>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endforeach()
