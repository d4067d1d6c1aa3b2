#include "chips/g1632/ending.h"
#include "chips/g1632/registers.h"

#include <inttypes.h>

/* SCL has no least rate, so these are assumed. Between bytes a host may fetch the next at leisure.
 */
enum { HUNG_PERIODS = 4 };
#define HUNG_BETWEEN_BYTES GB_MS(1)

enum { BYTE_EDGES = 18 };

void gb_g1632_judge_supply_drop(buffer *b)
{
    const buffer_registers *r = &b->registers;
    if (r->job == STORING && b->model.now - b->power_went > LONGEST_HARMLESS_DROP)
        gb_expect(&b->model, POWER_CUT, false,
                  "The supply dropped %s into a store that is taken to last %s, so the NVM may "
                  "hold anything",
                  gb_time_text(b->power_went + FILTER_DELAY - r->job_began).text,
                  gb_time_text(r->job_ends - r->job_began).text);
}

static void judge_blank(buffer *b)
{
    const buffer_registers *r = &b->registers;
    if (r->overheated)
        gb_expect(&b->model, GB_BLANK, false,
                  "The gamma outputs end off, because the chip passed 150 degrees Celsius");
    else if (!(r->map.bytes[CONTROL] & RESET) && !r->control_missed)
        gb_expect(&b->model, GB_BLANK, buffer_driving(b),
                  "The gamma outputs end off, because OUT_EN (0x02 in the control byte) is clear");
}

static void judge_codes(buffer *b)
{
    bool banks = gb_g1632_bank_written(b, 0) || gb_g1632_bank_written(b, 1);
    bool codes = banks || b->seen.written[VCOM];
    if (!buffer_programmed_before(b) &&
        !gb_expect(&b->model, NEVER_WRITTEN, codes,
                   "The chip was %s, but never given a code for a bank or for VCOM",
                   b->seen.written[CONTROL] ? "sent a control byte" : "polled"))
        return;
    if (!gb_powered(&b->model))
        return;
    judge_blank(b);
    gb_g1632_judge_shown_bank(b);
    if (b->seen.unstored_replaced)
        gb_note(&b->model,
                "A load from the NVM replaced codes that had been written and not stored.");
}

/* Lines that merely sink as a board is switched off make a START, but no clock. */
static void judge_hang(buffer *b)
{
    const buffer_bus *bus = &b->bus;
    gb_time still = b->model.now - b->timing.last_edge;
    gb_time patience = HUNG_PERIODS * b->timing.since.longest_period;
    bool between_bytes = !patience || (!bus->rises && !(b->filter.lines & SCL));
    bool begun = bus->addressed || b->timing.since.rose != GB_NEVER;
    bool hung = begun && still > patience && (!between_bytes || still > HUNG_BETWEEN_BYTES);
    gb_expect(&b->model, BUS_HUNG, !hung,
              "The bus stands still inside a transfer for the last %s, with %s%s",
              gb_time_text(still).text, bus->pulling ? "the chip holding SDA low" : "no STOP",
              buffer_locked(b) ? "; the load or store never starts" : "");
}

static void note_other_addresses(buffer *b)
{
    char text[128 * 5 + 1];
    gb_buffer list = gb_buffer_on(text, sizeof text);
    for (int address = 0; address < GB_COUNT(b->seen.other_addresses); address++)
        if (b->seen.other_addresses[address])
            gb_append(&list, " 0x%02X", address);
    if (list.used)
        gb_note(&b->model,
                "Other addresses were called:%s. The chip's is 0x74 with a0 low, and "
                "0x75 with a0 high.",
                text);
}

static void add_notes(buffer *b)
{
    gb_model *model = &b->model;
    const buffer_history *seen = &b->seen;
    if (gb_powered(model) && b->bus.phase != IDLE)
        gb_note(model, "The run ends inside a transfer, before its STOP.");
    if (gb_powered(model) && buffer_busy(b))
        gb_note(model, "The run ends before the %s the NVM does.",
                b->registers.job == LOADING ? "load from" : "store to");
    if (seen->store_refused && model->absent & NWR)
        gb_note(model, "A store was asked for, but nwr is absent and taken as 1, so nothing was "
                       "stored. If the pin is low, tie it to 0.");
    if (seen->stray_clocks)
        gb_note(model, "SCL pulsed with no START before it; those clocks were not judged.");
    if (seen->spikes)
        gb_note(model,
                "Pulses of up to 50 ns were ignored, as the chip ignores them: %" PRIu64 " in all.",
                seen->spikes);
    if (seen->answers_missing)
        gb_note(model, "SDA floats where the chip answers, so those answers were not compared.");
    if (seen->ready_early)
        gb_note(model, "The chip was ready sooner than assumed, and the model followed it.");
    note_other_addresses(b);
}

static void advise_on_silence(buffer *b)
{
    const buffer_history *seen = &b->seen;
    uint64_t rest_low = ~(seen->first_lines | b->filter.lines) & (SCL | SDA);
    if (seen->other_addresses[0x74 >> 1] || seen->other_addresses[0xE8 & 0x7F] ||
        seen->other_addresses[0xEA & 0x7F])
        gb_advise(&b->model,
                  "The address looks shifted %s. With the write bit, the first byte is "
                  "0xE8 for 0x74, and 0xEA for 0x75.",
                  seen->other_addresses[0x74 >> 1] ? "too little" : "twice");
    else if (seen->spikes > seen->scl_edges + BYTE_EDGES)
        gb_advise(&b->model, "Most pulses last 50 ns or less, and the chip ignores those. Check "
                             "the clock's divider and the unit of time.");
    else if (seen->scl_edges && seen->sda_edges > seen->scl_edges + BYTE_EDGES)
        gb_advise(&b->model, "SDA has more edges than SCL: the two may be swapped.");
    else if (rest_low && seen->scl_edges >= BYTE_EDGES && seen->sda_edges)
        gb_advise(&b->model,
                  "%s low, and an idle bus is high. A pull-up may be missing, or the signal may be "
                  "an output enable, which is the line inverted.",
                  rest_low == SCL   ? "SCL rests"
                  : rest_low == SDA ? "SDA rests"
                                    : "SCL and SDA rest");
}

static void advise(buffer *b)
{
    const gb_tally *tallies = b->model.tallies;
    if (!b->model.active)
        advise_on_silence(b);
    else if (b->model.captured && !b->seen.acknowledged && tallies[RESPONSE].result.count)
        gb_advise(&b->model, "The chip never acknowledges, so it took nothing. Check its supply, "
                             "A0 and the wires before anything else.");
    else if (tallies[READ_NOT_ENDED].result.count && tallies[CONTENTION].result.count)
        gb_advise(&b->model, "A read was not ended, so the chip went on sending. Mend that first: "
                             "the other findings may follow from it.");
}

void gb_g1632_finish(gb_model *model)
{
    buffer *b = (buffer *)model;
    if (model->accepted)
        judge_codes(b);
    if (model->active) {
        gb_expect(model, STUCK_PIN, true, "-");
        gb_expect(model, POWER_CUT, true, "-");
    }
    if (!gb_powered(model))
        gb_g1632_judge_supply_drop(b);
    else if (model->active || b->bus.phase != IDLE)
        judge_hang(b);
    add_notes(b);
    advise(b);
}
