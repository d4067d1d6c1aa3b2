# The library for CMake projects: FetchContent with SOURCE_SUBDIR c_models, or add_subdirectory.
# It defines the same targets as the installed package: see docs/guides/cmake.md.
cmake_minimum_required(VERSION 3.18)
project(glassbench LANGUAGES C)

file(GLOB_RECURSE sources RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS
  core/*.c support/*.c chips/*.c boards/*.c masters/*.c)
set(vcd_sources writers/vcd.c writers/vcd_writer.c writers/output_file.c)

# Each built-in font is included as a list of its bytes.
file(GLOB fonts RELATIVE "${PROJECT_SOURCE_DIR}" CONFIGURE_DEPENDS chips/*/font.txt)
foreach(font IN LISTS fonts)
  file(READ "${font}" bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(REPLACE ".txt" ".inc" name "${font}")
  file(CONFIGURE OUTPUT "generated/${name}" CONTENT "${bytes}\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${font}")
endforeach()

# Static whatever BUILD_SHARED_LIBS says, since the recorder calls the library's hidden helpers.
add_library(glassbench STATIC ${sources})
add_library(glassbench-vcd STATIC EXCLUDE_FROM_ALL ${vcd_sources})
foreach(library IN ITEMS glassbench glassbench-vcd)
  target_include_directories(${library} PUBLIC include PRIVATE . "${PROJECT_BINARY_DIR}/generated")
  set_target_properties(${library} PROPERTIES
    C_STANDARD 11 C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
endforeach()
target_link_libraries(glassbench PUBLIC m)
target_link_libraries(glassbench-vcd PUBLIC glassbench)
target_compile_definitions(glassbench-vcd PRIVATE _DEFAULT_SOURCE _XOPEN_SOURCE=700)

add_library(glassbench::glassbench ALIAS glassbench)
add_library(glassbench::vcd ALIAS glassbench-vcd)
