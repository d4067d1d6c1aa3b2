/* The register map, the NVM behind it, and the thermal sensor. */
#ifndef GB_G1632_REGISTERS_H
#define GB_G1632_REGISTERS_H

#include "chips/g1632/state.h"

void gb_g1632_registers_reset(buffer *b, bool loaded);
void gb_g1632_registers_resume(buffer *b);
uint8_t gb_g1632_used_bits(unsigned index);
int gb_g1632_bank_of(unsigned index);                  /* -1 outside both */
bool gb_g1632_bank_written(const buffer *b, int bank); /* in any byte, at any time of the run */
int gb_g1632_bank_code(const buffer *b, int bank, int channel); /* channels count from 0 */
void gb_g1632_write(buffer *b, unsigned index, uint8_t byte);
void gb_g1632_take_back(buffer *b, unsigned index); /* the last write */
void gb_g1632_judge_shown_bank(buffer *b);
void gb_g1632_stop(buffer *b);
void gb_g1632_end_job(buffer *b);
void gb_g1632_check_heat(buffer *b);

static inline bool buffer_busy(const buffer *b)
{
    return b->registers.job == LOADING || b->registers.job == STORING;
}

/* RESET or WR2NVM is set, and waits for the STOP that starts its job. */
static inline bool buffer_locked(const buffer *b)
{
    return b->registers.map.bytes[CONTROL] & (RESET | WR2NVM) && !buffer_busy(b);
}

static inline const char *buffer_request_name(const buffer *b)
{
    return b->registers.map.bytes[CONTROL] & RESET ? "RESET" : "WR2NVM";
}

/* The codes may have come from what the run does not show. */
static inline bool buffer_programmed_before(const buffer *b)
{
    return b->seen.nvm_given || b->model.running || b->model.gaps;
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

static inline int buffer_output_code(const buffer *b, int channel)
{
    return buffer_driving(b) ? gb_g1632_bank_code(b, buffer_bank(b), channel) : 0;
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
