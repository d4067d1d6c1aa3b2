/* What core.vhd calls under GHDL. Each function has the type of a comparison for bsearch(), for the
 * reason given there, and returns 0. */
#include "bindings/instance.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The numbers that go both ways, as in core.vhd. */
enum { HANDLE, TICKS, FIRST_COUNTER, DECODE = FIRST_COUNTER, NARROWED };
enum { PATH, CHIP, OPTIONS, PNG, FONT, WAIVE, FROM_NS, SCAN_MS, TEXTS };

/* The values of std_ulogic: U, X, 0, 1, Z, W, L, H and -. */
enum { LOGIC_X = 1, LOGIC_0, LOGIC_1, LOGIC_Z, LOGIC_VALUES = 9, INPUT_BITS = 64 };

/* VHDL has no hook for the end of a run, and so no way to give its time. GHDL's VPI knows it. */
typedef struct {
    int32_t type;
    uint32_t high, low;
    double real;
} vpi_time;
enum { VPI_SIM_TIME = 2 };
extern void vpi_get_time(void *object, vpi_time *time) __attribute__((weak));

static void print(const char *text)
{
    fputs(text, stdout);
    fflush(stdout);
}

/* `settings` has each text with a NUL after it. TICKS has the ticks of a second. */
GB_API int glassbench_ghdl_open(int64_t *numbers, char *settings)
{
    char *texts[TEXTS];
    for (int i = 0; i < TEXTS; i++, settings += strlen(settings) + 1)
        texts[i] = settings;
    /* ":bench:lcd:core:" becomes "bench.lcd.core". */
    for (char *colon = strchr(texts[PATH], ':'); colon; colon = strchr(colon + 1, ':'))
        *colon = colon[1] ? '.' : '\0';
    int precision = 0;
    for (int64_t ticks = numbers[TICKS]; ticks > 1; ticks /= 10)
        precision--;
    instance *chip = instance_open(
        &(instance_settings){texts[PATH] + 1, texts[CHIP], texts[OPTIONS], texts[PNG], texts[FONT],
                             texts[WAIVE], numbers[DECODE], strtod(texts[FROM_NS], NULL),
                             strtod(texts[SCAN_MS], NULL), precision, .print = print});
    instance_watch(chip, numbers[NARROWED]);
    numbers[HANDLE] = 0;
    memcpy(&numbers[HANDLE], &chip, sizeof(void *));
    return 0;
}

static gb_level level_of(const uint8_t *wires)
{
    static const uint8_t value[LOGIC_VALUES] = {1, 1, 0, 1, 0, 1, 0, 1, 1},
                         unknown[LOGIC_VALUES] = {1, 1, 0, 0, 1, 1, 0, 0, 1};
    gb_level level = {0, 0};
    for (int bit = 0; bit < INPUT_BITS; bit++) {
        level.value = level.value << 1 | value[wires[bit]];
        level.unknown = level.unknown << 1 | unknown[wires[bit]];
    }
    return level;
}

static uint8_t logic_of(const pin_drive *drive, unsigned bit)
{
    unsigned word = bit / 32, mask = 1u << bit % 32;
    if (!(drive->enable[word] & mask))
        return LOGIC_Z;
    return drive->unknown[word] & mask ? LOGIC_X : drive->value[word] & mask ? LOGIC_1 : LOGIC_0;
}

/* `wires` has the inputs and then the outputs, each with its highest bit first. TICKS has the time,
 * and gets how long to sleep. */
GB_API int glassbench_ghdl_step(int64_t *numbers, uint8_t *wires)
{
    instance *chip;
    pin_drive drive;
    memcpy(&chip, &numbers[HANDLE], sizeof(void *));
    numbers[TICKS] =
        (int64_t)instance_step(chip, (uint64_t)numbers[TICKS], level_of(wires), &drive);
    for (unsigned bit = 0; chip->drives_pins && bit < DRIVE_BITS; bit++)
        wires[INPUT_BITS + DRIVE_BITS - 1 - bit] = logic_of(&drive, bit);
    for (int counter = 0; counter < COUNTERS; counter++)
        numbers[FIRST_COUNTER + counter] = instance_counters(chip)[counter];
    return 0;
}

__attribute__((destructor)) static void end_the_run(void)
{
    vpi_time now = {.type = VPI_SIM_TIME};
    if (vpi_get_time)
        vpi_get_time(NULL, &now);
    /* Once the events run out, the time is time'high. The run then ends at the last step. */
    uint64_t tick = (uint64_t)now.high << 32 | now.low;
    instances_exit(tick < INT64_MAX ? tick : 0);
}
