/* docs/examples/cmake, with an installed copy and with a fetched one. */
#include "tests/project/user.h"

static const char recorder[] =
    "#include <glassbench/vcd.h>\n"
    "int main(void)\n"
    "{\n"
    "    gb_vcd *vcd = gb_vcd_open(\"a.vcd\", gb_find_chip(\"hd43160\"), NULL);\n"
    "    return !vcd || !gb_vcd_close(vcd, 1, NULL);\n"
    "}\n";

static void passes_and_then_fails(const char *arguments)
{
    passes("cp \"$ROOT\"/docs/examples/cmake/* .\n"
           "echo 'add_executable(record record.c)\ntarget_link_libraries(record glassbench::vcd)' "
           ">>CMakeLists.txt");
    write_file("record.c", recorder);
    passes("./run.sh %s; build/record; [ -s a.vcd ]", arguments);
    says("100%% tests passed, 0 tests failed out of 1");

    passes("sed -i 's/DECODE_NS = 3500/DECODE_NS = 3000/' counter_test.c; ! ./run.sh >said 2>&1\n"
           "grep '^error ' \"$ROOT/docs/guides/cmake.md\" >promised; grep -xFf promised said");
    says("^error t_ics");
}

TB_TEST(find_package_finds_a_copy_that_was_moved, TB_MODEL)
{
    passes("cp -a \"$INSTALLED\" 'my prefix'");
    passes_and_then_fails("\"-DCMAKE_PREFIX_PATH=$PWD/my prefix\"");
    passes("ldd build/counter_test");
    says("my prefix/lib/libglassbench.so.0");
}

TB_TEST(find_package_refuses_a_version_from_the_future, TB_MODEL)
{
    write_file("CMakeLists.txt", "cmake_minimum_required(VERSION 3.18)\nproject(a NONE)\n"
                                 "find_package(glassbench ${WANTED} REQUIRED)\n");
    passes("cmake -B old -DWANTED=0.1 \"-DCMAKE_PREFIX_PATH=$INSTALLED\"");
    exits(1, "cmake -B new -DWANTED=99 \"-DCMAKE_PREFIX_PATH=$INSTALLED\"");
    says("considered but not accepted");
}

TB_TEST(fetch_content_builds_the_whole_library, TB_MODEL)
{
    passes("mkdir -p pack/glassbench; cp -R \"$ROOT/c_models\" pack/glassbench; tar -C pack -czf "
           "source.tar.gz glassbench");
    passes_and_then_fails(
        "-DCMAKE_DISABLE_FIND_PACKAGE_glassbench=1 \"-DGLASSBENCH_URL=$PWD/source.tar.gz\"");
    passes("names() { nm -g --defined-only \"$1\" | sed -n 's/^[0-9a-f]* . //p' | sort; }\n"
           "names \"$INSTALLED/lib/libglassbench.a\" >made; grep gb_create made\n"
           "names build/_deps/glassbench-build/libglassbench.a | diff made -");
}
