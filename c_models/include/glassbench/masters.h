/* A processor's pins, SPI and I2C, for unit tests of firmware. Each turns a driver's calls into
 * timed traffic on a model. Fill the structs by name, and leave what you do not need as 0:
 *
 *     gb_test_clock clock = {.model = chip, .call_time = GB_NS(125)};
 *     gb_i2c bus = {.clock = &clock, .scl = GB_G1632_SCL, .sda = GB_G1632_SDA, .hz = 400000};
 *
 * The time is the model's own, gb_now(). A bad pin, rate or mode is a refused call, so the run
 * cannot pass. Not modelled: rise times, clock stretching, and a second master. */
#ifndef GLASSBENCH_MASTERS_H
#define GLASSBENCH_MASTERS_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Pins ---- */

typedef struct {
    gb_model *model;
    gb_time call_time; /* what each call costs before it acts; gb_wait() apart */
} gb_test_clock;

GB_API gb_status gb_wait(const gb_test_clock *clock, gb_time duration);
GB_API gb_status gb_write_pin(const gb_test_clock *clock, int pin, uint64_t value);
GB_API gb_status gb_release_pin(const gb_test_clock *clock, int pin);

/* The wire: what the chip drives, or else what you do, or else its pull-up, or else 0. Reading an
 * answer that is not yet valid is the error unknown_level, and one that you drive against is
 * contention. */
GB_API uint64_t gb_read_pin(const gb_test_clock *clock, int pin);

/* ---- SPI ---- */

typedef struct {
    const gb_test_clock *clock;
    int sck, mosi, miso, cs; /* the chip's pins; 0 for any but `sck` that is not wired */
    uint32_t hz;
    unsigned mode; /* 0 to 3: bit 1 is CPOL, and bit 0 is CPHA */
    bool lsb_first;
} gb_spi;

/* Puts SCK at its idle level. Then lowers or raises `cs`, with half a period before and after. */
GB_API gb_status gb_spi_select(const gb_spi *spi, bool selected);

/* One word of 1 to 32 bits. Returns what `miso` had at the sampling edges. */
GB_API uint32_t gb_spi_word(const gb_spi *spi, uint32_t word, unsigned bits);

/* Bytes with no pause between them. A null `out` sends zeros, and a null `in` drops the answer. */
GB_API gb_status gb_spi_transfer(const gb_spi *spi, const uint8_t *out, uint8_t *in, size_t size);

/* ---- I2C ---- */

/* SCL is low for 54 % of a period, which suits both standard and fast mode. */
typedef struct {
    const gb_test_clock *clock;
    int scl, sda;
    uint32_t hz;
    gb_time bus_free; /* the pause after a STOP; 0 for standard mode's 4.7 us */
} gb_i2c;

/* START and the 7-bit `address`; `out_size` bytes written; then, after a repeated START, `in_size`
 * bytes read; STOP. With only bytes to read, the write is left out. Returns false, after a STOP,
 * as soon as a byte is not acknowledged. */
GB_API bool gb_i2c_transfer(const gb_i2c *i2c, unsigned address, const uint8_t *out,
                            size_t out_size, uint8_t *in, size_t in_size);

/* The steps, for a driver that takes them one by one. A START inside a transfer is a repeated one.
 */
GB_API gb_status gb_i2c_start(const gb_i2c *i2c);
GB_API bool gb_i2c_write(const gb_i2c *i2c, uint8_t byte); /* true if it was acknowledged */
GB_API uint8_t gb_i2c_read(const gb_i2c *i2c, bool acknowledge);
GB_API gb_status gb_i2c_stop(const gb_i2c *i2c);

#ifdef __cplusplus
}
#endif
#endif
