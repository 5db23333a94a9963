# Warnings and floating-point settings for one of the project's own targets.
function(disccover_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without contraction, the searches take the same steps on every processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                                           $<$<BOOL:${DISCCOVER_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # False alarms inside std::string: GCC bug 105329.
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
endfunction()

# Makes the current folder the library disccover::<name>. Its headers are reachable as
# <disccover/name/...> only by targets that link it, so a forbidden dependency does not build.
function(disccover_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" EXCLUDE "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(layer_EXCLUDE)
    list(FILTER sources EXCLUDE REGEX "^${layer_EXCLUDE}")
  endif()
  add_library(disccover_${name} STATIC ${sources})
  add_library(disccover::${name} ALIAS disccover_${name})
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/disccover)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/disccover/${name} SYMBOLIC)
  target_include_directories(disccover_${name} PUBLIC $<BUILD_INTERFACE:${root}>)
  set_target_properties(disccover_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_NAME ${name})
  target_compile_options(disccover_${name} PRIVATE -fno-semantic-interposition)
  target_link_libraries(disccover_${name} PRIVATE fmt::fmt)
  disccover_configure(disccover_${name})
endfunction()
