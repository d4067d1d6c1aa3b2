#include "boards/wiring.h"
#include "chips/ht1632c/chip.h"
#include "core/parts.h"

#include <inttypes.h>
#include <stdio.h>

enum { CLK = 1 << CLK_SHIFT, SHIFT_INPUT = 1 << SELECT_SHIFT };

static const gb_level floating = {0, 1}, unknown = {1, 1};

static gb_word label(unsigned chip)
{
    gb_word word;
    snprintf(word.text, sizeof word.text, "Chip %u: ", chip);
    return word;
}

bool gb_board_configure(gb_model *model, const board_kind *kind, gb_error *error)
{
    board *self = (board *)model;
    char options[96];
    self->kind = kind;
    self->boards = (unsigned)model->options[BOARDS];
    self->chip_count = self->boards * kind->chips;
    snprintf(options, sizeof options,
             "partial=%d running=%d output_delays=%d external_clock=%d commons=%u", model->partial,
             model->running, model->output_delays, model->options[BOARD_EXTERNAL_CLOCK] == 1,
             model->running ? kind->commons : 8);
    for (unsigned i = 0; i < self->chip_count; i++) {
        if (!gb_embed_part(model, &self->chips[i].model, &gb_ht1632c_chip, options, error))
            return false;
        self->chips[i].on_a_board = true;
    }
    return true;
}

/* ---- Inputs ---- */

/* The connector's levels as they were given, X and Z included. */
static gb_level connector(const gb_model *model)
{
    return (gb_level){(model->levels | model->unknown) & ~model->floating,
                      model->unknown | model->floating};
}

static gb_level select_of(const board *self, unsigned chip)
{
    gb_level pins = connector(&self->model);
    if (!self->kind->shift_register)
        return (gb_level){pins.value >> (SELECT_SHIFT + chip) & 1,
                          pins.unknown >> (SELECT_SHIFT + chip) & 1};
    return self->unknown_selects >> chip & 1 ? unknown
                                             : (gb_level){self->deselected >> chip & 1, 0};
}

static gb_level inputs_of(const board *self, unsigned chip)
{
    bool has_rd = !self->kind->shift_register;
    uint64_t shared = WR | DATA | (has_rd ? RD : 0), resting = OSC | SYNC | (has_rd ? 0 : RD);
    gb_level pins = connector(&self->model), select = select_of(self, chip);
    return (gb_level){(pins.value & shared) | resting | select.value * CS |
                          gb_powered(&self->model),
                      (pins.unknown & shared) | select.unknown * CS};
}

static void pass_on_transaction(void *user, gb_time time, const char *text)
{
    board *self = user;
    (void)time;
    gb_announce(&self->model, "%s%s", self->chip_count > 1 ? label(self->speaking).text : "", text);
}

static gb_model *turn_to(board *self, unsigned chip)
{
    gb_model *part = &self->chips[chip].model;
    self->speaking = chip;
    gb_brief_part(&self->model, part, OSC | SYNC | (self->model.absent & RD));
    gb_on_transaction(part, self->model.on_transaction ? pass_on_transaction : NULL, self);
    return part;
}

/* The end of a run must leave the state as it is, so it keeps `breakers` of its own. */
static void collect(board *self, unsigned chip, uint32_t *breakers)
{
    gb_model *part = &self->chips[chip].model;
    bool any = false;
    for (int rule = 0; rule < part->chip->rule_count; rule++)
        any |= part->tallies[rule].result.count != 0;
    uint64_t broken = gb_collect_part(&self->model, part, any ? label(chip).text : "");
    for (int rule = 0; broken >> rule; rule++)
        breakers[rule] |= (uint32_t)(broken >> rule & 1) << chip;
}

static void feed(board *self, unsigned chip, gb_time time)
{
    gb_model *part = turn_to(self, chip);
    gb_level inputs = inputs_of(self, chip);
    if (part->started && inputs.value == part->given.value && inputs.unknown == part->given.unknown)
        return;
    gb_apply(part, time, inputs);
    collect(self, chip, self->breakers);
}

static void feed_all(board *self)
{
    for (unsigned chip = 0; chip < self->chip_count; chip++)
        feed(self, chip, self->model.now);
}

/* Assumed: the shift register starts with no chip selected. */
static void clear_register(board *self)
{
    self->deselected = UINT32_MAX;
    self->unknown_selects = 0;
}

void gb_board_power_on(gb_model *model, gb_time off_for)
{
    board *self = (board *)model;
    clear_register(self);
    for (unsigned chip = 0; off_for == GB_TIME_MAX && chip < self->chip_count; chip++)
        gb_apply(turn_to(self, chip), model->now,
                 (gb_level){inputs_of(self, chip).value & ~UINT64_C(1), 0});
    /* The first call comes with the model's creation, before there are any levels. */
    if (self->created)
        feed_all(self);
    self->created = true;
}

/* The board's `deadlines` have just been judged, so the chips' own are dropped. */
void gb_board_power_off(gb_model *model)
{
    board *self = (board *)model;
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        gb_apply(turn_to(self, chip), model->now, inputs_of(self, chip));
        gb_forget_part(&self->chips[chip].model);
    }
}

/* A pulled-up pin that goes between 1 and Z makes no step, so the chips learn of it here. */
void gb_board_advance(gb_model *model)
{
    board *self = (board *)model;
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        feed(self, chip, self->chips[chip].model.now);
        gb_advance(&self->chips[chip].model, model->now);
    }
}

static unsigned count_selected(const board *self)
{
    unsigned count = 0;
    for (unsigned chip = 0; chip < self->chip_count; chip++)
        count += !(self->chips[chip].model.levels & CS);
    return count;
}

/* Firmware sets CS and then CLK, so a change of both at one time is taken in that order. */
static void shift(board *self, const gb_step *step)
{
    gb_check_known(&self->model, step->unknown_after, SHIFT_INPUT);
    self->races += !!(step->changed & SHIFT_INPUT);
    self->deselected = self->deselected << 1 | !!(step->after & SHIFT_INPUT);
    self->unknown_selects = self->unknown_selects << 1 | !!(step->unknown_after & SHIFT_INPUT);
}

static void check_one_answers(board *self)
{
    unsigned first = 0, count = 0;
    for (unsigned chip = self->chip_count; chip--;) {
        first = self->chips[chip].read.driving ? chip : first;
        count += self->chips[chip].read.driving;
    }
    gb_expect(&self->model, CONTENTION, count < 2,
              "%s%u chips are selected in a read, and all drive DATA", label(first).text, count);
}

void gb_board_step(gb_model *model, const gb_step *step)
{
    board *self = (board *)model;
    if (step->rose & WR && !count_selected(self))
        self->unselected_bits++;
    if (self->kind->shift_register && step->rose & CLK)
        shift(self, step);
    if (self->kind->shift_register && step->rose & WR)
        gb_check_known(model, step->unknown_before, CLK);
    feed_all(self);
    if (!self->kind->shift_register && step->fell & RD)
        check_one_answers(self);
}

/* The gap may have held any number of shifts. A driver's next select puts the register right. */
void gb_board_resume(gb_model *model)
{
    board *self = (board *)model;
    clear_register(self);
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        gb_resume(turn_to(self, chip), model->now, inputs_of(self, chip));
        gb_forget_part(&self->chips[chip].model);
    }
}

/* ---- Outputs ---- */

void gb_board_outputs(gb_model *model, gb_level *by_pin)
{
    board *self = (board *)model;
    gb_level wire = floating;
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        if (!self->chips[chip].read.driving)
            continue;
        gb_level level = gb_get(&self->chips[chip].model, GB_HT1632C_DATA);
        bool alone = !wire.value && wire.unknown,
             same = wire.value == level.value && wire.unknown == level.unknown;
        wire = alone || same ? level : model->two_state ? (gb_level){0, 0} : unknown;
    }
    if (!self->kind->shift_register)
        by_pin[GB_HT1632C_DATA] = wire;
}

gb_time gb_board_next_change(gb_model *model)
{
    const board *self = (board *)model;
    gb_time next = GB_NEVER;
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        const driver_read *read = &self->chips[chip].read;
        if (read->driving && read->valid_at > model->now && read->valid_at < next)
            next = read->valid_at;
    }
    return next;
}

/* ---- The end ---- */

void gb_board_deadlines(gb_model *model)
{
    board *self = (board *)model;
    uint32_t breakers[GB_MAX_RULES] = {0};
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        gb_model *part = turn_to(self, chip);
        part->behaviour->deadlines(part);
        collect(self, chip, breakers);
    }
}

/* What only the board knows of a chip. */
static void judge_place(board *self, driver *chip)
{
    gb_model *part = &chip->model;
    if (!gb_powered(part) || !part->started)
        return;
    if (self->model.accepted && !part->accepted && !part->running && !part->partial)
        gb_expect(part, NEVER_WRITTEN, false, "It accepts nothing, though other chips do");
    if (chip->seen.write)
        gb_expect(part, GB_BLANK, chip->settings.commons == self->kind->commons,
                  "The picture is wrong, because the COM option has %u commons and the board %u",
                  chip->settings.commons, self->kind->commons);
}

static void name_breakers(board *self, int rule, uint32_t chips)
{
    char list[80];
    gb_buffer text = gb_buffer_on(list, sizeof list);
    for (unsigned chip = 0; chip < self->chip_count; chip++)
        if (chips >> chip & 1)
            gb_append(&text, "%s%u", *list ? ", " : "", chip);
    if (chips & (chips - 1))
        gb_note(&self->model, "%s concerns chips %s.", self->model.chip->rules[rule].name, list);
}

void gb_board_finish(gb_model *model)
{
    board *self = (board *)model;
    uint32_t breakers[GB_MAX_RULES] = {0};
    for (unsigned chip = 0; chip < self->chip_count; chip++) {
        judge_place(self, &self->chips[chip]);
        gb_finish_part(model, turn_to(self, chip), label(chip).text);
        collect(self, chip, breakers);
    }
    for (int rule = 0; rule < model->chip->rule_count; rule++)
        name_breakers(self, rule, self->breakers[rule] | breakers[rule]);
    if (self->races)
        gb_note(
            model,
            "cs changes just as clk rises (%" PRIu64
            " times), and is taken to change first. A real shift register needs some set-up time.",
            self->races);
    if (self->unselected_bits >= ID_BITS)
        (model->accepted ? gb_note : gb_advise)(
            model,
            "WR pulsed %" PRIu64 " times with no chip selected. If there are more boards than %u, "
            "set the option boards; if not, check the select pins.",
            self->unselected_bits, self->boards);
}
