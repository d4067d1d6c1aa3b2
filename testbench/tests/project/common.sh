# shellcheck shell=sh
# What the checks share. They start in the project's root, and fail on any command that does.
set -eu
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

# passes COMMAND... and fails COMMAND... keep what the command says for `says`.
passes() {
    "$@" >"$scratch/said" 2>&1 || { cat "$scratch/said" && fail "$* should pass"; }
}

fails() {
    if "$@" >"$scratch/said" 2>&1; then
        cat "$scratch/said" && fail "$* should fail"
    fi
}

# says PATTERN, an extended regular expression
says() {
    grep -qE -- "$1" "$scratch/said" || { cat "$scratch/said" && fail "that should say: $1"; }
}

# Enters a copy of the tree that has what `make verify` built.
enter_copy() {
    mkdir -p "$scratch/tree/build" "$scratch/tree/waves"
    cp -a Makefile c_models docs rtl testbench "$scratch/tree"
    for part in generated icarus lib obj programs stamps verilated; do
        [ ! -d "build/$part" ] || cp -a "build/$part" "$scratch/tree/build"
    done
    cd "$scratch/tree"
}

# Installs the project outside the checkout, and points the environment at it.
install_copy() {
    passes make -C "$root" install PREFIX="$scratch/prefix"
    export PATH="$scratch/prefix/bin:$PATH" PKG_CONFIG_PATH="$scratch/prefix/lib/pkgconfig"
}

# loads_in_gtkwave SAVE_FILE: from another folder, with every signal that it lists.
loads_in_gtkwave() {
    cat >"$scratch/list.tcl" <<'END'
foreach signal [gtkwave::getDisplayedSignals] { puts "shown $signal" }
gtkwave::/File/Quit
END
    save=$(realpath "$1")
    (cd "$scratch" && passes timeout 120 xvfb-run -a gtkwave -S list.tcl "$save")
    grep -v '^[][*@-]' "$save" >"$scratch/listed" || fail "$1 lists no signal"
    while read -r signal; do
        grep -qxF "shown $signal" "$scratch/said" || fail "GTKWave did not find $signal of $1"
    done <"$scratch/listed"
}
