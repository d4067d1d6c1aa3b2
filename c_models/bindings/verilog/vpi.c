/* $glassbench_step, for Icarus. glassbench_core.v is its only caller. */
#include "bindings/instance.h"

#include <stdlib.h>
#include <string.h>
#include <vpi_user.h>

enum {
    CHIP,
    OPTIONS,
    PNG,
    FONT,
    WAIVE,
    DECODE,
    FROM_NS,
    SCAN_MS,
    INPUTS,
    VALUE,
    ENABLE,
    NARROWED, /* a bench that an earlier release compiled has neither this nor the next */
    COUNTS,
    ARGUMENTS
};

typedef struct {
    instance *chip;
    vpiHandle arguments[ARGUMENTS];
    pin_drive driven;
    uint32_t counters[DRIVE_WORDS];
} call_site;

static void print(const char *text)
{
    vpi_printf("%s", text);
    vpi_flush();
}

static uint64_t current_tick(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (uint64_t)time.high << 32 | time.low;
}

static s_vpi_value read_as(vpiHandle object, int format)
{
    s_vpi_value value = {.format = format};
    vpi_get_value(object, &value);
    return value;
}

static gb_level read_level(vpiHandle object)
{
    const s_vpi_vecval *words = read_as(object, vpiVectorVal).value.vector;
    return (gb_level){(uint64_t)(uint32_t)words[1].aval << 32 | (uint32_t)words[0].aval,
                      (uint64_t)(uint32_t)words[1].bval << 32 | (uint32_t)words[0].bval};
}

/* As an event: the core must be waiting again before an inout changes under it. */
static void write_bits(vpiHandle object, const uint32_t *bits, const uint32_t *unknown)
{
    s_vpi_vecval words[DRIVE_WORDS];
    for (int i = 0; i < DRIVE_WORDS; i++)
        words[i] = (s_vpi_vecval){(PLI_INT32)bits[i], unknown ? (PLI_INT32)unknown[i] : 0};
    s_vpi_value value = {.format = vpiVectorVal, .value.vector = words};
    s_vpi_time now = {.type = vpiSimTime};
    vpi_put_value(object, &value, &now, vpiTransportDelay);
}

static PLI_INT32 wake(p_cb_data data);

static void step(call_site *site)
{
    pin_drive drive;
    gb_level inputs = read_level(site->arguments[INPUTS]);
    uint64_t sleep = instance_step(site->chip, current_tick(), inputs, &drive);
    if (memcmp(&drive, &site->driven, sizeof drive) != 0) {
        write_bits(site->arguments[VALUE], drive.value, drive.unknown);
        write_bits(site->arguments[ENABLE], drive.enable, NULL);
    }
    site->driven = drive;
    const uint32_t *counters = instance_counters(site->chip);
    if (memcmp(site->counters, counters, COUNTERS * sizeof *counters) != 0) {
        memcpy(site->counters, counters, COUNTERS * sizeof *counters);
        write_bits(site->arguments[COUNTS], site->counters, NULL);
    }
    if (sleep) {
        s_vpi_time delay = {vpiSimTime, (PLI_UINT32)(sleep >> 32), (PLI_UINT32)sleep, 0};
        s_cb_data alarm = {cbAfterDelay, wake, .time = &delay, .user_data = (PLI_BYTE8 *)site};
        vpi_free_object(vpi_register_cb(&alarm));
    }
}

static PLI_INT32 wake(p_cb_data data)
{
    step((call_site *)data->user_data);
    return 0;
}

static void *or_exit(void *memory)
{
    if (!memory) {
        print("glassbench: out of memory\n");
        exit(2);
    }
    return memory;
}

static instance *open_chip(vpiHandle call, const vpiHandle *arguments)
{
    char *texts[WAIVE + 1];
    for (int i = CHIP; i <= WAIVE; i++)
        texts[i] = or_exit(strdup(read_as(arguments[i], vpiStringVal).value.str));
    instance_settings settings = {
        .chip = texts[CHIP],
        .options = texts[OPTIONS],
        .png = texts[PNG],
        .font = texts[FONT],
        .waive = texts[WAIVE],
        .decode = read_as(arguments[DECODE], vpiIntVal).value.integer != 0,
        .from_ns = read_as(arguments[FROM_NS], vpiRealVal).value.real,
        .scan_ms = read_as(arguments[SCAN_MS], vpiRealVal).value.real,
        .precision = vpi_get(vpiTimePrecision, NULL),
        .print = print,
    };
    settings.path = vpi_get_str(vpiFullName, vpi_handle(vpiScope, call));
    instance *chip = instance_open(&settings);
    for (int i = CHIP; i <= WAIVE; i++)
        free(texts[i]);
    return chip;
}

static call_site *attach(vpiHandle call)
{
    call_site *site = or_exit(calloc(1, sizeof *site));
    vpi_put_userdata(call, site);
    vpiHandle arguments = vpi_iterate(vpiArgument, call);
    int count = 0;
    for (vpiHandle argument; (argument = vpi_scan(arguments));) /* the last scan frees the list */
        if (count < ARGUMENTS)
            site->arguments[count++] = argument;
    site->chip = open_chip(call, site->arguments);
    if (count == ARGUMENTS)
        instance_watch(site->chip, read_as(site->arguments[NARROWED], vpiIntVal).value.integer);
    if (!site->chip)
        vpi_control(vpiFinish, 0);
    return site;
}

static PLI_INT32 on_call(PLI_BYTE8 *unused)
{
    (void)unused;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    call_site *site = vpi_get_userdata(call);
    step(site ? site : attach(call));
    return 0;
}

/* A pass leaves the status alone, since the bench may have failed for reasons of its own. */
static PLI_INT32 on_end(p_cb_data unused)
{
    (void)unused;
    int status = instances_close_all(current_tick());
    if (status)
        vpip_set_return_value(status);
    return 0;
}

static void register_task(void)
{
    s_vpi_systf_data task = {.type = vpiSysTask, .tfname = "$glassbench_step", .calltf = on_call};
    vpi_register_systf(&task);
    s_cb_data end = {.reason = cbEndOfSimulation, .cb_rtn = on_end};
    vpi_register_cb(&end);
}

GB_API void (*vlog_startup_routines[])(void) = {register_task, NULL};
