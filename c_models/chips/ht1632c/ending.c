/* How a run ends: is there a picture, and if not, where does the evidence point? */
#include "chips/ht1632c/ending.h"
#include "chips/ht1632c/glass.h"

#include <inttypes.h>

static bool may_start_late(const driver *d)
{
    return !d->seen.sys_command && !d->seen.running;
}

static void judge_blank(driver *d)
{
    const char *cause = gb_ht1632c_dark_cause(d);
    bool any_set = false, late = may_start_late(d) && gb_powered(&d->model) && !d->seen.mode_code;
    for (unsigned address = 0; address < driver_nibbles(d); address++)
        any_set |= d->ram[address] != 0;
    /* What was written before the run may be lit. */
    if (!cause && d->seen.lit_write && !any_set && !d->seen.running)
        cause = "the RAM holds only zeros: the data was overwritten, or missed the RAM";
    gb_expect(&d->model, GB_BLANK, !cause, "The display ends dark, because %s%s",
              cause ? cause : "",
              late ? ". If the start-up came before the run, set running=1" : "");
}

static void judge_never_written(driver *d)
{
    gb_model *model = &d->model;
    unsigned unwritten = 0, first = 0;
    for (unsigned address = driver_nibbles(d); address--;) {
        unwritten += !d->written[address];
        first = d->written[address] ? first : address;
    }
    bool filling = d->transfer.field == NIBBLE;
    if (!d->seen.running && !model->partial && !d->seen.write)
        gb_expect(model, NEVER_WRITTEN, false, "Nothing is written to the RAM after power-on%s",
                  d->seen.deselected_bits < ID_BITS
                      ? ""
                      : ". WR also pulses while CS is high: if that data is for this chip, its CS "
                        "is not lowered");
    else if (gb_ht1632c_dark_cause(d))
        return;
    else if (!d->seen.running && !model->partial && !model->gaps && !filling)
        gb_expect(
            model, NEVER_WRITTEN, !unwritten,
            "The LEDs are on, but %u of the %u nibbles were never written, from address 0x%02X",
            unwritten, driver_nibbles(d), first);
    else if (unwritten)
        gb_note(
            model,
            "%u of the %u nibbles are not known from this run, so the picture may differ there.",
            unwritten, driver_nibbles(d));
}

/* These bits are the tail of a transfer if the run starts late, and lost if it does not. */
static void judge_undecoded(driver *d)
{
    const driver_seen *seen = &d->seen;
    gb_note(&d->model, "WR pulsed while CS had been low from the start. A transfer begins as CS "
                       "falls, so those bits were not decoded.");
    if (seen->undecoded_bits >= ID_BITS && !seen->running && (seen->sys_command || !seen->cs_rose))
        gb_expect(&d->model, LOST_DATA, false,
                  "%" PRIu64
                  " bits come before CS was ever high, and the chip needs that to find an ID",
                  seen->undecoded_bits);
}

static const char *why_nothing_was_accepted(const driver *d)
{
    enum { ALL_LOW = 1 << 0, INVERTED = 1 << 1 | 1 << 2 | 1 << 3, ALL_HIGH = 1 << 7 };
    const driver_seen *seen = &d->seen;
    if (seen->undecoded_bits >= ID_BITS && !seen->cs_rose)
        return "CS is low throughout. It cannot be tied low: the chip needs it high before each "
               "ID.";
    if (seen->invalid_ids == ALL_HIGH)
        return "Every ID is 111: DATA looks open, or stuck high.";
    if (seen->invalid_ids == ALL_LOW)
        return "Every ID is 000: DATA looks stuck low, or has padding before the ID.";
    if (seen->invalid_ids && !(seen->invalid_ids & ~(unsigned)INVERTED))
        return "Every ID starts with 0: DATA looks inverted, or its bits are shifted or in the "
               "wrong order.";
    if (!d->model.active && seen->stray_read)
        return "RD pulses while CS is low, but WR does not: the two look swapped.";
    if (!d->model.active && seen->deselected_bits >= ID_BITS)
        return "WR pulses only while CS is high: CS looks inverted, stuck, or another chip's.";
    return NULL;
}

void gb_ht1632c_finish(gb_model *model)
{
    driver *d = (driver *)model;
    const char *advice = model->accepted ? NULL : why_nothing_was_accepted(d);
    if (advice)
        gb_advise(model, "%s", advice);
    if (d->seen.write || (d->seen.running && model->accepted))
        judge_blank(d);
    if (model->accepted && gb_powered(model))
        judge_never_written(d);
    if (d->seen.write && may_start_late(d))
        gb_note(model, "No SYS EN or SYS DIS was seen. If the start-up came before the run, the "
                       "chip's settings may differ from the power-on ones assumed here.");
    if (d->seen.undecoded_bits)
        judge_undecoded(d);
    if (d->seen.deselected_bits >= ID_BITS && model->accepted)
        gb_note(model,
                "WR pulsed %" PRIu64
                " times while CS was high, which is taken as traffic for other chips.",
                d->seen.deselected_bits);
    if (d->seen.unchecked_read)
        gb_note(model,
                "Some read data went unchecked: DATA was undriven, the run lacks RD, or it had not "
                "written that address.");
    if (d->transfer.bits)
        gb_note(model, "The run ends inside a word, which was not taken.");
}
