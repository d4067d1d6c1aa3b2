#!/bin/sh
# verilate.sh FOLDER DESIGN VERILATOR_ARGUMENT...
# Verilates a design, and writes FOLDER/design.cpp: all of it and its adapter as one unit.
set -eu
folder=$1 design=$2
shift 2

rm -rf "$folder"
mkdir -p "$folder"
"${VERILATOR:-verilator}" --cc --Mdir "$folder" --prefix "V$design" "$@" >"$folder/log"

# ports DIRECTION: "X(name, width)" for each port but the clock
ports() {
    sed -nE "s/^ *VL_$1(8|16|64|W)?\(&?([A-Za-z0-9_]+),([0-9]+),([0-9]+).*/\2 \3 \4/p" \
        "$folder/V$design.h" |
        awk '$1 != "clk_i" { printf " X(%s, %d)", $1, $2 - $3 + 1 }'
}

{
    for source in "$folder"/V*.cpp; do
        echo "#include \"${source##*/}\""
    done
    echo "#define DESIGN_NAME \"$design\""
    echo "#define DESIGN_CLASS V$design"
    echo "#define DESIGN_INPUTS(X)$(ports IN)"
    echo "#define DESIGN_OUTPUTS(X)$(ports OUT)"
    echo '#include "simulators/verilator_adapter.h"'
} >"$folder/design.part"
mv "$folder/design.part" "$folder/design.cpp"
