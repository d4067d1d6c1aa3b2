#!/bin/sh
# packages.sh GROUP...
# Installs what the groups lack on Debian or Ubuntu, and names it elsewhere. Stops if a tool is too old.
set -eu

# The group, the Debian package, and how to tell that it is there: by a command, a pkg-config
# module (pc:) or a C header (cc:).
table='
compiler   gcc              CC
compiler   libc6-dev        cc:stdio.h
harness    gcc              CC
harness    libc6-dev        cc:stdio.h
harness    pkg-config       pkg-config
harness    check            pc:check
harness    libpng-dev       pc:libpng
command    gcc              CC
command    libc6-dev        cc:stdio.h
command    pkg-config       pkg-config
command    libpng-dev       pc:libpng
command    libjansson-dev   pc:jansson
command    zlib1g-dev       pc:zlib
command    libzip-dev       pc:libzip
verilator  verilator        VERILATOR
verilator  g++              CXX
icarus     iverilog         iverilog
gtkwave    gtkwave          gtkwave
converters gtkwave          fst2vcd
converters sigrok-cli       sigrok-cli
converters python3          python3
converters bsdutils         script
fuzzer     clang            clang
fuzzer     libclang-rt-dev  libfuzzer
cmake      cmake            cmake
ghdl       ghdl             ghdl
browser    chromium         chromium
clang      clang            clang
display    xvfb             xvfb-run
display    xauth            xauth
lint       clang-format     clang-format
lint       clang-tidy       clang-tidy
lint       shellcheck       shellcheck
lint       python3-venv     venv
lint       yosys            yosys
signoff    yosys            yosys
signoff    gcc              gcov
signoff    nextpnr-ice40    nextpnr-ice40
signoff    python3-venv     venv
soak       python3          python3
soak       parallel         gnu-parallel
'

present() {
    case $1 in
    CC) present "${CC:-cc}" ;;
    CXX) present "${CXX:-g++}" ;;
    VERILATOR) present "${VERILATOR:-verilator}" ;;
    libfuzzer) ls "$(clang -print-runtime-dir 2>/dev/null)"/libclang_rt.fuzzer* >/dev/null 2>&1 ;;
    venv) python3 -c 'import ensurepip, venv' 2>/dev/null ;;
    gnu-parallel) parallel --version 2>/dev/null | grep -q '^GNU parallel' ;; # moreutils has another
    pc:*) pkg-config --exists "${1#pc:}" 2>/dev/null ;;
    cc:*) echo "#include <${1#cc:}>" | ${CC:-cc} -E - >/dev/null 2>&1 ;;
    *) command -v "${1%% *}" >/dev/null ;;
    esac
}

missing() {
    for wanted; do
        echo "$table" | while read -r group package proof; do
            [ "$group" != "$wanted" ] || present "$proof" || echo "$package"
        done
    done | sort -u | tr '\n' ' ' | sed 's/ $//'
}

packages=$(missing "$@")
versions=$(dirname "$0")/versions.sh
[ -n "$packages" ] || exec "$versions" "$@"
"$versions" "$@"
echo "Missing packages: $packages" >&2

if ! present apt-get; then
    echo "Those are Debian's names. Install them with this system's tools, then run make again." >&2
    exit 1
fi
as_root=
[ "$(id -u)" = 0 ] || as_root='sudo '
install="apt-get install -y --no-install-recommends $packages"
if [ "${NO_INSTALL:-0}" != 0 ] || { [ -n "$as_root" ] && ! present sudo; }; then
    printf 'Install them with:\n  %s\n' "${as_root}apt-get update && $as_root$install" >&2
    exit 1
fi

echo "Running: $as_root$install" >&2
# One unreachable source need not stop the install.
# shellcheck disable=SC2086 # empty for root
${as_root}apt-get update || true
# shellcheck disable=SC2086 # a list of words
${as_root}env DEBIAN_FRONTEND=noninteractive $install

packages=$(missing "$@")
[ -z "$packages" ] || { echo "Still missing after the install: $packages" >&2 && exit 1; }
exec "$versions" "$@"
