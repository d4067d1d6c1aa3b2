#!/bin/sh
# The walk-through of docs/guides/recordings.md, in a copy outside the checkout, with an installed command.
. testbench/tests/project/common.sh

install_copy
cp -r docs/examples/recording "$scratch/example"
cd "$scratch/example"
[ "$(command -v glassbench)" = "$scratch/prefix/bin/glassbench" ] || fail "the command is not installed"
passes ./run.sh

# What the page shows of the reports must be what they say.
# shellcheck disable=SC2016 # a code fence, not a command
sed -n '/^```text$/,/^```$/{/^```/!p;}' "$root/docs/guides/recordings.md" | grep -v '^\.\.\.$' >shown
[ -s shown ] || fail "docs/guides/recordings.md shows no report"
if grep -vxFf "$scratch/said" shown; then
    fail "docs/guides/recordings.md shows those lines, and the command does not print them"
fi

[ -s heart.png ] || fail "run.sh left no picture"
loads_in_gtkwave finding.gtkw
