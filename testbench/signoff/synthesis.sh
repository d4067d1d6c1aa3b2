#!/bin/sh
# synthesis.sh CHIP...
# Prints signoff's rows. Each module is built with its default parameters at the fastest CLK_HZ
# that designs.txt gives it, and then as each of its lines there has it.
set -eu
work=build/signoff/synthesis
panel_hz=40000000

# A suite may borrow another chip's modules, which have their rows there.
modules_of() {
    {
        printf '%s\n' "$1_device" "$1_host"
        while read -r _ module _; do
            [ ! -f "rtl/$1/$module.v" ] || echo "$module"
        done <"testbench/suites/$1/designs.txt"
    } | sort -u
}

# builds CHIP MODULE: the arguments of synthesize.sh, a line for each build, the default one first
builds() {
    file=rtl/$1/$2.v
    preset=$(sed -n 's/^ *parameter CLK_HZ *= *\([0-9_]*\).*/\1/p' "$file" | tr -d _)
    awk -v module="$2" -v file="$file" -v work="$work/$1/$2" -v preset="$preset" \
        -v panel_hz=$panel_hz -v panel="$([ "$1" != a070vw04 ] || echo 1)" '
        /^[a-z]/ && $2 == module {
            hz = preset
            parameters = ""
            for (i = 4; i <= NF; i++) {
                parameters = parameters " " $i
                if ($i ~ /^CLK_HZ=/)
                    hz = substr($i, 8)
            }
            fastest = hz + 0 > fastest + 0 ? hz : fastest
            line[++lines] = work "/" $1 " " file " " (panel ? panel_hz : hz) parameters
            settings[lines] = parameters
        }
        END {
            fastest = panel ? panel_hz : fastest ? fastest : preset
            usual = preset ? " CLK_HZ=" fastest : ""
            print work "/default " file " " (fastest ? fastest : "unstated") usual
            for (i = 1; ENVIRON["QUICK"] != 1 && i <= lines; i++)
                if (settings[i] != usual)
                    print line[i]
        }' "testbench/suites/$1/designs.txt"
}

# row CHIP MODULE
row() {
    builds "$1" "$2" >"$work/builds"
    result=pass figure=
    while read -r folder _ hz _; do
        if [ ! -f "$folder/figures" ]; then
            echo "$2 $(cat "$folder/fault"); see $folder" >&2
            result=FAIL figure="${folder##*/} $(cat "$folder/fault")"
            break
        fi
        read -r cells rams mhz <"$folder/figures"
        [ "$rams" = 0 ] && rams='' || rams=" $rams RAM,"
        figure=${figure:-$cells cells,$rams ${mhz%.*} MHz}
    done <"$work/builds"
    hz=$(awk 'NR == 1 { print $3 / 1e6 }' "$work/builds")
    printf '%s\tsynthesis\t%s\t%s\t%s MHz, no latch\t%s\n' "$1" "$2" "$figure" "$hz" $result
}

rm -rf "$work"
mkdir -p "$work"
for chip; do
    for module in $(modules_of "$chip"); do builds "$chip" "$module"; done
done >"$work/all"
if grep ' unstated' "$work/all" >&2; then
    echo "That module states no clock: give it a CLK_HZ parameter, and a value in designs.txt." >&2
    exit 1
fi
xargs -r -L 1 -P "${JOBS:-1}" testbench/signoff/synthesize.sh <"$work/all"
for chip; do
    for module in $(modules_of "$chip"); do row "$chip" "$module"; done
done
