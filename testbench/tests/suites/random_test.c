/* The harness's random numbers. */
#include "suites/runner/random.h"
#include "suites/runner/test.h"

static uint32_t here(void)
{
    return tb_random(UINT32_MAX);
}

static uint32_t there(void)
{
    return tb_random(UINT32_MAX);
}

TB_TEST(draws_do_not_depend_on_their_order, TB_MODEL)
{
    tb_seed_random(7, "a_test", 0);
    uint32_t first = here(), other = there(), second = here();
    ck_assert(first != other && first != second && other != second);

    tb_seed_random(7, "a_test", 0);
    ck_assert_uint_eq(there(), other);
    ck_assert_uint_eq(here(), first);
    ck_assert_uint_eq(here(), second);
}

TB_TEST(draws_follow_the_seed_the_test_and_the_case, TB_MODEL, .cases = 3)
{
    tb_seed_random(7, "a_test", 0);
    uint32_t usual = here();
    tb_seed_random(7 + (tb_case == 0), tb_case == 1 ? "another" : "a_test", tb_case == 2);
    ck_assert_uint_ne(here(), usual);
}

TB_TEST(random_draws_from_two_places_fill_their_ranges_independently, TB_MODEL)
{
    int pairs[3][4] = {{0}};
    for (int i = 0; i < 12000; i++)
        pairs[tb_random(3)][tb_random_between(5, 8) - 5]++;
    /* 1000 each, with a standard deviation of 30. */
    for (int i = 0; i < 12; i++)
        ck_assert_int_lt(abs(pairs[i / 4][i % 4] - 1000), 200);
}
