#include "suites/runner/test.h"
#include "tests/command/recordings/fuzz/read_anything.h"

#include <glob.h>
#include <stdio.h>

/* The fuzzer's seeds, and every input with which it has broken a reader. */
TB_TEST(fuzz_corpus_is_read_without_a_broken_promise, TB_MODEL)
{
    static uint8_t bytes[1 << 16];
    glob_t files;
    ck_assert_int_eq(glob("testbench/tests/command/recordings/fuzz/corpus/*/*", 0, NULL, &files),
                     0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        FILE *file = fopen(files.gl_pathv[i], "rb");
        ck_assert_msg(file, "%s", files.gl_pathv[i]);
        size_t size = fread(bytes, 1, sizeof bytes, file);
        fclose(file);
        ck_assert_int_eq(LLVMFuzzerTestOneInput(bytes, size), 0);
    }
    globfree(&files);
}
