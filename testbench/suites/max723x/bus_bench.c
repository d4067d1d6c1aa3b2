#include "bus_bench.h"

#include "suites/runner/stopwatch.h"

typedef struct {
    display display;
    gb_time extra_high;
    const uint64_t *accepted_n_o;
    tb_stopwatch answers;
    bool in_doubt;
} bus_state;

static void build(tb_rig *rig)
{
    bus_state *self = rig->state;
    add_display(&self->display, rig, rig->setup.chip, rig->setup.options, rig->setup.design);
    if (self->display.device)
        self->accepted_n_o = tb_port(self->display.device, "accepted_n_o");
    self->answers.asked = GB_NEVER;
}

static void rise(tb_rig *rig)
{
    bus_state *self = rig->state;
    tb_time_answer(rig, &self->answers, (gb_level){*self->accepted_n_o, 0});
}

static void put_word(const display *chip, uint32_t word)
{
    if (chip->part->numeric) {
        tb_drive(chip->socket, GB_MAX7231_A, word >> 6);
        tb_drive(chip->socket, GB_MAX7231_BD, word >> 2);
        tb_drive(chip->socket, GB_MAX7231_AN2, word >> 1);
        tb_drive(chip->socket, GB_MAX7231_AN1, word);
    } else {
        tb_drive(chip->socket, GB_MAX7233_A, word >> 6);
        tb_drive(chip->socket, GB_MAX7233_D, word);
    }
}

static void put_selects(const display *chip, uint32_t levels)
{
    if (chip->part->numeric) {
        tb_drive(chip->socket, GB_MAX7231_CS_N, levels != 0);
    } else {
        tb_drive(chip->socket, GB_MAX7233_CS1_N, levels);
        tb_drive(chip->socket, GB_MAX7233_CS2_N, levels >> 1);
    }
}

static void write_parallel(tb_rig *rig, const display *chip, uint32_t word, uint32_t first_up)
{
    put_word(chip, ~word);
    put_selects(chip, 0);
    tb_wait(rig, GB_NS(150));
    put_word(chip, word);
    tb_wait(rig, GB_NS(350));
    put_word(chip, ~word);
    put_selects(chip, first_up ? first_up : 3);
    tb_wait(rig, GB_NS(1000));
    put_selects(chip, 3);
    tb_wait(rig, GB_NS(2500));
}

/* From 350 ns before one rise of the clock to 350 ns before the next. */
static void send_bit(tb_rig *rig, bus_state *self, uint32_t bit, bool last)
{
    tb_socket *socket = self->display.socket;
    gb_time high = GB_NS(250) + (last ? 0 : self->extra_high);
    tb_drive(socket, DIN, bit);
    tb_wait(rig, GB_NS(350));
    tb_drive(socket, CLK, 1);
    tb_drive(socket, DIN, ~bit);
    self->answers.asked = rig->now;
    tb_wait(rig, high);
    tb_drive(socket, CLK, 0);
    tb_wait(rig, GB_NS(last ? 350 : 650) - high);
}

static void shift(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    display *chip = &self->display;
    const part_facts *part = chip->part;
    uint32_t word = word_of(part, arguments[0], arguments[1], arguments[2]), clocks = arguments[3];
    stir_unused_inputs(chip, word);
    for (uint32_t left = clocks; left; left--)
        send_bit(rig, self, left > part->word_bits ? 1 : word >> (part->word_bits - left),
                 left == 1);
    tb_drive(chip->socket, WRITE_N, 0);
    tb_wait(rig, GB_NS(500));
    tb_drive(chip->socket, WRITE_N, 1);
    /* An answer to the last clock may still be on its way. */
    tb_wait(rig, GB_NS(200));
    self->answers.asked = rig->now - GB_NS(200);
    tb_wait(rig, GB_NS(3450));

    uint32_t kept = clocks % (part->word_bits + 1);
    if (kept >= (part->numeric ? 8 : 9) && !self->in_doubt)
        shadow_write(chip, word >> 6, arguments[1],
                     arguments[2] & (kept == 10  ? AN1 | AN2
                                     : kept == 9 ? AN2
                                                 : 0));
    check_shadow(chip);
}

static void write_digit(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    display *chip = &self->display;
    if (chip->part->serial) {
        shift(rig, (uint32_t[]){arguments[0], arguments[1], arguments[2], chip->part->word_bits});
        return;
    }
    uint32_t word = word_of(chip->part, arguments[0], arguments[1], arguments[2]);
    stir_unused_inputs(chip, word);
    write_parallel(rig, chip, word, arguments[3]);
    if (!self->in_doubt)
        shadow_write(chip, word >> 6, arguments[1], arguments[2]);
    check_shadow(chip);
}

static void set_high_time(tb_rig *rig, const uint32_t *arguments)
{
    ((bus_state *)rig->state)->extra_high = GB_NS(arguments[0]);
}

static void set_shutdown(tb_rig *rig, const uint32_t *arguments)
{
    tb_drive(rig->sockets[0], GB_MAX723X_SHUTDOWN, arguments[0]);
    tb_wait(rig, GB_US(1));
}

static void watch_frame(tb_rig *rig)
{
    tb_model(rig);
    if (!tb_read(rig->sockets[0], GB_MAX723X_SHUTDOWN))
        measure_frame(&((bus_state *)rig->state)->display);
}

static void flip(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    tb_socket *socket = self->display.socket;
    int pin = GB_MAX723X_SHUTDOWN + (int)arguments[0];
    if (pin >= socket->chip->pin_count || socket->chip->pins[pin].direction != GB_IN)
        return;
    tb_drive(socket, pin, socket->drive.value >> socket->chip->pins[pin].shift ^ arguments[1]);
    shadow_fill(&self->display, IN_DOUBT);
    self->in_doubt = true;
}

static void cycle_power(tb_rig *rig)
{
    bus_state *self = rig->state;
    self->answers.asked = GB_NEVER;
    tb_power_cycle(rig, 0);
    if (!self->in_doubt)
        shadow_fill(&self->display, NEVER_WRITTEN);
    check_shadow(&self->display);
}

static const tb_verb verbs[] = {
    [BUS_WRITE] = {"write", "WRITE %u = 0x%X, annunciators %u", {15, 63, 3, 2}, write_digit},
    [BUS_SHIFT] = {"shift",
                   "WRITE %u = 0x%X, annunciators %u, in %u clocks",
                   {15, 63, 3, 32},
                   shift},
    [BUS_HIGH] = {"high", "clock high for 250 + %u ns", {400}, set_high_time},
    [BUS_WAIT] = {"wait", "wait %u ps", {UINT32_MAX}, tb_pass_time},
    [BUS_SHUTDOWN] = {"shutdown", "shutdown = %u", {1}, set_shutdown},
    [BUS_FRAME] = {"frame", "measure a frame", .act = watch_frame},
    [BUS_FLIP] = {"flip", "input %u ^= 0x%X", {5, 63}, flip},
    [BUS_POWER] = {"power", "power cycle", .act = cycle_power},
};

TB_BENCH(max723x_bus_bench, verbs, .size = sizeof(bus_state), .build = build, .rise = rise,
         .dozes = true)

tb_rig *open_device(int part, const char *options, const char *allow)
{
    return tb_open((tb_setup){&max723x_bus_bench, parts[part].device, .chip = parts[part].chip,
                              .options = options, .allow = allow});
}

const display *bus_display(const tb_rig *rig)
{
    return &((const bus_state *)rig->state)->display;
}

gb_time slowest_answer(const tb_rig *rig, int level)
{
    return ((const bus_state *)rig->state)->answers.slowest[level];
}
