#!/bin/sh
# netlist.sh FOLDER FILE DRAWN [PARAMETER=VALUE...]
# Draws mutants of the module in FILE, and puts them all in one netlist. FOLDER receives
#   mutations.txt             Yosys's command for each mutant, from number 1
#   design.il                 the design that those commands refer to
#   MODULE.v                  the netlist, for Verilator
#   outputs.blif, state.blif  miters for prove.sh, made from netlist.blif
set -eu
export LC_ALL=C
folder=$1 file=$2 drawn=$3
shift 3
module=$(basename "$file" .v) here=$(dirname "$0")
seed=1

rm -rf "$folder"
mkdir -p "$folder"
overrides=
for pair; do
    overrides="$overrides -chparam ${pair%%=*} ${pair#*=}"
done

# Paths are relative, since cells are named after them and the draw follows the names. Only cells
# keep their source lines, so that a mutant is not traced to an instance or a declaration.
cat >"$folder/draw.ys" <<END
read_verilog -defer $file
hierarchy -check -libdir $(dirname "$file") -libdir rtl/common -top $module $overrides
rename -top $module
proc -norom
setattr -unset src w:* * %C
flatten
opt -nodffe -nosdff -mux_undef
wreduce
memory_collect
opt_clean
setundef -zero
write_rtlil $folder/design.il
mutate -list $drawn -seed $seed -o $folder/drawn.txt t:* t:\$mem* %d
END
yosys -q -s "$folder/draw.ys"

# Yosys lists its draw by kind. Shuffled, any first part of it is a fair sample.
grep -v -e '-port CLK ' "$folder/drawn.txt" |
    awk -v state="$seed" '{ state = state * 48271 % 2147483647; printf "%d %s\n", state, $0 }' |
    sort -n | cut -d ' ' -f 2- >"$folder/shuffled.txt"

{
    echo "read_rtlil $folder/design.il"
    awk '{ sub(/ -(wire|src) .*/, ""); print $0, "-ctrl mutant 10", NR }' "$folder/shuffled.txt"
    cat <<END
pmuxtree
opt_clean -purge
design -save mutated
# Verilator would see false loops through vectors that have a mutated bit, and run far slower.
iopadmap -bits -outpad \$_BUF_ A:Y
splitnets -driver
techmap -map $here/buffer.v
write_verilog -noattr $folder/netlist.v
design -load mutated
memory_map
setundef -undriven -anyseq
techmap
setundef -anyseq
opt_expr
opt_clean -purge
write_blif -noalias -iattr $folder/netlist.blif
END
} >"$folder/apply.ys"
yosys -q -s "$folder/apply.ys"

# The select port is tied off inside, so that the netlist has the ports of the design. A register
# bit whose output is mutated loses its initial value; it gets 0, and the control shows if that is
# wrong.
sed -E -e "/^ *reg .* = [0-9]+'[bh][0-9a-fx]*;/{:bit" -e 's/x([0-9a-fx]*;)/0\1/; t bit' -e '}' \
    -e '1,/\);$/s/, mutant\b//' -e '/^ *input \[9:0\] mutant;/d' \
    -e 's/^ *wire \[9:0\] mutant;/`include "select.vh"/' "$folder/netlist.v" >"$folder/$module.v"
for kind in outputs state; do
    "$here/miter.sh" "$folder/netlist.blif" "$folder/$kind.blif" $kind
done
mv "$folder/shuffled.txt" "$folder/mutations.txt"
