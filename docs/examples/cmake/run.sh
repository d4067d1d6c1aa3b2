#!/bin/sh
# The commands of docs/guides/cmake.md. Run it in this folder. Its arguments go to CMake.
set -eux

cmake -B build "$@"
cmake --build build
ctest --test-dir build --output-on-failure
