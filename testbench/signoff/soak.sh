#!/bin/sh
# soak.sh SEEDS FIRST_SEED PATTERN SIMULATORS CHIP...
# Runs the tests that match PATTERN, through GNU parallel, as a job for each chip and seed.
# $PARALLEL_FLAGS goes to parallel. If $ROWS names a file, it gets signoff's rows.
set -eu
seeds=$1 first=$2 pattern=$3 simulators=$4
shift 4

refuse() {
    echo "$*" >&2
    exit 2
}

echo "$seeds" | grep -qxE '[1-9][0-9]{0,6}' ||
    refuse "SEEDS=$seeds is not a number from 1 to 9999999. Try: make soak SEEDS=100"
if ! echo "$first" | grep -qxE '0|[1-9][0-9]{0,9}' || [ $((first + seeds)) -gt 4294967296 ]; then
    refuse "SEED=$first, the first of $seeds seeds, must be a number that keeps them within 32 bits"
fi
last=$((first + seeds - 1))

# A log is named after the programs and after what numbers its jobs, so it serves no other run.
for chip; do
    echo "$chip $(testbench/signoff/soak_job.sh "$simulators" "$chip")"
done >"build/soak.$$"
work=build/soak/$({ echo "$first $pattern" && cat "build/soak.$$"; } | sha256sum | cut -c 1-16)
mkdir -p "$work"
mv "build/soak.$$" "$work/programs"
[ ! -f "$work/joblog" ] || echo "Resuming from $work/joblog"
echo "Seeds $first to $last of: $*"

# Seeds vary slowest, so that a larger SEEDS only adds jobs.
awk -v first="$first" -v last="$last" '{ chips[NR] = $0 }
    END { for (seed = first; seed <= last; seed++)
              for (i = 1; i <= NR; i++)
                  printf "%s %.0f\n", chips[i], seed }' "$work/programs" >"$work/jobs"

flags=${PARALLEL_FLAGS:-}
[ ! -t 2 ] || flags="--bar $flags"
case $flags in *--sshlogin* | *-S* | *--slf*) ;; *) flags="--jobs ${JOBS:-100%} $flags" ;; esac
# The user's flags are words for a shell, and may hold quotes.
eval "set -- $flags"
status=0
parallel "$@" --workdir . --joblog "$work/joblog" --resume-failed --colsep ' ' --quote \
    --results "$work/{1}/{3}.out" testbench/signoff/soak_job.sh "$simulators" '{1}' '{2}' '{3}' \
    "$pattern" :::: "$work/jobs" >/dev/null || status=$?

awk -v work="$work" -v rows="${ROWS:-/dev/null}" -f testbench/signoff/soak.awk "$work/jobs"
[ $status = 0 ] || refuse "GNU parallel ended with status $status"
