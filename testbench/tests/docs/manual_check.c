/* The generated parts of the manual are up to date. */
#include "tests/project/user.h"

#define REFRESH(options) "\"$ROOT/build/programs/refresh_docs\" " options

static void copy_the_manual(void)
{
    passes("cp -R \"$ROOT/README.md\" \"$ROOT/docs\" .; mkdir build; ln -s \"$ROOT/build/traffic\" "
           "build");
}

TB_TEST(tables_and_diagrams_are_what_make_docs_writes, TB_MODEL)
{
    copy_the_manual();
    passes(REFRESH("--check $ONLY_CHIP"));
}

TB_TEST(a_stale_table_list_or_diagram_is_named_and_mended, TB_MODEL)
{
    copy_the_manual();
    passes(REFRESH("ht1632c") "; cp -R docs fresh\n"
                              "sed -i 's/at least 500 ns/at least 50 ns/' docs/chips/ht1632c.md "
                              "docs/images/ht1632c-timing.svg\n"
                              "sed -i '/^| .`g1632`/d' README.md");
    exits(1, REFRESH("--check ht1632c"));
    says("^README.md is stale");
    says("^docs/chips/ht1632c.md is stale");
    says("^docs/images/ht1632c-timing.svg is stale");
    ck_assert_int_eq(lines_like("stale"), 3);
    passes(REFRESH("ht1632c") "; diff -r docs fresh; grep '^| .`g1632`' README.md");
}

TB_TEST(a_marker_without_its_end_costs_no_text, TB_MODEL)
{
    copy_the_manual();
    exits(2, "sed -i '0,/<!-- end -->/{//d}' docs/chips/ht1632c.md; cp docs/chips/ht1632c.md "
             "before\n" REFRESH("ht1632c"));
    says("ht1632c.md: .* lacks its <!-- end -->");
    passes("cmp before docs/chips/ht1632c.md");
}
