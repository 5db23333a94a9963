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

# Compiles the files of each folder together, since parsing the same headers again and again would
# be half of the first build. A file's batch depends on its folder alone.
function(disccover_batch target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    get_filename_component(folder ./${source} DIRECTORY)
    string(MAKE_C_IDENTIFIER ${folder} folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC takes a batched file for a header.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
  if(PROJECT_IS_TOP_LEVEL)
    # Not built: it gives editors a command for each file alone.
    add_library(${target}_files OBJECT EXCLUDE_FROM_ALL ${ARGN})
    target_compile_features(${target}_files PRIVATE cxx_std_20)
    target_compile_options(${target}_files PRIVATE $<TARGET_PROPERTY:${target},COMPILE_OPTIONS>)
    target_link_libraries(${target}_files PRIVATE ${target}
                                                  $<GENEX_EVAL:$<TARGET_PROPERTY:${target},LINK_LIBRARIES>>)
  endif()
endfunction()

# Gives the layer's HTML, CSS and JavaScript files to its C++, in <disccover/name/embedded.hpp>. The
# text of map.js is then embedded::map_js.
function(disccover_embed name)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS *.html *.css *.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(constants "")
  foreach(file IN LISTS files)
    get_filename_component(constant ${file} NAME)
    string(MAKE_C_IDENTIFIER ${constant} constant)
    file(READ ${file} text)
    string(APPEND constants "inline constexpr std::string_view ${constant} = R\"file(${text})file\";\n")
  endforeach()
  set(root ${PROJECT_BINARY_DIR}/embedded)
  file(CONFIGURE OUTPUT ${root}/disccover/${name}/embedded.hpp @ONLY CONTENT
       "#pragma once\n#include <string_view>\nnamespace disccover::detail::embedded {\n@constants@}\n")
  add_library(disccover_${name}_embedded INTERFACE)
  target_include_directories(disccover_${name}_embedded SYSTEM INTERFACE ${root})
  target_link_libraries(disccover_${name} PRIVATE $<BUILD_INTERFACE:disccover_${name}_embedded>)
endfunction()

# Makes the current folder the library disccover::<name>. Its headers are reachable as
# <disccover/name/...> only by targets that link it, so a forbidden dependency does not build.
function(disccover_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer BATCHED EXCLUDE "")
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
  if(layer_BATCHED)
    disccover_batch(disccover_${name} ${sources})
  endif()
endfunction()
