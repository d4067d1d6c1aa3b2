#!/bin/sh
# prove.sh WORK PROOF [BUG]
# Runs a suite's proofs/PROOF/prove.ys on a copy of the RTL in WORK/PROOF/, with BUG.bug planted.
# A bug's two lines are an RTL file and a sed script. The outcome goes to a file of that name:
#
#     proved N    by induction, with N assertions
#     refuted     by a trace from reset
#     open        the induction does not close
#     ...         or why the run shows nothing
#
# A proof whose traces are too long for the solver has a from_reset.v, which is simulated too. There
# a bug must break the very assertion that it is named after.
set -eu
proof=$(echo testbench/suites/*/proofs/"$2") bug=${3:-}
TRACE_CLOCKS=600000 # over one of the panel's frames
ABC=${ABC:-$(command -v yosys-abc || echo berkeley-abc)}
work=$1/$2/${bug:-unchanged}

outcome() {
    echo "$*" >"$work/outcome"
    rm -rf "$work/rtl" "$work/testbench"
    exit
}

mkdir -p "$work/$proof"
cp -R rtl "$work"
cp "$proof"/* "$work/$proof"
if [ -n "$bug" ]; then
    { read -r file && read -r edit; } <"$proof/$bug.bug" || outcome "its file lacks its two lines"
    sed "$edit" "$file" >"$work/$file" || outcome "its edit cannot be made"
    ! cmp -s "$file" "$work/$file" || outcome "it no longer changes $file"
fi

status=0
(cd "$work" && exec timeout 900 yosys -q -l log -s "$proof/prove.ys") >/dev/null 2>&1 || status=$?

# Yosys exits well with no assertion at all, and after a failed proof that lacks -verify.
verdict=$(awk -v status=$status '
    /Executing SAT pass/ { assertions = 0; delete seen; inductive = 0 }
    /^Import proof for assert/ && !seen[$0]++ { assertions++ }
    /^\[(base case|induction step) / { if (!inductive++) checked = assertions }
    /^Induction step proven: SUCCESS/ { proved += checked }
    /model found.*FAIL!/ { refuted = 1 }
    /^Reached maximum number of time steps -> proof failed/ { open = 1 }
    /ERROR: / { error = $0 }
    END {
        if (refuted || open)
            print refuted ? "refuted" : "open"
        else if (status)
            print "Yosys stopped with status " status ": " error
        else
            print proved ? "proved " proved : "no assertion is proved by induction"
    }' "$work/log")
case $verdict in open | proved*) ;; *) outcome "$verdict" ;; esac
[ -f "$proof/from_reset.v" ] || outcome "$verdict"

{
    sed '/^prep /,$d' "$proof/prove.ys"
    cat <<END
read_verilog $proof/from_reset.v
prep -flatten -top from_reset
chformal -remove t:\$assert c:proof.${bug:-*} %d
select -assert-min 1 t:\$assert
setundef -zero -init
techmap
dffunmap
aigmap
opt_clean
write_aiger -zinit trace.aig
END
} >"$work/trace.ys"
# Plain sim would keep every clock in memory.
simulate="read trace.aig; strash; &get; &sim -m -F $TRACE_CLOCKS -W 1 -T 900"
(cd "$work" && yosys -q -s trace.ys && "$ABC" -s -c "$simulate") >"$work/trace.log" 2>&1 ||
    outcome "it cannot be simulated, or names no assertion"
grep -q "^No bug detected after simulating $TRACE_CLOCKS " "$work/trace.log" && outcome "$verdict"
grep -q 'was asserted in frame' "$work/trace.log" || outcome "the simulation gave no answer"
[ "$verdict" = open ] || outcome "the simulation breaks an assertion that was proved"
outcome refuted
