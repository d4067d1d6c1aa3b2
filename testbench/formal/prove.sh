#!/bin/sh
# prove.sh WORK PROOF [BUG]
# Runs testbench/formal/PROOF/prove.ys on a copy of the RTL in WORK/PROOF/, with BUG.bug planted.
# A bug's two lines are an RTL file and a sed script. The outcome goes to a file of that name:
#
#     proved N    by induction, with N assertions
#     refuted     by a trace from reset
#     open        the induction does not close
#     ...         or why the run shows nothing
set -eu
proof=testbench/formal/$2 bug=${3:-}
work=$1/$2/${bug:-unchanged}

outcome() {
    echo "$*" >"$work/outcome"
    rm -rf "$work/rtl" "$work/testbench"
    exit
}

mkdir -p "$work/testbench"
cp -R rtl "$work"
cp -R testbench/formal "$work/testbench"
if [ -n "$bug" ]; then
    { read -r file && read -r edit; } <"$proof/$bug.bug" || outcome "its file lacks its two lines"
    sed "$edit" "$file" >"$work/$file" || outcome "its edit cannot be made"
    ! cmp -s "$file" "$work/$file" || outcome "it no longer changes $file"
fi

status=0
(cd "$work" && exec timeout 900 yosys -q -l log -s "$proof/prove.ys") >/dev/null 2>&1 || status=$?

# Yosys exits well with no assertion at all, and after a failed proof that lacks -verify.
outcome "$(awk -v status=$status '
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
    }' "$work/log")"
