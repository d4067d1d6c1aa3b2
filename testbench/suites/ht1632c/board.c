#include "board.h"

#include <math.h>

/* In rig clocks. An input takes one to be sampled, and the device's latency to show. */
enum { LONGEST_OSC_PERIOD = 200, INPUT_LAG = 4 };

/* With 16 commons at least seven of ROW24 to ROW31 float; with 8 none does. */
static bool has_16_commons(const tb_socket *chip)
{
    return chip->outputs[GB_HT1632C_ROW].unknown != 0;
}

static uint32_t by_common(const tb_socket *chip, uint64_t com_pins, uint64_t row_pins)
{
    uint32_t commons = com_pins & 0xFF;
    for (int common = 8; common < 16 && has_16_commons(chip); common++)
        commons |= (uint32_t)(row_pins >> (39 - common) & 1) << common;
    return commons;
}

uint32_t selected_commons(const tb_socket *chip)
{
    return by_common(chip, ~chip->outputs[GB_HT1632C_COM].unknown,
                     ~chip->outputs[GB_HT1632C_ROW].unknown);
}

bool wait_for_osc(tb_socket *chip, uint32_t *levels)
{
    unsigned lag = chip->outputs[GB_HT1632C_OSC].unknown ? INPUT_LAG : 0;
    for (int clocks = 0; clocks < LONGEST_OSC_PERIOD; clocks++) {
        tb_wait_clocks(chip->rig, 1);
        *levels = *levels << 1 | (uint32_t)tb_read(chip, GB_HT1632C_OSC);
        if ((*levels >> lag & 3) == 2)
            return true;
    }
    return false;
}

static void add_sample(const tb_socket *chip, pin_frame *frame, uint32_t selected)
{
    uint64_t rows = chip->outputs[GB_HT1632C_ROW].value;
    uint32_t high = by_common(chip, chip->outputs[GB_HT1632C_COM].value, rows);
    for (int common = 0; common < 16; common++) {
        if (!(selected >> common & 1))
            continue;
        frame->com_on[common]++;
        frame->com_high[common] += high >> common & 1;
        for (int row = 0; row < (has_16_commons(chip) ? 24 : 32); row++)
            frame->lit[row][common] += rows >> row & 1;
    }
}

static void integrate(tb_socket *chip, pin_frame *frame)
{
    *frame = (pin_frame){0};
    uint32_t levels = 0;
    bool running = wait_for_osc(chip, &levels);
    uint32_t before = selected_commons(chip);
    gb_time start = chip->rig->now;
    unsigned pulse_at = 0;
    for (unsigned clock = 0; clock < FRAME; clock++) {
        running = running && wait_for_osc(chip, &levels);
        uint32_t selected = selected_commons(chip);
        add_sample(chip, frame, selected);
        if (selected & ~before)
            frame->com_start[__builtin_ctz(selected & ~before)] = clock;
        before = selected;
        if (!tb_read(chip, GB_HT1632C_SYNC)) {
            frame->sync_pulses++;
            pulse_at = clock;
        }
    }
    frame->duration = chip->rig->now - start;
    for (int common = 0; common < 16; common++)
        frame->com_start[common] = (frame->com_start[common] + FRAME - pulse_at - 1) % FRAME;
}

void watch_frame(tb_socket *chip, pin_frame *frame)
{
    integrate(chip, frame);
    tb_model(chip->rig);
    if (strstr(gb_state(chip->model), "\"blink\": true"))
        return; /* the picture from the RAM is that of the lit half */
    for (unsigned row = 0; row < 32; row++) {
        for (unsigned common = 0; common < 16; common++) {
            double share = gb_ht1632c_brightness(chip->model, row, common);
            long wanted = isnan(share) ? 0 : lround(share * FRAME);
            if (frame->lit[row][common] != wanted)
                tb_fail(chip->rig, "the pins light ROW%u, COM%u for %u clocks; the RAM says %ld",
                        row, common, frame->lit[row][common], wanted);
        }
    }
}

static void drive_if_free(tb_rig *rig, const tb_socket *master, int pin, bool on, bool level)
{
    for (int i = 0; i < rig->socket_count; i++) {
        if (on && master->outputs[pin].unknown)
            tb_drive(rig->sockets[i], pin, level);
        else
            tb_release(rig->sockets[i], pin);
    }
}

void run_clock_source(clock_source *source, const tb_socket *master)
{
    uint64_t halves = source->half ? source->clocks++ / source->half : 0;
    bool high = halves % 2 == 0;
    if (source->half)
        tb_stay_awake(master->rig);
    bool pulse = !high && source->sync_every && halves / 2 % source->sync_every == 0;
    drive_if_free(master->rig, master, GB_HT1632C_OSC, source->half, high);
    drive_if_free(master->rig, master, GB_HT1632C_SYNC, true, !pulse);
}

tb_socket *add_driver(tb_rig *rig, const char *design)
{
    /* A bench's operations write a few nibbles each, so a run need not fill the RAM. */
    char options[160];
    if (!design) {
        snprintf(options, sizeof options, "partial=1 %s",
                 rig->setup.options ? rig->setup.options : "");
        return tb_add_chip(rig, "ht1632c", options);
    }
    tb_design *device = tb_add_design(rig, design);
    snprintf(options, sizeof options, "partial=1 osc_hz=%u",
             tb_parameter(device, "OSC_HZ", 256000));
    tb_socket *chip = tb_add_chip(rig, "ht1632c", options);
    tb_attach_device(chip, device);
    return chip;
}

uint32_t burst_item(uint32_t data, uint32_t index, unsigned bits)
{
    return (index < 32 / bits ? data >> index * bits : tb_hash(data, index)) & ((1u << bits) - 1);
}
