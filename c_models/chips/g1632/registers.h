/* The register map, the NVM behind it, and the thermal sensor. */
#ifndef GB_G1632_REGISTERS_H
#define GB_G1632_REGISTERS_H

#include "chips/g1632/state.h"

void gb_g1632_registers_reset(buffer *b, bool loaded);
uint8_t gb_g1632_used_bits(unsigned index);
int gb_g1632_bank_code(const buffer *b, int bank, int channel); /* channels count from 0 */
void gb_g1632_write(buffer *b, unsigned index, uint8_t byte);
void gb_g1632_stop(buffer *b);
void gb_g1632_end_job(buffer *b);
void gb_g1632_check_heat(buffer *b);

static inline bool buffer_busy(const buffer *b)
{
    return b->registers.job == LOADING || b->registers.job == STORING;
}

static inline bool buffer_driving(const buffer *b)
{
    return gb_powered(&b->model) && b->registers.map.bytes[CONTROL] & OUT_EN &&
           !b->registers.overheated;
}

static inline int buffer_bank(const buffer *b)
{
    return (b->filter.others.levels & BANK_SEL) != 0;
}

static inline int buffer_vcom_code(const buffer *b)
{
    return b->registers.map.bytes[VCOM] >> 1;
}

static inline double buffer_gamma_volts(const buffer *b, int bank, int channel)
{
    return b->model.options[STATIC_HI] * gb_g1632_bank_code(b, bank, channel) / 1024;
}

static inline double buffer_vcom_volts(const buffer *b)
{
    const double *option = b->model.options;
    double sunk = buffer_vcom_code(b) / 128.0 * option[R1] / (20 * option[RSET]);
    return option[R2] / (option[R1] + option[R2]) * option[AVDD] * (1 - sunk);
}

#endif
