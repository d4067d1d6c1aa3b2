#include "tests/project/traffic.h"

#include "command/recordings/recording.h"
#include "support/pins.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void require(bool condition, recording *file)
{
    if (condition)
        return;
    fprintf(stderr, "%s\n", file && recording_error(file) ? recording_error(file) : "no memory");
    exit(2);
}

/* Returns the input bits that the file has. */
static uint64_t tap_pins(recording *file, const gb_chip *chip, gb_level *inputs)
{
    int count;
    const recorded_signal *signals = recording_signals(file, &count);
    uint64_t tapped = 0;
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        char name[128];
        snprintf(name, sizeof name, "%s.%s", chip->name, pin->name);
        for (int i = 0; i < count && gb_pin_is_read(pin); i++) {
            if (strcmp(signals[i].name, name) != 0)
                continue;
            recording_tap(file, signals[i].trace, 0, (int)pin->width, inputs, (int)pin->shift);
            tapped |= gb_pin_bits(pin);
        }
    }
    return tapped;
}

/* From the test program's records. */
static void read_options(const gb_chip *chip, traffic *into)
{
    char line[512], name[64];
    snprintf(line, sizeof line, "build/traffic/%s.log", gb_traits_of(chip)->family);
    FILE *records = fopen(line, "r");
    for (int at; records && fgets(line, sizeof line, records);)
        if (sscanf(line, "options %63s%n", name, &at) == 1 && strcmp(name, chip->name) == 0)
            sscanf(line + at, " %255[^\n]", into->options);
    if (records)
        fclose(records);
}

traffic traffic_of(const gb_chip *chip)
{
    char path[128];
    snprintf(path, sizeof path, "build/traffic/waves/%s.vcd", gb_traits_of(chip)->family);
    struct stat status;
    if (stat(path, &status) != 0 || status.st_size == 0)
        return (traffic){0};
    recording *file = recording_open(path);
    require(file && !recording_error(file), file);
    gb_level inputs = gb_idle(chip);
    traffic found = {0};
    int room = 0;
    recording_event event = tap_pins(file, chip, &inputs) ? RECORDING_CHANGE : RECORDING_END;
    require(recording_use_time(file, (time_options){0}), file);
    while (event != RECORDING_END) {
        gb_time time;
        event = recording_next(file, &time);
        require(event != RECORDING_FAILED, file);
        if (found.count == room)
            found.instants =
                reallocarray(found.instants, (size_t)(room += 1 << 18), sizeof(instant));
        require(found.instants, NULL);
        found.instants[found.count++] = (instant){time, inputs};
    }
    recording_close(file);
    read_options(chip, &found);
    return found;
}
