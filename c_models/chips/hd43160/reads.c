#include "chips/hd43160/reads.h"
#include "chips/hd43160/busy.h"

static bool is_read(uint64_t levels, uint64_t unknown)
{
    return (levels & (E | RW)) == (E | RW) && lcd_selected(levels, unknown);
}

gb_level gb_hd43160_answer(const controller *c)
{
    if (!is_read(c->model.levels, c->model.unknown))
        return (gb_level){0, 0xFF};
    return (gb_level){c->model.now < c->busy.ends ? 0x80 : 0, 0x7F};
}

/* A released bus reads as all ones, or as all zeros in a simulator that has no Z. A host may also
 * release DB7 alone. */
static bool carries_a_byte(const controller *c, const gb_step *step)
{
    uint64_t low_bits = step->before & DB0_TO_6;
    return low_bits && low_bits != DB0_TO_6 && !c->read.db7_released &&
           !((step->unknown_before | step->floating_before) & DB0_TO_6);
}

/* A firmware test may hand the model's own X back as the wire, and not look again in this read. */
static bool is_an_echo(const controller *c, const gb_step *step)
{
    return !c->model.joined && c->bus.data_changed <= c->read.began + T_DDR &&
           (step->before & ~step->unknown_before & DB0_TO_6) == DB0_TO_6;
}

/* What DB has had up to now, if that shows a second driver on DB7. `proven` is set where the wire
 * can have no other explanation. Real wires keep their charge, and carry a real chip's answer. */
static const char *second_driver(const controller *c, const gb_step *step, bool *proven)
{
    const gb_model *model = &c->model;
    bool valid = model->now > c->read.began + T_DDR + model->resolution;
    bool real = model->captured || model->resolution, byte = !real && carries_a_byte(c, step);
    if (step->floating_before & DB7 || (step->unknown_before & DB7 && is_an_echo(c, step)))
        return NULL;
    if (valid && step->unknown_before & DB7) {
        *proven = (step->unknown_before & DB) != DB;
        return "DB7 is X in a read";
    }
    if (valid && !(step->before & DB7) && gb_hd43160_must_be_busy(c)) {
        *proven = !real && !(step->floating_before & DB);
        return "DB7 is low in a read, sooner than any chip can be ready";
    }
    if (valid && model->joined &&
        (step->before & DB7 ? c->read.began >= c->busy.ends : model->now < c->busy.ends)) {
        *proven = true;
        return "DB7 is not at the chip's level in a read";
    }
    *proven = valid && step->before & DB7 && gb_hd43160_must_be_ready(c, c->read.began);
    return byte ? "DB still carries a byte in a read" : NULL;
}

static void judge_drivers(controller *c, const gb_step *step)
{
    bool proven = false;
    const char *sign = second_driver(c, step, &proven);
    proven &= sign != NULL;
    if (c->read.proven || (c->read.suspected && !proven))
        return;
    (proven ? gb_expect : gb_suspect)(&c->model, CONTENTION, !sign,
                                      "%s, so the host %s DB7 against the chip", sign ? sign : "",
                                      proven ? "drives" : "may be driving");
    c->read.suspected = sign;
    c->read.proven = proven;
}

void gb_hd43160_read_step(controller *c, const gb_step *step)
{
    lcd_read *read = &c->read;
    bool was_read = is_read(step->before, step->unknown_before);
    bool reading = is_read(step->after, step->unknown_after);
    read->db7_released |= (step->floating_before & DB7) != 0;
    if (was_read)
        judge_drivers(c, step);
    if (was_read && !reading && carries_a_byte(c, step)) {
        read->bytes += (step->before & DB0_TO_6) != read->byte;
        read->byte = step->before & DB0_TO_6;
    }
    if (reading != was_read) {
        gb_delay_output(&c->model, GB_HD43160_DB, 0x80, reading ? T_DDR : 0);
        read->began = reading ? c->model.now : read->began;
        read->suspected = read->proven = false;
    }
    if (step->changed & DB0_TO_6)
        read->db7_released = false;
    if (!(step->after & RW))
        read->byte = read->bytes = 0;
}

/* A recorded chip has an oscillator of its own, so its answer counts instead of the model's,
 * unless no oscillator could have been ready so soon. */
void gb_hd43160_end_read(controller *c, const gb_step *step)
{
    gb_model *model = &c->model;
    lcd_busy *busy = &c->busy;
    bool ready = model->now >= busy->ends;
    if ((step->floating_before | step->unknown_before) & DB7 ||
        model->now + model->resolution <= c->read.began + T_DDR) {
        c->seen.unrecorded_answer = true;
    } else if (step->before & DB7) {
        ready = busy->shown_ready = false;
        busy->shown_busy = c->read.began;
        gb_expect(model, STUCK_PIN, !gb_hd43160_must_be_ready(c, c->read.began),
                  "DB7 reads busy for longer than the slowest chip is");
    } else {
        ready = !gb_hd43160_must_be_busy(c);
        c->seen.early_answer |= !ready;
    }
    if (ready) {
        busy->shown_ready = true;
        busy->shown_busy = GB_NEVER;
    }
    gb_announce(model, "READ %s", ready ? "ready" : "busy");
}
