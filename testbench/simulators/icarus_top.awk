# icarus_top.awk [FIRST.vvp] designs.txt
# Writes a top module in which VPI can drive each design's inputs, through registers of their names.
# The ports are those that Icarus listed when it compiled FIRST.vvp, the same top with no register.
# Each instance slows the loading of every test, so there are two of a design: one for the test and
# one to shrink its failure. An earlier line "# at once: NAME N" makes that N of each.
FILENAME ~ /vvp$/ {
    gsub(/[";]/, "")
    if ($2 == ".scope") { above = module; module = $5; wrapper = $4 == "dut" ? above : "" }
    if ($1 == ".port_info" && $3 == "/INPUT" && wrapper && !seen[wrapper, $5]++)
        inputs[wrapper] = inputs[wrapper] "  reg [" $4 - 1 ":0] " $5 ";\n  assign dut." $5 " = " $5 ";\n"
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
    print inputs["tb_" $1] "endmodule"
    for (copy = 0; copy < 2 * ($1 in at_once ? at_once[$1] : 1); copy++)
        copies = copies "  tb_" $1 " " $1 "__" copy " ();\n"
}
END { print "module tb_top;\n" copies "endmodule" }
