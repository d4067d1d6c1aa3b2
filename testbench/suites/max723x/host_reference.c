#include "host_reference.h"

enum { NO_SUCH_DIGIT = 1, NO_HANDSHAKE = 2 };

#define UNDECIDED UINT32_MAX

static uint32_t clocks(const tb_rig *rig, uint64_t ns)
{
    return (uint32_t)((ns * rig->clock_hz + 999999999) / 1000000000);
}

void add_host(host_reference *self, tb_rig *rig, const char *chip, const char *design)
{
    static const char *const pins[PARTS][5] = {
        [MAX7231] = {"cs_n_o", "a_o", "bd_o", "an2_o", "an1_o"},
        [MAX7232] = {"write_n_o", "data_clk_o", "din_o"},
        [MAX7233] = {"cs1_n_o", "a_o", "d_o", "cs2_n_o"},
        [MAX7234] = {"write_n_o", "data_clk_o", "din_o"}};
    tb_design *host = tb_add_design(rig, design);
    tb_rename_pin(host, "clk", "data_clk");
    *self = (host_reference){.part = part_named(chip),
                             .host = host,
                             .valid = tb_port(host, "cmd_valid_i"),
                             .address = tb_port(host, "cmd_address_i"),
                             .code = tb_port(host, "cmd_code_i"),
                             .annunciators = tb_port(host, "cmd_annunciators_i"),
                             .accepted_n = tb_port(host, "accepted_n_i"),
                             .ready = tb_port(host, "cmd_ready_o"),
                             .due_ready = tb_expected(host, "cmd_ready_o"),
                             .due_error = tb_expected(host, "error_o"),
                             .pulse = clocks(rig, 500),
                             .high = clocks(rig, 350),
                             .timeout = clocks(rig, 4000)};
    for (int i = 0; i < 5 && pins[self->part - parts][i]; i++)
        self->due_pins[i] = tb_expected(host, pins[self->part - parts][i]);
    self->low = clocks(rig, 1000) > 2 * self->high ? clocks(rig, 1000) - self->high : self->high;
    /* The clock that takes the next command, and a serial word's first low time, count too. */
    self->rest = (self->part->serial ? clocks(rig, 4000) - self->low : clocks(rig, 3500)) - 1;
}

static void predict_parallel(const host_reference *self, bool strobe_n)
{
    *self->due_pins[1] = self->word >> 6;
    if (self->part->numeric) {
        *self->due_pins[2] = self->word >> 2 & 15;
        *self->due_pins[3] = self->word >> 1 & 1;
        *self->due_pins[4] = self->word & 1;
    } else {
        *self->due_pins[2] = self->word & 63;
        *self->due_pins[3] = strobe_n;
    }
}

static void predict_serial(const host_reference *self)
{
    uint32_t period = self->low + self->high, bit = self->age / period;
    uint32_t last = self->part->word_bits - 1;
    *self->due_pins[1] = self->sending && bit <= last && self->age % period >= self->low;
    *self->due_pins[2] = self->word >> (bit < last ? bit : last) & 1;
}

static void await_handshake(host_reference *self)
{
    uint32_t sent_at = self->part->word_bits * (self->low + self->high);
    bool high = self->answers >> 2 & 1; /* through two synchroniser stages */
    bool accepted = self->released && !high;
    self->released |= high;
    if (self->age <= sent_at || (!accepted && self->age < sent_at + self->timeout))
        return;
    self->pulse_at = self->age;
    *self->due_error = accepted ? 0 : NO_HANDSHAKE;
}

static void take_command(host_reference *self)
{
    *self->due_error = *self->address < self->part->digits ? 0 : NO_SUCH_DIGIT;
    if (*self->due_error)
        return;
    self->word = word_of(self->part, (uint32_t)*self->address, (uint32_t)*self->code & 63,
                         (uint32_t)*self->annunciators & 3);
    self->age = 0;
    self->pulse_at = self->part->serial ? UNDECIDED : 0;
    self->sending = true;
    self->released = false;
}

/* A serial host rests and then pulses WRITE; a parallel one rests as after a pulse. */
static void start_over(host_reference *self)
{
    self->age = self->part->serial ? 0 : self->pulse;
    self->pulse_at = self->part->serial ? self->rest : 0;
    self->word = 0;
    self->sending = false;
    *self->due_error = 0;
}

void predict_host(host_reference *self)
{
    self->answers = self->answers << 1 | (*self->accepted_n & 1);
    self->age++;
    if (*self->host->reset)
        start_over(self);
    else if (*self->due_ready && *self->valid)
        take_command(self);
    else if (self->pulse_at == UNDECIDED)
        await_handshake(self);

    bool pulsed = self->age >= self->pulse_at;
    bool strobe_n = !pulsed || self->age - self->pulse_at >= self->pulse;
    *self->due_ready = pulsed && self->age - self->pulse_at >= self->pulse + self->rest;
    *self->due_pins[0] = strobe_n;
    if (self->part->serial)
        predict_serial(self);
    else
        predict_parallel(self, strobe_n);
}
