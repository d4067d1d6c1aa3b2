# icarus_top.awk RTL... designs.txt
# Writes a top module in which VPI can drive each design's inputs, through registers of their names.
# Each instance slows the loading of every test, so there are two of a design: one for the test and
# one to shrink its failure. An earlier line "# at once: NAME N" makes that N of each.
FILENAME ~ /\.v$/ {
    sub(/\/\/.*/, "")
    if ($1 == "module")
        module = $2
    for (i = 2; $1 == "input" && i <= NF; i++)
        if (match($i, /^[a-z0-9_]+_i/))
            inputs[module] = inputs[module] " " ($0 ~ /\[/ ? "[63:0]" : "") substr($i, 1, RLENGTH)
    next
}
/^# at once: / { at_once[$4] = $5 }
/^[a-z]/ {
    overrides = ""
    for (i = 4; i <= NF; i++) {
        split($i, pair, "=")
        overrides = overrides (i > 4 ? ", " : "") "." pair[1] "(" pair[2] ")"
    }
    print "module tb_" $1 ";\n  " $2, (overrides ? "#(" overrides ")" : ""), "dut ();"
    for (i = split(inputs[$2], ports, " "); i > 0; i--) {
        name = ports[i]
        sub(/.*\]/, "", name)
        print "  reg " ports[i] ";\n  assign dut." name " = " name ";"
    }
    print "endmodule"
    for (copy = 0; copy < 2 * ($1 in at_once ? at_once[$1] : 1); copy++)
        copies = copies "  tb_" $1 " " $1 "__" copy " ();\n"
}
END { print "module tb_top;\n" copies "endmodule" }
