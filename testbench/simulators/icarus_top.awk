# Turns a designs.txt into a top module of unconnected instances, whose ports VPI finds and drives.
# Each instance slows the loading of every test, so there are two of a design: one for the test and
# one to shrink its failure. An earlier line "# at once: NAME N" makes that N of each.
BEGIN { print "module tb_top;" }
/^# at once: / { at_once[$4] = $5 }
/^[a-z]/ {
    overrides = ""
    for (i = 4; i <= NF; i++) {
        split($i, pair, "=")
        overrides = overrides (i > 4 ? ", " : "") "." pair[1] "(" pair[2] ")"
    }
    for (copy = 0; copy < 2 * ($1 in at_once ? at_once[$1] : 1); copy++)
        print " ", $2, (overrides ? "#(" overrides ")" : ""), $1 "__" copy, "();"
}
END { print "endmodule" }
