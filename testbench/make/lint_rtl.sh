#!/bin/sh
# lint_rtl.sh FILE: Verilator, Icarus and Yosys must each take the module without a word.
set -eu
file=$1
folder=$(dirname "$file")
module=$(basename "$file" .v)

"${VERILATOR:-verilator}" --lint-only -Wall --default-language 1364-2005 -y rtl/common -y "$folder" "$file"
said=$({
    iverilog -g2005 -Wall -t null -y rtl/common -y "$folder" "$file" &&
        yosys -q -p "read_verilog $file; hierarchy -check -libdir rtl/common -libdir $folder \
            -top $module; proc; check -assert"
} 2>&1 || echo "$file was refused")
[ -z "$said" ] || { echo "$said" >&2 && exit 1; }
