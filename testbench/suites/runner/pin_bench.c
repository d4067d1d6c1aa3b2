#include "suites/runner/pin_bench.h"

static int pin_of(tb_rig *rig, uint32_t number)
{
    if (number >= (uint32_t)rig->sockets[0]->chip->pin_count)
        tb_fail(rig, "the chip has no pin %u", number);
    return (int)number;
}

static void set(tb_rig *rig, const uint32_t *arguments)
{
    tb_drive(rig->sockets[0], pin_of(rig, arguments[0]), arguments[1]);
}

static void release(tb_rig *rig, const uint32_t *arguments)
{
    tb_release(rig->sockets[0], pin_of(rig, arguments[0]));
}

static void make_unknown(tb_rig *rig, const uint32_t *arguments)
{
    tb_drive_level(rig->sockets[0], pin_of(rig, arguments[0]), (gb_level){UINT64_MAX, UINT64_MAX});
}

static const tb_verb verbs[] = {
    [TB_SET] = {"set", "pin %u = 0x%X", {GB_MAX_PINS, UINT32_MAX}, set},
    [TB_FLOAT] = {"float", "pin %u = Z", {GB_MAX_PINS}, release},
    [TB_UNKNOWN] = {"unknown", "pin %u = X", {GB_MAX_PINS}, make_unknown},
    [TB_WAIT] = {"wait", "wait %u ps + %u us", {UINT32_MAX, UINT32_MAX}, tb_pass_time},
};

static void build(tb_rig *rig)
{
    tb_add_chip(rig, rig->setup.chip, rig->setup.options);
}

TB_BENCH(tb_pin_bench, verbs, .build = build)

void tb_set_after(tb_rig *rig, gb_time wait, int pin, uint32_t value)
{
    if (wait)
        tb_do(rig, TB_WAIT, (uint32_t)(wait % GB_US(1)), (uint32_t)(wait / GB_US(1)));
    tb_do(rig, TB_SET, (uint32_t)pin, value);
}
