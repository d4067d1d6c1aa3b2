#!/bin/sh
# The tarball installs, with no simulator, a library that the README's program can use.
. testbench/tests/project/common.sh

passes make dist
tar -xzf build/glassbench-*.tar.gz -C "$scratch"
mkdir "$scratch/tools"
ln -s /usr/bin/* "$scratch/tools"
rm -f "$scratch/tools"/verilator* "$scratch/tools"/iverilog* "$scratch/tools/vvp"
cd "$scratch"/glassbench-*/
passes env PATH="$scratch/tools" make install DESTDIR="$scratch/stage" PREFIX="$scratch/prefix"
[ ! -e "$scratch/prefix" ] || fail "DESTDIR was not honoured"
mv "$scratch/stage$scratch/prefix" "$scratch/prefix"
cd "$scratch"
rm -r glassbench-*/
export PKG_CONFIG_PATH="$scratch/prefix/lib/pkgconfig"

awk '/^```c$/ { inside = 1; next } inside && /^```/ { exit } inside' "$root/README.md" >demo.c
awk '/^\$ cc demo.c/ { inside = 1; next } inside && /^```/ { exit } inside' "$root/README.md" >promised
grep -q t_sck promised
# shellcheck disable=SC2046 # lists of words
{
    passes cc -std=c11 -Wall -Wextra -Werror demo.c $(pkg-config --cflags --libs glassbench) -o shared
    passes cc -static demo.c $(pkg-config --static --cflags --libs glassbench) -o static
    passes c++ -x c++ demo.c $(pkg-config --cflags --libs glassbench) -o as_cpp
    for header in prefix/include/glassbench/*.h; do
        passes cc -std=c11 -pedantic -Wall -Werror -fsyntax-only "$header"
        passes c++ -std=c++11 -pedantic -Wall -Werror -fsyntax-only -x c++ "$header"
    done
}
for program in shared static as_cpp; do
    "./$program" | diff promised -
done

library=prefix/lib/libglassbench.so
readelf -d "$library" | grep NEEDED >needed
if grep -vE 'lib[cm]\.so' needed; then
    fail "the library needs more than libc and libm"
fi
for symbol in $(nm -D --defined-only "$library" | cut -d' ' -f3); do
    grep -qw "$symbol" prefix/include/glassbench/*.h || fail "$symbol is exported, but in no header"
done
if nm -g --defined-only prefix/lib/libglassbench.a | grep -E '^[0-9a-f]+ ' | grep -v ' gb_'; then
    fail "the static library has a name that could clash with a user's"
fi

rtl=$(pkg-config --variable=rtldir glassbench)
for design in "$rtl"/*_device.v "$rtl"/*_host.v; do
    passes iverilog -g2005 -t null -y "$rtl" "$design"
done
