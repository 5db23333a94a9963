find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# build/python is then a folder to put on PYTHONPATH.
set(package ${CMAKE_CURRENT_BINARY_DIR}/disccover)
pybind11_add_module(disccover_python NO_EXTRAS calls.cpp module.cpp)
set_target_properties(disccover_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(disccover_python PRIVATE disccover::disccover)
target_compile_options(disccover_python PRIVATE -O1)
target_compile_definitions(disccover_python PRIVATE DISCCOVER_VERSION="${PROJECT_VERSION}")
disccover_configure(disccover_python)

file(GLOB files CONFIGURE_DEPENDS disccover/*.py disccover/*.pyi disccover/py.typed)
foreach(file IN LISTS files)
  cmake_path(GET file FILENAME name)
  configure_file(${file} ${package}/${name} COPYONLY)
endforeach()
