#include "chips/g1632/registers.h"

#include <inttypes.h>
#include <string.h>

enum { BANK_A = 0x02, BANK_B = 0x25, BANK_BYTES = 21 };
enum { RATED_STORES = 100, HOTTEST = 150, LAST_UPPER_CHANNEL = 6 };

#define HEADROOM 1.5 /* volts */

/* The place of an index within its bank, or -1. */
static int bank_offset(unsigned index)
{
    unsigned offset = index - (index < BANK_B ? BANK_A : BANK_B);
    return offset < BANK_BYTES ? (int)offset : -1;
}

int gb_g1632_bank_of(unsigned index)
{
    return bank_offset(index) < 0 ? -1 : index >= BANK_B;
}

uint8_t gb_g1632_used_bits(unsigned index)
{
    static const uint8_t of_pair[] = {0x3F, 0xF3, 0xFF};
    if (index == CONTROL)
        return HOT_EN | RESET | WR2NVM | OUT_EN;
    if (index == VCOM)
        return 0xFE;
    return bank_offset(index) < 0 ? 0 : of_pair[bank_offset(index) % 3];
}

/* A channel lies in this byte and the next. */
static int first_index(int bank, int channel)
{
    return (bank ? BANK_B : BANK_A) + channel / 2 * 3 + channel % 2;
}

int gb_g1632_bank_code(const buffer *b, int bank, int channel)
{
    const uint8_t *bytes = &b->registers.map.bytes[first_index(bank, channel)];
    return (bytes[0] << 8 | bytes[1]) >> (channel % 2 ? 0 : 4) & 0x3FF;
}

static void announce_write(buffer *b, unsigned index, uint8_t byte)
{
    char text[64];
    gb_buffer meaning = gb_buffer_on(text, sizeof text);
    int offset = bank_offset(index);
    if (index == CONTROL) {
        gb_append(&meaning, " (control%s%s%s%s)", byte & HOT_EN ? " HOT_EN" : "",
                  byte & RESET ? " RESET" : "", byte & WR2NVM ? " WR2NVM" : "",
                  byte & OUT_EN ? " OUT_EN" : "");
    } else if (index == VCOM) {
        gb_append(&meaning, " (VCOM = %d)", buffer_vcom_code(b));
    } else if (offset > 0 && offset % 3) {
        int bank = index >= BANK_B, channel = offset / 3 * 2 + offset % 3 - 1;
        gb_append(&meaning, " (bank %c OUT%d = %d)", 'A' + bank, channel + 1,
                  gb_g1632_bank_code(b, bank, channel));
    }
    gb_announce(&b->model, "WRITE 0x%02X = 0x%02X%s", index, byte, text);
}

/* A host that reads the control byte and adds WR2NVM sends an OUT_EN that is set already. One that
 * adds RESET loses nothing, and the datasheet may not mean to ban it. */
static void judge_control(buffer *b, uint8_t old, uint8_t byte)
{
    bool enables = byte & ~old & OUT_EN && !b->registers.control_missed;
    if (byte & RESET && byte & WR2NVM)
        buffer_expect(b, CONTROL_BITS, false,
                      "The control byte 0x%02X sets WR2NVM with RESET, so nothing is stored", byte);
    else if (byte & RESET)
        gb_suspect(&b->model, CONTROL_BITS, !(byte & OUT_EN),
                   "The control byte 0x%02X sets OUT_EN with RESET, which clears it", byte);
    else
        buffer_expect(b, CONTROL_BITS, !(byte & WR2NVM && enables),
                      "The control byte 0x%02X sets OUT_EN with WR2NVM, so the outputs stay off",
                      byte);
}

static void write_control(buffer *b, uint8_t byte)
{
    buffer_registers *r = &b->registers;
    uint8_t *control = &r->map.bytes[CONTROL];
    bool keeps_out_en = (byte & (RESET | WR2NVM)) == WR2NVM;
    judge_control(b, *control, byte);
    if (byte & RESET)
        *control = byte & (HOT_EN | RESET);
    else
        *control =
            (uint8_t)((byte & (HOT_EN | WR2NVM)) | ((keeps_out_en ? *control : byte) & OUT_EN));
    r->map.known[CONTROL] |= !keeps_out_en;
    r->control_missed &= keeps_out_en;
}

void gb_g1632_write(buffer *b, unsigned index, uint8_t byte)
{
    buffer_registers *r = &b->registers;
    uint8_t used = gb_g1632_used_bits(index), control = r->map.bytes[CONTROL];
    if (index >= MAP_SIZE)
        gb_expect(&b->model, RESERVED_BITS, false, "Index 0x%02X lies past the last, 0x45", index);
    else
        gb_expect(&b->model, RESERVED_BITS, !(byte & ~used),
                  "0x%02X at index 0x%02X sets the reserved bits 0x%02X", byte, index,
                  byte & ~used);
    if (bank_offset(index) >= 0) {
        gb_expect(&b->model, WRITE_WHILE_ENABLED, !(control & OUT_EN) || r->control_missed,
                  "Index 0x%02X is written while OUT_EN is set, so half-written codes reach the "
                  "outputs",
                  index);
        r->range_unjudged = true;
    }
    if (used) {
        r->replaced = (buffer_entry){r->map.bytes[index], r->map.known[index], r->written[index],
                                     b->seen.written[index]};
        r->written[index] = b->seen.written[index] = true;
    }
    if (index == CONTROL) {
        write_control(b, byte);
    } else if (used) {
        r->map.bytes[index] = byte & used;
        r->map.known[index] = true;
    }
    announce_write(b, index, byte);
}

void gb_g1632_take_back(buffer *b, unsigned index)
{
    buffer_registers *r = &b->registers;
    if (!gb_g1632_used_bits(index))
        return;
    r->map.bytes[index] = r->replaced.byte;
    r->map.known[index] = r->replaced.known;
    r->written[index] = r->replaced.written;
    b->seen.written[index] = r->replaced.ever_written;
}

bool gb_g1632_bank_written(const buffer *b, int bank)
{
    return memchr(&b->seen.written[first_index(bank, 0)], true, BANK_BYTES);
}

/* A host that writes neither bank may mean to show the NVM's. One that writes only the other bank
 * has more likely mistaken BANK_SEL or the index. */
void gb_g1632_judge_shown_bank(buffer *b)
{
    int bank = buffer_bank(b);
    if (!buffer_driving(b) || !b->model.accepted)
        return;
    gb_check_known(&b->model, b->filter.others.unknown, BANK_SEL);
    if (gb_g1632_bank_written(b, !bank) && !buffer_programmed_before(b))
        gb_expect(&b->model, NEVER_WRITTEN, gb_g1632_bank_written(b, bank),
                  "BANK_SEL%s shows bank %c, but the host wrote only bank %c",
                  b->model.absent & BANK_SEL ? ", which is absent and taken as 0," : "", 'A' + bank,
                  'A' + !bank);
}

static void judge_range(buffer *b, int bank, int channel)
{
    const bool *written = &b->registers.written[first_index(bank, channel)];
    if (!written[0] || !written[1])
        return;
    bool upper = channel <= LAST_UPPER_CHANNEL;
    double volts = buffer_gamma_volts(b, bank, channel);
    double limit = upper ? HEADROOM : b->model.options[STATIC_HI] - HEADROOM;
    gb_expect(&b->model, OUTPUT_RANGE, upper ? volts >= limit : volts <= limit,
              "Bank %c asks for %s V on OUT%d, which goes no %s than %s V", 'A' + bank,
              gb_decimal_text(volts, 3).text, channel + 1, upper ? "lower" : "higher",
              gb_decimal_text(limit, 3).text);
}

static void start_job(buffer *b, buffer_job job, int duration_option)
{
    b->registers.job = job;
    b->registers.job_began = b->model.now;
    b->registers.job_ends = b->model.now + GB_US(b->model.options[duration_option]);
}

static bool store_allowed(buffer *b)
{
    const delayed_levels *pins = &b->filter.others;
    gb_check_known(&b->model, pins->unknown, NWR);
    /* nWR may only be missing from the recording, whose chip then reads as busy. */
    if (pins->levels & NWR) {
        b->registers.map.known[CONTROL] = false;
        b->seen.store_refused = true;
    }
    return gb_expect(&b->model, NVM_PROTECTED, !(pins->levels & NWR),
                     "nWR is high at the STOP after WR2NVM, so nothing is stored");
}

static void start_store(buffer *b)
{
    b->nvm_writes++;
    gb_announce(&b->model, "STORE begins");
    gb_expect(&b->model, NVM_ENDURANCE, b->nvm_writes <= RATED_STORES,
              "This is store %" PRIu64 "; the NVM is rated for %d", b->nvm_writes, RATED_STORES);
    start_job(b, STORING, T_PROGRAM_US);
}

void gb_g1632_stop(buffer *b)
{
    buffer_registers *r = &b->registers;
    uint8_t *control = &r->map.bytes[CONTROL];
    bool accessed = r->accessed;
    r->accessed = false;
    if (r->job != NO_JOB)
        return;

    if (*control & RESET) {
        gb_announce(&b->model, "LOAD begins");
        start_job(b, LOADING, T_LOAD_US);
    } else if (*control & WR2NVM && store_allowed(b)) {
        start_store(b);
    } else {
        *control &= (uint8_t)~WR2NVM;
        if (accessed)
            start_job(b, ACCESSING, T_ACCESS_US);
    }
    if (r->range_unjudged && *control & (OUT_EN | WR2NVM)) {
        r->range_unjudged = false;
        for (int i = 0; i < BANKS * CHANNELS; i++)
            judge_range(b, i / CHANNELS, i % CHANNELS);
    }
}

static void load(buffer *b)
{
    buffer_registers *r = &b->registers;
    uint8_t control = (r->map.bytes[CONTROL] & HOT_EN) | OUT_EN;
    for (int index = VCOM; index < MAP_SIZE; index++)
        b->seen.unstored_replaced |=
            r->written[index] && r->map.bytes[index] != b->nvm.bytes[index];
    r->map = b->nvm;
    r->map.bytes[CONTROL] = control;
    r->map.known[CONTROL] = true;
    r->control_missed = false;
    memset(r->written, 0, sizeof r->written);
}

void gb_g1632_end_job(buffer *b)
{
    buffer_registers *r = &b->registers;
    if (r->job == LOADING) {
        load(b);
        gb_announce(&b->model, "LOAD ends");
    } else if (r->job == STORING) {
        b->nvm = r->map;
        r->map.bytes[CONTROL] &= (uint8_t)~WR2NVM;
        gb_announce(&b->model, "STORE ends");
    }
    r->job = NO_JOB;
    r->job_ends = GB_NEVER;
}

void gb_g1632_check_heat(buffer *b)
{
    bool hot = (b->filter.others.levels >> TEMPERATURE_SHIFT & 0xFF) > HOTTEST;
    b->registers.overheated |= hot && !(b->registers.map.bytes[CONTROL] & HOT_EN);
}

void gb_g1632_registers_reset(buffer *b, bool loaded)
{
    buffer_registers *r = &b->registers;
    *r = (buffer_registers){.job_ends = GB_NEVER};
    if (loaded) {
        load(b);
    } else {
        r->map.bytes[CONTROL] = RESET;
        start_job(b, LOADING, T_LOAD_US);
        r->job_ends += FILTER_DELAY;
    }
    /* A run that starts after the load may have missed any number of writes. */
    r->map.known[CONTROL] = !loaded;
    gb_g1632_check_heat(b);
}

/* A request's STOP may lie in the gap. A reload is taken as done, and a store as not made. */
void gb_g1632_registers_resume(buffer *b)
{
    buffer_registers *r = &b->registers;
    if (buffer_locked(b)) {
        r->map.bytes[CONTROL] &= (uint8_t)~WR2NVM;
        if (r->map.bytes[CONTROL] & RESET)
            load(b);
    }
    memset(r->map.known, 0, sizeof r->map.known);
    memset(b->nvm.known, 0, sizeof b->nvm.known);
    r->control_missed = true;
}
