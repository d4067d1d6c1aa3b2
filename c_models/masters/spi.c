#include "masters/wires.h"

static gb_status begin(const gb_spi *spi)
{
    if (!spi)
        return GB_NULL_POINTER;
    int pins[] = {spi->sck, spi->mosi, spi->miso, spi->cs};
    gb_status status = gb_begin_call(spi->clock, spi->hz, pins, GB_COUNT(pins), 1);
    if (status != GB_OK)
        return status;
    gb_model *model = spi->clock->model;
    if (spi->mode > 3)
        return gb_refuse_call(model, GB_BAD_VALUE, "SPI mode %u is not 0 to 3", spi->mode);
    /* A processor parks SCK when its SPI is set up, which is never just as a bit starts. */
    gb_level parked = {spi->mode >> 1, 0},
             sck = gb_pin_level(&model->chip->pins[spi->sck], model->given);
    status = gb_set_level(model, model->now, spi->sck, parked);
    if (sck.value != parked.value || sck.unknown)
        gb_pass(model, gb_share_of_period(spi->hz, 50));
    return status;
}

gb_status gb_spi_select(const gb_spi *spi, bool selected)
{
    gb_status status = begin(spi);
    if (status != GB_OK || !spi->cs)
        return status;
    gb_model *model = spi->clock->model;
    gb_time half = gb_share_of_period(spi->hz, 50);
    gb_pass(model, half);
    status = gb_set(model, model->now, spi->cs,
                    selected ? 0 : GB_BITS(0, model->chip->pins[spi->cs].width));
    gb_pass(model, half);
    return status;
}

/* Data changes half a period before the sampling edge, and stays for half a period after it. */
static uint32_t shift_bit(const gb_spi *spi, uint32_t bit)
{
    gb_model *model = spi->clock->model;
    gb_time half = gb_share_of_period(spi->hz, 50);
    unsigned sampling = spi->mode == 0 || spi->mode == 3;
    gb_set(model, model->now, spi->sck, !sampling);
    if (spi->mosi)
        gb_set(model, model->now, spi->mosi, bit);
    gb_pass(model, half);
    uint32_t answer = spi->miso ? gb_wire_level(model, spi->miso) & 1 : 0;
    gb_set(model, model->now, spi->sck, sampling);
    gb_pass(model, half);
    return answer;
}

static uint32_t shift_word(const gb_spi *spi, uint32_t word, unsigned bits)
{
    uint32_t answer = 0;
    for (unsigned i = 0; i < bits; i++) {
        unsigned place = spi->lsb_first ? i : bits - 1 - i;
        answer |= shift_bit(spi, word >> place & 1) << place;
    }
    gb_set(spi->clock->model, spi->clock->model->now, spi->sck, spi->mode >> 1);
    return answer;
}

uint32_t gb_spi_word(const gb_spi *spi, uint32_t word, unsigned bits)
{
    if (begin(spi) != GB_OK)
        return 0;
    if (bits >= 1 && bits <= 32)
        return shift_word(spi, word, bits);
    gb_refuse_call(spi->clock->model, GB_BAD_VALUE, "an SPI word has 1 to 32 bits, not %u", bits);
    return 0;
}

gb_status gb_spi_transfer(const gb_spi *spi, const uint8_t *out, uint8_t *in, size_t size)
{
    gb_status status = begin(spi);
    for (size_t i = 0; status == GB_OK && i < size; i++) {
        uint8_t answer = (uint8_t)shift_word(spi, out ? out[i] : 0, 8);
        if (in)
            in[i] = answer;
    }
    return status;
}
