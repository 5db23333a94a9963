cmake_minimum_required(VERSION 3.22)
project(conjecture CXX)

if(NOT TARGET disccover::disccover)
  find_package(disccover REQUIRED)
endif()

add_executable(conjecture conjecture.cpp)
target_link_libraries(conjecture PRIVATE disccover::disccover)
