/* The test's clock, SPI and I2C, each against a chip's own rules. */
#include "glassbench/a070vw04.h"
#include "glassbench/g1632.h"
#include "glassbench/ht1632c.h"
#include "glassbench/masters.h"
#include "suites/runner/test.h"
#include "support/pins.h"

enum { CS = GB_HT1632C_CS_N, WR = GB_HT1632C_WR_N, RD = GB_HT1632C_RD_N, DATA = GB_HT1632C_DATA };

static const gb_result *result(const gb_test_clock *clock, const char *rule)
{
    return gb_result_of(clock->model, gb_find_rule(gb_chip_of(clock->model), rule));
}

static void close_with(const gb_test_clock *clock, gb_verdict verdict, const char *part)
{
    ck_assert_msg(gb_finish(clock->model) == verdict, "%.3000s", gb_report(clock->model));
    tb_assert_contains(gb_report(clock->model), part);
    gb_destroy(clock->model);
}

TB_TEST(each_pin_call_costs_its_time, TB_MODEL)
{
    for (gb_time cost = GB_NS(250) - 1; cost <= GB_NS(250); cost++) {
        gb_test_clock clock = {gb_create("ht1632c", "partial=1", NULL), cost};
        gb_write_pin(&clock, CS, 0);
        for (int bit = 11; bit >= 0; bit--) {
            gb_write_pin(&clock, WR, 0);
            gb_write_pin(&clock, DATA, 0x802 >> bit & 1);
            gb_write_pin(&clock, WR, 1);
            ck_assert_uint_eq(gb_read_pin(&clock, DATA), 0x802 >> bit & 1);
        }
        gb_release_pin(&clock, DATA);
        ck_assert_uint_eq(gb_read_pin(&clock, DATA), 1);
        gb_wait(&clock, 7);
        ck_assert_uint_eq(gb_now(clock.model), 51 * cost + 7);
        ck_assert_int_eq(result(&clock, "t_wr")->min, 2 * cost);
        close_with(&clock, cost < GB_NS(250) ? GB_FAIL : GB_PASS, "");
    }
}

TB_TEST(a_read_that_is_too_soon_or_fights_the_chip_fails, TB_MODEL)
{
    static const char *const texts[] = {"", "The host reads data while it is X",
                                        "while it drives that pin against the chip"};
    for (int fault = 0; fault < 3; fault++) {
        gb_test_clock clock = {gb_create("ht1632c", "partial=1", NULL), GB_NS(200) - (fault == 1)};
        gb_spi spi = {&clock, WR, DATA, .cs = CS, .hz = 1000000, .mode = 3};
        gb_spi_select(&spi, true);
        gb_spi_word(&spi, 6 << 7 | 1, 10);
        if (fault != 2)
            gb_release_pin(&clock, DATA);
        gb_write_pin(&clock, RD, 0);
        ck_assert_uint_eq(gb_read_pin(&clock, DATA), fault == 1);
        close_with(&clock, fault ? GB_FAIL : GB_PASS, texts[fault]);
    }
}

typedef struct {
    char text[200];
    gb_time last;
    uint64_t pins;
} trace;

/* WR and DATA, as a digit each and once for each half period of 1 us. */
static void sample(void *user, gb_time time, gb_level inputs)
{
    trace *self = user;
    for (; time != GB_NEVER && self->last < time; self->last += GB_US(1))
        sprintf(self->text + strlen(self->text), "%d%d ", (int)(self->pins >> WR & 1),
                (int)(self->pins >> DATA & 1));
    self->pins = inputs.value;
}

TB_TEST(the_four_spi_modes_have_their_shapes, TB_MODEL)
{
    static const char *const shapes[] = {"01 01 11 00 10 00 ", "01 11 01 10 00 00 ",
                                         "11 01 10 00 10 ", "01 11 00 10 10 "};
    for (unsigned variant = 0; variant < 8; variant++) {
        trace seen = {"", 0, 0};
        gb_test_clock clock = {gb_create("ht1632c", NULL, NULL), 0};
        gb_spi spi = {
            &clock, WR, DATA, .hz = 500000, .mode = variant % 4, .lsb_first = variant / 4};
        gb_on_inputs(clock.model, sample, &seen);
        gb_spi_word(&spi, spi.lsb_first ? 1 : 2, 2);
        gb_wait(&clock, GB_US(1));
        gb_destroy(clock.model);
        ck_assert_str_eq(seen.text, shapes[variant % 4]);
    }
}

TB_TEST(spi_writes_and_reads_an_ht1632c_at_its_limits, TB_MODEL, .cases = 2)
{
    gb_test_clock clock = {gb_create("ht1632c", "running=1", NULL), 0};
    gb_spi spi = {&clock, WR, DATA, .cs = CS, .hz = 1000000, .mode = tb_case ? 3 : 0};
    gb_spi reader = {&clock, RD, .miso = DATA, .hz = 500000, .mode = 3};
    uint8_t bytes[3];
    gb_spi_select(&spi, true);
    gb_spi_word(&spi, 5 << 7 | 4, 10);
    gb_spi_transfer(&spi, (const uint8_t[]){0x1E, 0xC5}, NULL, 2);
    gb_spi_transfer(&spi, NULL, NULL, 1);
    gb_spi_select(&spi, false);
    ck_assert_int_eq(gb_ht1632c_nibble(clock.model, 5), 0x7);
    gb_spi_select(&spi, true);
    gb_spi_word(&spi, 6 << 7 | 4, 10);
    gb_release_pin(&clock, DATA);
    gb_spi_transfer(&reader, NULL, bytes, 3);
    gb_spi_select(&spi, false);
    ck_assert_mem_eq(bytes, "\x1E\xC5\x00", 3);
    ck_assert(result(&clock, "t_wr")->min == GB_NS(500) && result(&clock, "t_rd")->min == GB_US(1));
    gb_finish(clock.model);
    ck_assert_ptr_null(strstr(gb_report(clock.model), "warning"));
    close_with(&clock, GB_PASS, "");
}

TB_TEST(spi_in_the_wrong_mode_fails, TB_MODEL, .cases = 2)
{
    gb_test_clock clock = {gb_create("ht1632c", "running=1", NULL), 0};
    gb_spi spi = {&clock, WR, DATA, .cs = CS, .hz = 1000000, .mode = 1 + (unsigned)tb_case};
    gb_spi_select(&spi, true);
    gb_spi_word(&spi, 0x802, 12);
    gb_spi_select(&spi, false);
    close_with(&clock, GB_FAIL, "error t_h");
}

TB_TEST(spi_sets_a_panels_register, TB_MODEL)
{
    gb_test_clock clock = {gb_create("a070vw04", NULL, NULL), GB_NS(50)};
    gb_spi spi = {&clock, GB_A070VW04_SCL, GB_A070VW04_SDA, .cs = GB_A070VW04_CSB, .hz = 1000000};
    gb_spi_select(&spi, true);
    gb_spi_transfer(&spi, (const uint8_t[]){0x40, 0x9F}, NULL, 2);
    gb_spi_select(&spi, false);
    ck_assert_uint_eq(result(&clock, "word_length")->checks, 1);
    ck_assert_uint_eq(result(&clock, "word_length")->count, 0);
    close_with(&clock, GB_PASS, "");
}

TB_TEST(i2c_writes_and_reads_a_g1632, TB_MODEL, .cases = 4)
{
    static const uint32_t rates[] = {100000, 400000, 400100, 400000};
    static const char *const errors[] = {"", "", "error t_scl", "error t_buf"};
    gb_test_clock clock = {gb_create("g1632", NULL, NULL), 0};
    gb_i2c bus = {&clock, GB_G1632_SCL, GB_G1632_SDA, rates[tb_case],
                  tb_case == 3 ? GB_NS(1300) : 0};
    uint8_t bytes[2] = {0, 0};
    gb_wait(&clock, GB_MS(100));
    ck_assert(gb_i2c_transfer(&bus, 0x74, (const uint8_t[]){0x02, 0x3A, 0x30}, 3, NULL, 0));
    ck_assert_int_eq(gb_g1632_code(clock.model, 0, 1), 0x3A3);
    ck_assert(gb_i2c_transfer(&bus, 0x74, (const uint8_t[]){0x02}, 1, bytes, 2));
    ck_assert_mem_eq(bytes, "\x3A\x30", 2);
    ck_assert(!gb_i2c_transfer(&bus, 0x20, bytes, 2, bytes, 2));
    ck_assert(gb_i2c_transfer(&bus, 0x74, NULL, 0, NULL, 0));

    gb_i2c_start(&bus);
    ck_assert(gb_i2c_write(&bus, 0xE8) && gb_i2c_write(&bus, 0x02));
    gb_i2c_start(&bus);
    ck_assert(gb_i2c_write(&bus, 0xE9));
    ck_assert_uint_eq(gb_i2c_read(&bus, true), 0x3A);
    ck_assert_uint_eq(gb_i2c_read(&bus, false), 0x30);
    gb_i2c_stop(&bus);
    ck_assert(gb_i2c_transfer(&bus, 0x74, NULL, 0, bytes, 1));
    close_with(&clock, tb_case < 2 ? GB_PASS : GB_FAIL, errors[tb_case]);
}

TB_TEST(a_bad_master_bars_a_pass, TB_MODEL)
{
    for (int fault = 0; fault < 9; fault++) {
        gb_test_clock clock = {gb_create("ht1632c", "running=1", NULL), GB_US(1)};
        gb_spi spi = {&clock, WR, DATA, .cs = CS, .hz = 1000000, .mode = 3};
        gb_i2c i2c = {&clock, WR, DATA, 100000};
        gb_spi_select(&spi, true);
        gb_spi_word(&spi, 0x802, 12);
        gb_spi_select(&spi, false);
        spi = (gb_spi){&clock, fault == 0 ? 0 : WR, fault == 1 ? 99 : DATA, .hz = fault != 2,
                       .mode = fault == 3 ? 4 : 3};
        if (fault <= 4)
            gb_spi_word(&spi, 0, fault == 4 ? 33 : 1);
        if (fault == 5)
            gb_read_pin(&clock, -1);
        if (fault == 6)
            gb_wait(&clock, UINT64_MAX);
        if (fault >= 7) {
            ck_assert(!gb_i2c_transfer(&i2c, fault == 7 ? 0x80 : 0x7F, NULL, fault == 8, NULL, 0));
            tb_assert_contains(gb_refusal(clock.model),
                               gb_strerror(fault == 7 ? GB_BAD_VALUE : GB_NULL_POINTER));
        }
        close_with(&clock, GB_UNJUDGED, "refused");
    }
    ck_assert(gb_write_pin(NULL, 1, 0) == GB_NULL_POINTER &&
              gb_spi_select(NULL, true) == GB_NULL_POINTER &&
              gb_i2c_start(&(gb_i2c){0}) == GB_NULL_POINTER &&
              gb_read_pin(&(gb_test_clock){0}, 1) == 0);
}

TB_TEST(i2c_shares_its_period_as_the_manual_says, TB_MODEL)
{
    gb_test_clock clock = {gb_create("g1632", NULL, NULL), 0};
    gb_i2c bus = {&clock, GB_G1632_SCL, GB_G1632_SDA, 100000};
    uint8_t byte = 0;
    gb_write_pin(&clock, GB_G1632_SCL, 1);
    gb_wait(&clock, GB_MS(100));
    gb_i2c_start(&bus);
    ck_assert_uint_eq(gb_now(clock.model), GB_MS(100) + GB_NS(1400 + 4600));
    gb_i2c_write(&bus, 0xE8);
    gb_i2c_write(&bus, 0x01);
    gb_i2c_write(&bus, 0xD4);
    gb_i2c_stop(&bus);
    ck_assert_int_eq(result(&clock, "t_low")->min, GB_NS(5400));
    ck_assert_int_eq(result(&clock, "t_su_dat")->min, GB_NS(4000));
    ck_assert(gb_i2c_transfer(&bus, 0x74, (const uint8_t[]){0x01}, 1, &byte, 1));
    ck_assert_uint_eq(byte, 0xD4);
    ck_assert(!gb_i2c_transfer(&bus, 0x7F, NULL, 0, NULL, 0));
    close_with(&clock, GB_PASS, "called: 0x7F");
}

TB_TEST(a_refused_master_moves_no_pin, TB_MODEL)
{
    gb_test_clock clock = {gb_create("ht1632c", NULL, NULL), 0};
    gb_spi spi = {&clock, WR, DATA, .cs = CS, .hz = 1000000, .mode = 4};
    uint8_t byte = 0x5A;
    ck_assert_int_eq(gb_spi_select(&spi, true), GB_BAD_VALUE);
    ck_assert_int_eq(gb_spi_transfer(&spi, NULL, &byte, 1), GB_BAD_VALUE);
    ck_assert(!gb_i2c_transfer(&(gb_i2c){&clock, WR, DATA, 0}, 0x74, NULL, 0, NULL, 0));
    spi = (gb_spi){&clock, WR, gb_chip_of(clock.model)->pin_count, .hz = 1000000};
    ck_assert_int_eq(gb_spi_select(&spi, true), GB_BAD_PIN);
    ck_assert(gb_now(clock.model) == 0 && byte == 0x5A);
    close_with(&clock, GB_UNJUDGED, "SPI mode 4");
}
