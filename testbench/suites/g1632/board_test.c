/* One board: the G1632 gives the A070VW04 its gamma references and VCOM while it shows a frame. */
#include "glassbench/a070vw04.h"
#include "host_bench.h"
#include "suites/runner/outcome.h"

#define AVDD 11.0
#define ONE_CODE (AVDD / 1024)

static void assert_colour_bars(gb_model *panel)
{
    static const uint32_t bars[] = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00,
                                    0xFF00FF, 0xFF0000, 0x0000FF, 0x000000};
    gb_image image = gb_render(panel);
    uint32_t wrong = 0;
    for (int y = 48; y < 320; y++)
        for (int x = 1; x < 799; x++)
            wrong += tb_colour_at(image, x, y) != bars[x / 100];
    ck_assert_uint_eq(wrong, 0);
}

/* V1 to V5 are on OUT1 to OUT5, and V6 to V10 on OUT8 to OUT12. */
static void assert_gamma_references(gb_model *buffer)
{
    static const double gamma_2_2[] = {10, 8.8, 8.2, 7.77, 6.9, 4.1, 3.23, 2.8, 2.2, 1};
    for (int i = 0; i < 10; i++) {
        double volts = gb_g1632_volts(buffer, GB_G1632_OUT1 + (i < 5 ? i : i + 2));
        ck_assert_double_eq_tol(volts, gamma_2_2[i], ONE_CODE);
        ck_assert_double_ge(volts, i < 5 ? AVDD / 2 : 1);
        ck_assert_double_le(volts, i < 5 ? AVDD - 1 : AVDD / 2);
    }
}

TB_TEST(one_board_programs_the_panels_gamma_during_a_frame, TB_VERILATOR)
{
    /* The nearest codes to V1 and V10, 931 and 93, lie just outside the panel's range. OUT6 and
     * OUT7 are unused, but share their slots, so they get a code that they can reach. */
    static const uint32_t pairs[][2] = {{930, 819}, {763, 723}, {642, 512},
                                        {512, 382}, {301, 261}, {205, 94}};
    tb_rig *rig =
        tb_open((tb_setup){&g1632_board, "g1632_host_27mhz", .options = "avdd=11 rset=20k"});
    gb_model *panel = rig->sockets[1]->model;
    tb_do(rig, HOST_SET, 0, 0, 103);
    for (uint32_t i = 0; i < GB_COUNT(pairs); i++)
        tb_do(rig, HOST_SET, 1 + i, pairs[i][0], pairs[i][1]);

    tb_do(rig, HOST_WAIT, 4000); /* to about the picture's 75th row */
    for (uint32_t op = OP_WRITE; op <= OP_VERIFY; op++) {
        tb_do(rig, HOST_COMMAND, op);
        ck_assert_uint_eq(last_outcome(rig).status, OK);
    }
    ck_assert_uint_gt(gb_result_of(panel, gb_find_rule(gb_chip_of(panel), "t_hd"))->checks, 100);
    ck_assert_uint_eq(gb_a070vw04_frames(panel), 0);
    tb_do(rig, HOST_WAIT, 14500);

    gb_model *buffer = tb_model(rig);
    ck_assert_uint_eq(gb_a070vw04_frames(panel), 1);
    assert_colour_bars(panel);
    assert_gamma_references(buffer);
    double vcom = gb_a070vw04_vcom(panel, gb_g1632_volts(buffer, GB_G1632_OUT1), AVDD,
                                   gb_g1632_volts(buffer, GB_G1632_VCOM));
    ck_assert_double_eq_tol(vcom, 3.6, 0.0236); /* one code; the panel allows 3.3 to 3.9 V */
    ck_assert_int_eq(gb_finish(panel), GB_PASS);
    ck_assert_int_eq(gb_finish(buffer), GB_PASS);
}
