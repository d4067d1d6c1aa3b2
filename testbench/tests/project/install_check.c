/* The tarball installs, with no simulator, a library that the README's program can use. */
#include "tests/project/user.h"

#define HERE "export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig\n"

static void install_the_tarball(void)
{
    passes("make -C \"$ROOT\" dist; tar -xzf \"$ROOT\"/build/glassbench-*.tar.gz\n"
           "mkdir tools; ln -s /usr/bin/* tools; rm -f tools/verilator* tools/iverilog* tools/vvp\n"
           "PATH=$PWD/tools make -C glassbench-*/ install DESTDIR=\"$PWD/stage\" "
           "PREFIX=\"$PWD/prefix\"\n"
           "[ ! -e prefix ]; mv \"stage$PWD/prefix\" prefix; rm -r glassbench-*/");
}

static void assert_the_readme_is_true(void)
{
    passes("sed -n '/^```c$/,/^```/{/^```/!p;}' \"$ROOT/README.md\" >demo.c\n"
           "sed -n '/^. cc demo.c/,/^```/{/^```/!p;}' \"$ROOT/README.md\" | tail -n +2 >promised\n"
           "grep t_sck promised");
    static const char *const builds[] = {
        "cc -std=c11 -Wall -Wextra -Werror demo.c $(pkg-config --cflags --libs glassbench)",
        "cc -static demo.c $(pkg-config --static --cflags --libs glassbench)",
        "c++ -x c++ demo.c $(pkg-config --cflags --libs glassbench)"};
    for (int i = 0; i < GB_COUNT(builds); i++)
        passes(HERE "%s; ./a.out | diff promised -", builds[i]);
}

TB_TEST(the_tarball_installs_what_users_need, TB_MODEL)
{
    install_the_tarball();
    assert_the_readme_is_true();
    passes("for header in prefix/include/glassbench/*.h; do\n"
           "    cc -std=c11 -pedantic -Wall -Werror -fsyntax-only $header\n"
           "    c++ -std=c++11 -pedantic -Wall -Werror -fsyntax-only -x c++ $header\n"
           "done");
    passes(HERE "rtl=$(pkg-config --variable=rtldir glassbench)\n"
                "for design in \"$rtl\"/*_device.v \"$rtl\"/*_host.v; do\n"
                "    iverilog -g2005 -t null -y \"$rtl\" \"$design\"\n"
                "done");
}

TB_TEST(the_library_needs_only_libc_and_shows_only_its_own_names, TB_MODEL)
{
    passes("readelf -d \"$INSTALLED/lib/libglassbench.so\"");
    says("NEEDED");
    ck_assert_int_eq(lines_like("NEEDED"), lines_like("NEEDED.*lib[cm]\\.so"));

    passes("cd \"$INSTALLED\"; nm -D --defined-only lib/libglassbench.so | while read -r _ _ name; "
           "do\n"
           "    grep -qw $name include/glassbench/*.h || echo $name is in no header\n"
           "done");
    ck_assert_int_eq(lines_like("is in no header"), 0);

    /* Any other could clash with a user's. */
    passes("nm -g --defined-only \"$INSTALLED/lib/libglassbench.a\"");
    says(" gb_create$");
    ck_assert_int_eq(lines_like("^[0-9a-f]+ . "), lines_like("^[0-9a-f]+ . gb_"));
}

/* pkg-config escapes the space, for a shell to read: in a makefile's recipe, or through eval. */
TB_TEST(a_prefix_may_have_a_space, TB_MODEL)
{
    write_file(
        "a.c",
        "#include <glassbench/vcd.h>\n"
        "int main(void) { return !gb_vcd_open(\"a.vcd\", gb_find_chip(\"g1632\"), NULL); }\n");
    write_file("Makefile",
               "all:\n\tcc a.c $(shell pkg-config --cflags --libs glassbench-vcd) && ./a.out\n"
               "\tiverilog $(shell pkg-config --variable=icarus_flags glassbench) -o sim "
               "text_bench.v && ./sim\n");
    passes("make -C \"$ROOT\" install PREFIX=\"$PWD/my tools\" >log; cp "
           "\"$ROOT\"/testbench/tests/bindings/modules/* .\n"
           "PKG_CONFIG_PATH=\"$PWD/my tools/lib/pkgconfig\" make");
    says("my. tools/include");
    says("PASS, hd43160");
}
