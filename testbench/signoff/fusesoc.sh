#!/bin/sh
# fusesoc.sh FUSESOC INSTALLED CHIP...
# Prints signoff's rows: the real FuseSoC runs every lint target of each chip's core file, from the
# checkout and from INSTALLED, the installed RTL's folder.
set -eu
fusesoc=$(realpath -s "$1") installed=$(realpath "$2") checkout=$PWD/rtl
shift 2
work=build/signoff/fusesoc

# lint CORES_ROOT CHIP TARGET, in a folder of its own and apart from the user's libraries
lint() {
    (cd "$work" && rm -rf build && XDG_CACHE_HOME=$PWD/cache "$fusesoc" --config fusesoc.conf \
        --cores-root "$1" run --target "$3" "glassbench:rtl:$2") >"$work/log" 2>&1 ||
        { cat "$work/log" >&2 && false; }
}

rm -rf "$work"
mkdir -p "$work"
: >"$work/fusesoc.conf"
for chip; do
    core=rtl/$chip/$chip.core
    targets=0 passed=0 result=pass
    for file in rtl/"$chip"/*.v rtl/common/*.v; do
        grep -qx " *- ${file##*/}" "${file%/*}"/*.core ||
            { echo "$file is not in its folder's core file" >&2 && result=FAIL; }
    done
    # shellcheck disable=SC2013 # one word a line
    for target in $(sed -n 's/^  \(lint_[a-z]*\):.*/\1/p' "$core"); do
        targets=$((targets + 1))
        ! { lint "$checkout" "$chip" "$target" && lint "$installed" "$chip" "$target"; } ||
            passed=$((passed + 1))
        [ "${QUICK:-}" != 1 ] || break
    done
    [ $targets != 0 ] && [ $passed = $targets ] || result=FAIL
    printf '%s\tfusesoc\t%s\t%s of %s targets run\tall, with every file\t%s\n' "$chip" \
        "$chip.core" $passed $targets $result
done
