/* Between steps, SCL is low within a transfer and high outside one. */
#include "masters/wires.h"

/* In percent of a period: SCL falls, SDA changes, SCL rises. */
enum { HOLD = 14, SET_UP = 40, LOW = HOLD + SET_UP, HIGH = 100 - LOW };

static gb_status begin(const gb_i2c *i2c)
{
    if (!i2c)
        return GB_NULL_POINTER;
    int pins[] = {i2c->scl, i2c->sda};
    return gb_begin_call(i2c->clock, i2c->hz, pins, GB_COUNT(pins), GB_COUNT(pins));
}

static void wait(const gb_i2c *i2c, unsigned percent)
{
    gb_pass(i2c->clock->model, gb_share_of_period(i2c->hz, percent));
}

/* A high wire is released, if there is a pull-up to lift it. */
static gb_status set(const gb_i2c *i2c, int pin, bool high)
{
    gb_model *model = i2c->clock->model;
    bool released = high && model->chip->pins[pin].flags & GB_PULL_UP;
    return gb_set_level(model, model->now, pin, (gb_level){high && !released, released});
}

/* SCL's low time, in which SDA takes this level. */
static void prepare(const gb_i2c *i2c, bool sda)
{
    wait(i2c, HOLD);
    set(i2c, i2c->sda, sda);
    wait(i2c, SET_UP);
}

static bool clock_bit(const gb_i2c *i2c, bool bit, bool listens)
{
    prepare(i2c, bit);
    bool wire = listens && gb_wire_level(i2c->clock->model, i2c->sda);
    set(i2c, i2c->scl, true);
    wait(i2c, HIGH);
    set(i2c, i2c->scl, false);
    return wire;
}

static gb_status start(const gb_i2c *i2c)
{
    const gb_model *model = i2c->clock->model;
    gb_level scl = gb_pin_level(&model->chip->pins[i2c->scl], model->given);
    bool repeated = !scl.value && !scl.unknown;
    if (repeated)
        prepare(i2c, true);
    set(i2c, i2c->sda, true);
    set(i2c, i2c->scl, true);
    wait(i2c, repeated ? LOW : HOLD);
    set(i2c, i2c->sda, false);
    wait(i2c, HIGH);
    return set(i2c, i2c->scl, false);
}

/* It ends with the bus's free time, so that the chip has seen the STOP. */
static gb_status stop(const gb_i2c *i2c)
{
    prepare(i2c, false);
    set(i2c, i2c->scl, true);
    wait(i2c, HIGH);
    gb_status status = set(i2c, i2c->sda, true);
    gb_pass(i2c->clock->model, i2c->bus_free ? i2c->bus_free : GB_NS(4700));
    return status;
}

static bool write_byte(const gb_i2c *i2c, unsigned byte)
{
    for (int bit = 7; bit >= 0; bit--)
        clock_bit(i2c, byte >> bit & 1, false);
    return !clock_bit(i2c, true, true);
}

static uint8_t read_byte(const gb_i2c *i2c, bool acknowledge)
{
    unsigned byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | clock_bit(i2c, true, true);
    clock_bit(i2c, !acknowledge, false);
    return (uint8_t)byte;
}

gb_status gb_i2c_start(const gb_i2c *i2c)
{
    gb_status status = begin(i2c);
    return status == GB_OK ? start(i2c) : status;
}

gb_status gb_i2c_stop(const gb_i2c *i2c)
{
    gb_status status = begin(i2c);
    return status == GB_OK ? stop(i2c) : status;
}

bool gb_i2c_write(const gb_i2c *i2c, uint8_t byte)
{
    return begin(i2c) == GB_OK && write_byte(i2c, byte);
}

uint8_t gb_i2c_read(const gb_i2c *i2c, bool acknowledge)
{
    return begin(i2c) == GB_OK ? read_byte(i2c, acknowledge) : 0;
}

bool gb_i2c_transfer(const gb_i2c *i2c, unsigned address, const uint8_t *out, size_t out_size,
                     uint8_t *in, size_t in_size)
{
    if (begin(i2c) != GB_OK)
        return false;
    if (address > 0x7F || (out_size && !out) || (in_size && !in)) {
        gb_refuse_call(i2c->clock->model, address > 0x7F ? GB_BAD_VALUE : GB_NULL_POINTER,
                       "I2C to address 0x%X, which must have 7 bits and a buffer for its bytes",
                       address);
        return false;
    }
    bool taken = true;
    if (out_size || !in_size)
        taken = start(i2c) == GB_OK && write_byte(i2c, address << 1);
    for (size_t i = 0; taken && i < out_size; i++)
        taken = write_byte(i2c, out[i]);
    if (taken && in_size)
        taken = start(i2c) == GB_OK && write_byte(i2c, address << 1 | 1);
    for (size_t i = 0; taken && i < in_size; i++)
        in[i] = read_byte(i2c, i + 1 < in_size);
    return stop(i2c) == GB_OK && taken;
}
