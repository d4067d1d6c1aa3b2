#!/bin/sh
# sigrok's I2C decoder, an independent judge, reads g1632_host's bus from the showcase's VCD.
. testbench/tests/project/common.sh
[ -s waves/g1632.vcd ] || fail "make verify left no waves/g1632.vcd"

# sigrok reads Z as 0 and takes only plain wires, so it gets the two lines with their pull-ups.
awk '$1 == "$timescale" || $1 == "$enddefinitions" { print; next }
     $1 == "$var" && ($5 == "scl" || $5 == "sda") { kept[$4] = 1; print; next }
     /^#/ { time = $0; next }
     /^[01xz]/ && substr($0, 2) in kept {
         if (time != "") print time
         time = ""
         sub(/^z/, "1")
         print
     }
     END { if (time != "") print time }' waves/g1632.vcd >"$scratch/bus.vcd"

# decode SCL SDA: a line a transfer, with "!" after a byte that is not acknowledged.
decode() {
    sigrok-cli -I vcd:downsample=10000 -i "$scratch/bus.vcd" -P "i2c:scl=$1:sda=$2" -A i2c=addr-data |
        awk '/Address write/ { line = line " W" $NF }
             /Address read/ { line = line " R" $NF }
             /Data/ { line = line " " $NF }
             /NACK/ { line = line "!" }
             /Stop/ { print substr(line, 2); line = "" }' | uniq
}

# The showcase's codes, packed as the datasheet's register map says.
pack() {
    while [ $# -gt 0 ]; do
        printf ' %02X %02X %02X' $(($1 / 16)) $(($1 % 16 * 16 + $2 / 256)) $(($2 % 256))
        shift 2
    done
}
bank_a=$(pack 970 858 792 748 708 660 560 464 364 316 276 232 166 54)
bank_b=$(pack 900 770 708 668 634 598 536 488 426 390 356 316 254 124)

# A write, a verify and a store, to a chip that is silent while it is busy.
cat >"$scratch/wanted" <<END
W74!
W74 00 R74 02!
W74 00 00
W74 01 68
W74 02$bank_a
W74 25$bank_b
W74 00 02
W74 00 R74 02!
W74 01 R74 68!
W74 02 R74$bank_a!
W74 25 R74$bank_b!
W74 00 R74 02!
W74 00 08
W74!
W74 00 R74 02!
END
decode scl sda >"$scratch/decoded"
diff "$scratch/wanted" "$scratch/decoded" || fail "sigrok reads other bytes than the host was given"

# The control: with the lines swapped, the comparison must fail.
decode sda scl >"$scratch/decoded"
fails cmp "$scratch/wanted" "$scratch/decoded"
