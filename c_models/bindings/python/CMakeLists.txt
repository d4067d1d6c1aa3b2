# The shared library inside the Python package. pyproject.toml runs this.
cmake_minimum_required(VERSION 3.18)
project(glassbench-python LANGUAGES C)

add_subdirectory(../.. models EXCLUDE_FROM_ALL)

# Every object of the library, since only Python calls most of them.
add_library(glassbench-python MODULE tap.c ../../writers/picture_compare.c
  $<TARGET_OBJECTS:glassbench>)
target_include_directories(glassbench-python PRIVATE ../.. ../../include)
target_link_libraries(glassbench-python PRIVATE m)
set_target_properties(glassbench-python PROPERTIES
  C_STANDARD 11 C_VISIBILITY_PRESET hidden OUTPUT_NAME glassbench SUFFIX .so)
install(TARGETS glassbench-python DESTINATION glassbench)
