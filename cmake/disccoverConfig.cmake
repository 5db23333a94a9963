include(${CMAKE_CURRENT_LIST_DIR}/Linked.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Targets.cmake)
