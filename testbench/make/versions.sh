#!/bin/sh
# versions.sh GROUP...
# Stops if a tool of those groups of packages.sh is too old, and says how to get a newer one.
set -eu

# The group, the tool, its least version, and its package on conda-forge.
table='
verilator verilator 5.006 verilator
icarus    iverilog  11    iverilog
cmake     cmake     3.18  cmake
lint      python3   3.10  python
signoff   python3   3.10  python
'

version_of() {
    case $1 in
    verilator) "${VERILATOR:-verilator}" --version ;;
    iverilog) iverilog -V ;;
    *) "$1" --version ;;
    esac 2>/dev/null | grep -oE '[0-9]+\.[0-9]+' | head -n 1
}

status=0
while read -r group tool least package; do
    case " $* " in *" ${group:-none} "*) ;; *) continue ;; esac
    version=$(version_of "$tool")
    [ -n "$version" ] || continue
    [ "$(printf '%s\n' "$least" "$version" | sort -V | head -n 1)" != "$least" ] || continue
    cat >&2 <<END
$tool $version is too old: glassbench needs $least or later.
Debian 12 and Ubuntu 24.04 have a newer one. On any Linux, so does conda-forge:
  micromamba create -p ~/glassbench-tools -c conda-forge $package
  export PATH=~/glassbench-tools/bin:\$PATH
END
    status=1
done <<END
$table
END
exit $status
