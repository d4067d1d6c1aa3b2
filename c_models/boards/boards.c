/* Boards of HT1632Cs, as the core sees them. Their wiring is that of public drivers.
 *
 * Not modelled: the shift register's own timing, and any link of OSC and SYNC between chips. */
#include "boards/matrix.h"
#include "boards/wiring.h"
#include "chips/ht1632c/chip.h"
#include "chips/ht1632c/glass.h"

/* Six tiles of 8x8, each with its rows and commons across those of the chip. */
static board_led adafruit_24x16_led(unsigned x, unsigned y, unsigned colour)
{
    (void)colour;
    return (board_led){0, x / 8 * 8 + y % 8, y / 8 * 8 + x % 8};
}

static board_led sure_32x8_led(unsigned x, unsigned y, unsigned colour)
{
    (void)colour;
    return (board_led){0, x, y};
}

static board_led sure_32x16_led(unsigned x, unsigned y, unsigned colour)
{
    return (board_led){x / 16 + 2 * (y / 8), 16 * colour + x % 16, y % 8};
}

#define WR_PIN                                                                                     \
    {                                                                                              \
        "wr_n", GB_IN, 1, GB_HT1632C_WR_N, GB_PULL_UP | GB_CLOCK, 1,                               \
            "write clock: DATA is taken as it rises", "wr wrb wrclk wclk sck sclk"                 \
    }
#define DATA_PIN(way)                                                                              \
    {                                                                                              \
        "data", way, 1, GB_HT1632C_DATA, GB_PULL_UP, 1, "serial data", "dat dio din sdio mosi"     \
    }

/* In the order of a chip's own, so GB_HT1632C_CS_N to GB_HT1632C_DATA name them. */
static const gb_pin direct_pins[] = {
    GB_POWER_PIN,
    {"cs_n", GB_IN, MOST_BOARDS, SELECT_SHIFT, GB_PULL_UP | GB_SELECT | GB_LOW_ALIGNED,
     GB_BITS(0, MOST_BOARDS), "chip selects, active low: bit 0 for the board at the left",
     "cs csb ss_n ss"},
    WR_PIN,
    {"rd_n", GB_IN, 1, GB_HT1632C_RD_N, GB_PULL_UP | GB_OPTIONAL | GB_CLOCK, 1,
     "read clock: DATA is driven as it falls", "rd rdb rdclk rclk"},
    DATA_PIN(GB_INOUT),
};

static const gb_pin shifted_pins[] = {
    GB_POWER_PIN,
    {"cs", GB_IN, 1, SELECT_SHIFT, 0, 1, "into the shift register, whose output n is chip n's CS",
     "cs_n"},
    WR_PIN,
    {"clk", GB_IN, 1, CLK_SHIFT, GB_CLOCK, 0, "the shift register takes cs as it rises",
     "cs_clk csclk"},
    DATA_PIN(GB_IN),
};

static const gb_option options[] = {
    [BOARDS] = {"boards", "1", "how many stand in a row", .min = 1, .max = MOST_BOARDS,
                .whole = true},
    [BOARD_EXTERNAL_CLOCK] = {"external_clock", "0",
                              "1: a chip that is made a slave gets a clock from its master",
                              .choices = "0|1"},
    GB_SHARED_OPTIONS(BOARD_SHARED_OPTIONS),
};

/* clang-format off */
#define BOARD(id, words, columns, rows, chip_count, shifts, ...)                                   \
    static bool configure_##id(gb_model *model, gb_error *error)                                   \
    {                                                                                              \
        static const board_kind kind = {columns, rows, chip_count, __VA_ARGS__,                    \
                                        .shift_register = (shifts), .led_at = id##_led};           \
        return gb_board_configure(model, &kind, error);                                            \
    }                                                                                              \
    static const gb_behaviour id##_behaviour = {                                                   \
        .traits = {.family = "boards", .drives_pins = !(shifts)},                                  \
        .size = sizeof(board) + sizeof(driver) * MOST_BOARDS * (chip_count),                       \
        .traffic = (shifts) ? 1 << CLK_SHIFT : GB_BITS(SELECT_SHIFT, MOST_BOARDS),                 \
        .max_pixels = MATRIX_PIXELS((size_t)MOST_BOARDS * (columns), rows),                        \
        .configure = configure_##id, .power_on = gb_board_power_on,                                \
        .power_off = gb_board_power_off, .advance = gb_board_advance, .step = gb_board_step,       \
        .outputs = gb_board_outputs, .next_change = gb_board_next_change,                          \
        .resume = gb_board_resume, .deadlines = gb_board_deadlines, .finish = gb_board_finish,     \
        .state = gb_board_state, .display_text = gb_board_display_text,                            \
        .render = gb_board_render};                                                                \
    const gb_chip gb_##id##_chip = {                                                               \
        #id, words, (shifts) ? shifted_pins : direct_pins, GB_COUNT(direct_pins),                  \
        options, GB_COUNT(options), gb_ht1632c_rules, RULE_COUNT, &id##_behaviour}
/* clang-format on */

_Static_assert(sizeof direct_pins == sizeof shifted_pins, "BOARD takes one length for both");

BOARD(adafruit_24x16, "Adafruit 24x16 LED matrix: a board with one HT1632C", 24, 16, 1, false,
      .commons = 16, .colours = 1);
BOARD(sure_32x8, "Sure Electronics 32x8 LED matrix: a board with one HT1632C", 32, 8, 1, false,
      .commons = 8, .colours = 1);
BOARD(sure_32x16, "Sure Electronics 32x16 green and red LED matrix: a board with four HT1632Cs", 32,
      16, 4, true, .commons = 8, .colours = 2);
