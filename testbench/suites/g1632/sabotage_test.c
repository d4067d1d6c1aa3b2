/* Spoilt traffic never passes in silence. The decoder here shares nothing with the model. It knows
 * writes and reads of a chip that is never busy, and vouches for nothing else. */
#include "i2c_script.h"
#include "suites/runner/sabotage.h"
#include "support/pins.h"

typedef struct {
    uint8_t map[256];
    bool open, ours, reading, over, seen_start, legal;
    unsigned clocks, bits, index, strays;
    gb_time rose, fell;
} decoder;

/* 0, 1, or -1 for a level that is neither. */
static int level_of(const tb_traffic *traffic, size_t at, int pin)
{
    gb_level level = gb_pin_level(&traffic->chip->pins[pin], traffic->changes[at].inputs);
    if (!level.unknown)
        return (int)level.value;
    return !level.value && pin != GB_G1632_BANK_SEL ? 1 : -1;
}

static void take_byte(decoder *d, int a0)
{
    unsigned byte = d->bits & 0xFF;
    if (d->clocks == 8) {
        d->ours = byte >> 1 == 0x74U + (a0 == 1);
        d->reading = byte & 1;
        d->legal &= a0 >= 0;
    } else if (d->ours && !d->reading && d->clocks == 17) {
        d->index = byte;
    } else if (d->ours && d->index < 255) {
        if (!d->reading)
            d->map[d->index] = (uint8_t)byte;
        d->index++;
        d->legal &= !(d->map[0] & (RESET | WR2NVM));
    }
}

/* Up to two bytes' worth of clocks may free a bus, and a recording may begin with more. */
static void take_fall(decoder *d, int sda, int a0)
{
    if (!d->open) {
        d->legal &= !d->seen_start || ++d->strays <= 18;
        return;
    }
    d->legal &= !d->over;
    d->bits = d->bits << 1 | (sda == 1);
    if (++d->clocks % 9 == 8)
        take_byte(d, a0);
    d->over = d->ours && d->reading && d->clocks > 9 && d->clocks % 9 == 0 && sda == 1;
}

static void take_start_or_stop(decoder *d, bool start)
{
    d->legal &= !(d->open && d->clocks % 9) && !(d->open && d->ours && d->reading && !d->over);
    d->open = start;
    d->seen_start = true;
    d->ours = d->over = false;
    d->clocks = d->strays = 0;
    d->rose = 0;
}

static bool shows_the_same(const decoder *d, int bank_sel, gb_model *model)
{
    char wanted[64];
    snprintf(wanted, sizeof wanted, "\"vcom\": %d, \"out_en\": true,", d->map[1] >> 1);
    bool same = bank_sel >= 0 && d->map[0] & OUT_EN && strstr(gb_state(model), wanted);
    for (int i = 0; i < 28; i++) {
        const uint8_t *three = &d->map[(i < 14 ? BANK_A : BANK_B) + i % 14 / 2 * 3];
        int code = i % 2 ? (three[1] & 3) << 8 | three[2] : (three[0] & 0x3F) << 4 | three[1] >> 4;
        same &= gb_g1632_code(model, i / 14, i % 14 + 1) == code;
        if (i / 14 == bank_sel)
            same &= gb_g1632_volts(model, GB_G1632_OUT1 + i % 14) == 10.0 * code / 1024;
    }
    return same;
}

static bool is_legal(const tb_traffic *traffic, gb_model *model)
{
    decoder d = {.map = {OUT_EN}, .legal = true};
    for (size_t at = 1; at < traffic->count; at++) {
        gb_time now = traffic->changes[at].time;
        int was_scl = level_of(traffic, at - 1, GB_G1632_SCL),
            scl = level_of(traffic, at, GB_G1632_SCL);
        int was_sda = level_of(traffic, at - 1, GB_G1632_SDA),
            sda = level_of(traffic, at, GB_G1632_SDA);
        d.legal &= !d.open || (scl >= 0 && (sda >= 0 || !scl));
        if (was_scl == 0 && scl == 1) {
            d.legal &= !d.open || (now - d.fell >= GB_NS(1200) && sda == was_sda);
            d.rose = now;
        } else if (was_scl == 1 && scl == 0) {
            d.legal &= !d.open || now - d.rose >= GB_NS(600);
            if (d.rose || !d.open)
                take_fall(&d, was_sda, level_of(traffic, at, GB_G1632_A0));
            d.fell = now;
        } else if (scl == 1 && was_sda + sda == 1) {
            take_start_or_stop(&d, !sda);
        }
    }
    /* A run may end anywhere, but a transfer may not be left open for long. */
    gb_time moved = d.rose > d.fell ? d.rose : d.fell;
    d.legal &= !d.open || !d.clocks || traffic->end - moved <= GB_MS(1);
    return d.legal &&
           shows_the_same(&d, level_of(traffic, traffic->count - 1, GB_G1632_BANK_SEL), model);
}

#define BOTH_BANKS(ack, read)                                                                      \
    "+60us S E8" ack " 00" ack " 00" ack " CA" ack " 3A" ack " 33" ack " 33" ack " P "             \
    "S E8" ack " 25" ack " 30" ack " 02" ack " 80" ack " P S E8" ack " 00" ack " 02" ack " P "     \
    "S E8" ack " 01" ack " S E9" ack " " read " P S E8" ack " 01" ack " 54" ack " P +2000us"

/* The host's side alone, and the whole wire. */
TB_TEST(random_sabotage, TB_MODEL, .cases = 2)
{
    tb_traffic good =
        i2c_traffic(tb_case ? "pulled " BOTH_BANKS("+", "CA+ 3A-") : BOTH_BANKS("-", "FF+ FF-"));
    tb_sabotage((tb_sabotage_plan){&good, .pins = "scl sda a0 nwr bank_sel", .is_legal = is_legal,
                                   .rounds = 40, .slice = 40});
    tb_free_traffic(&good);
}

TB_TEST(the_second_decoder_refuses_what_is_wrong, TB_MODEL)
{
    static const char *const scripts[] = {
        WIRE_WRITE "S E8+ :01 P",   WIRE_WRITE "S E9+ 02+ P",     WIRE_WRITE "S E9+ 02- FF- P",
        WIRE_WRITE "S E8+ +2000us", WIRE_WRITE "S E8+ 01+ 54+ P", WIRE_WRITE "bank_sel=1",
        WIRE_WRITE "S E8+ :x",      WIRE_WRITE "S E8+ 00+ 00+ P", WIRE_WRITE};
    gb_model *model = play_i2c(WIRE_WRITE, NULL);
    for (int i = 0; i < GB_COUNT(scripts); i++) {
        tb_traffic traffic = i2c_traffic(scripts[i]);
        ck_assert_msg(is_legal(&traffic, model) == (i == GB_COUNT(scripts) - 1), "%s", scripts[i]);
        tb_free_traffic(&traffic);
    }
    gb_destroy(model);
}
