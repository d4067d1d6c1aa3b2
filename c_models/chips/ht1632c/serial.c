/* The serial interface, and the commands and the RAM behind it. */
#include "chips/ht1632c/bus.h"
#include "chips/ht1632c/scan.h"

enum { COMMAND_ID = 4, WRITE_ID = 5, READ_ID = 6 };

static const struct {
    unsigned bits;
    const char *name;
} fields[] = {
    [ID] = {3, "an ID"},
    [COMMAND] = {9, "a command"},
    [ADDRESS] = {7, "an address"},
    [NIBBLE] = {4, "a nibble"},
};

static bool set_switch(driver *d, unsigned code)
{
    driver_settings *settings = &d->settings;
    bool on = code & 1;
    if (code <= 0x01) {
        settings->sys_en = on;
        settings->led_on &= on;
        gb_announce(&d->model, on ? "SYS EN" : "SYS DIS");
    } else if (code <= 0x03) {
        settings->led_on = on;
        gb_announce(&d->model, on ? "LED ON" : "LED OFF");
    } else if (code == 0x08 || code == 0x09) {
        settings->blink = on;
        gb_announce(&d->model, on ? "BLINK ON" : "BLINK OFF");
    } else {
        return false;
    }
    return true;
}

static void set_mode(driver *d, unsigned code)
{
    static const char *const names[] = {
        [RC_MASTER] = "RC MASTER", [EXTERNAL_MASTER] = "EXT CLK MASTER", [SLAVE] = "SLAVE"};
    d->settings.mode = code < 0x18 ? SLAVE : code < 0x1C ? RC_MASTER : EXTERNAL_MASTER;
    gb_announce(&d->model, "%s", names[d->settings.mode]);
}

static void set_commons(driver *d, unsigned code)
{
    driver_settings *settings = &d->settings;
    settings->p_mos = code & 8;
    settings->commons = code & 4 ? 16 : 8;
    d->seen.com_option = true;
    gb_announce(&d->model, "COM %c-MOS %u", settings->p_mos ? 'P' : 'N', settings->commons);
}

static bool apply(driver *d, unsigned code)
{
    if (code >> 4 == 0x1) {
        set_mode(d, code);
    } else if (code >> 4 == 0x2) {
        set_commons(d, code);
    } else if (code >> 4 == 0xA || code >> 4 == 0xB) {
        d->settings.pwm_code = code & 0xF;
        gb_announce(&d->model, "PWM %u/16", d->settings.pwm_code + 1);
    } else {
        return set_switch(d, code);
    }
    return true;
}

static void take_command(driver *d, unsigned code)
{
    driver_settings before = d->settings;
    if (!gb_expect(&d->model, UNKNOWN_COMMAND, apply(d, code),
                   "0x%02X is no command, so the chip is taken to ignore it", code))
        gb_announce(&d->model, "UNKNOWN COMMAND 0x%02X", code);
    d->seen.sys_command |= code <= 0x01;
    gb_ht1632c_scan_retune(d, &before);
}

/* Judges a nibble's address as it is used, so a transfer may end on the last one. */
static bool check_address(driver *d, const char *access)
{
    const driver_transfer *transfer = &d->transfer;
    unsigned last = driver_nibbles(d) - 1, commons = d->settings.commons;
    const char *basis = d->seen.com_option ? "" : " (no COM option was seen)";
    gb_expect(&d->model, ADDRESS_WRAP, !transfer->wrapped,
              "A %s wraps onto address 0; the RAM ends at 0x%02X with %u commons%s", access, last,
              commons, basis);
    return gb_expect(&d->model, ADDRESS_RANGE, transfer->address <= last,
                     "A %s at 0x%02X misses the RAM, which ends at 0x%02X with %u commons%s",
                     access, transfer->address, last, commons, basis);
}

static void next_address(driver *d)
{
    driver_transfer *transfer = &d->transfer;
    bool last = transfer->address == driver_nibbles(d) - 1;
    transfer->address = last ? 0 : (transfer->address + 1) % 128;
    transfer->wrapped = transfer->address == 0;
}

static void write_nibble(driver *d, unsigned nibble)
{
    unsigned address = d->transfer.address;
    gb_announce(&d->model, "WRITE 0x%02X = 0x%X", address, nibble);
    if (check_address(d, "write")) {
        d->ram[address] = (uint8_t)nibble;
        d->written[address] = true;
    }
    d->seen.write = true;
    d->seen.lit_write |= nibble != 0;
    next_address(d);
}

static driver_field take_id(driver *d, unsigned id)
{
    d->transfer.id = id;
    if (gb_expect(&d->model, INVALID_ID, id >= COMMAND_ID && id <= READ_ID,
                  "A transfer starts with %u%u%u, so the chip ignores it", id >> 2, id >> 1 & 1,
                  id & 1))
        return id == COMMAND_ID ? COMMAND : ADDRESS;
    gb_announce(&d->model, "INVALID ID %u%u%u", id >> 2, id >> 1 & 1, id & 1);
    return IGNORED;
}

static void take_bit(driver *d, unsigned bit)
{
    driver_transfer *transfer = &d->transfer;
    driver_field field = transfer->field;
    d->model.active = true;
    transfer->word =
        field == NIBBLE ? transfer->word | bit << transfer->bits : transfer->word << 1 | bit;
    if (++transfer->bits < fields[field].bits)
        return;

    unsigned word = transfer->word;
    transfer->word = transfer->bits = 0;
    if (field == ID) {
        transfer->field = take_id(d, word);
    } else if (field == COMMAND) {
        take_command(d, word >> 1);
    } else if (field == ADDRESS) {
        transfer->address = word;
        transfer->addressed = true;
        transfer->field = transfer->id == WRITE_ID ? NIBBLE : IGNORED;
    } else {
        write_nibble(d, word);
    }
}

static void drive_bit(driver *d)
{
    driver_transfer *transfer = &d->transfer;
    unsigned address = transfer->read_from = transfer->address;
    bool in_ram = transfer->bits_read ? address < driver_nibbles(d) : check_address(d, "read");
    transfer->driving = true;
    transfer->level = in_ram && d->ram[address] >> transfer->bits_read & 1;
    transfer->comparable = in_ram && d->written[address];
    transfer->nibble_read |= (unsigned)transfer->level << transfer->bits_read;
    if (++transfer->bits_read < 4)
        return;

    gb_announce(&d->model, "READ 0x%02X = 0x%X", address, transfer->nibble_read);
    transfer->bits_read = transfer->nibble_read = 0;
    if (transfer->id == READ_ID)
        next_address(d);
}

/* As RD rises, which is when the datasheet has the host take the bit. */
static void end_read_bit(driver *d, const gb_step *step)
{
    driver_transfer *transfer = &d->transfer;
    const char *wire = step->unknown_before & DATA ? "X" : step->before & DATA ? "1" : "0";
    if (transfer->comparable && !(step->floating_before & DATA))
        gb_expect(&d->model, RESPONSE, *wire == '0' + transfer->level,
                  "D%u of address 0x%02X reads as %s, but was written as %d",
                  (transfer->bits_read + 3) % 4, transfer->read_from, wire, transfer->level);
    else
        d->seen.unchecked_read = true;
    if (transfer->id == WRITE_ID && transfer->bits_read == 0)
        transfer->driving = false;
}

static void end_transfer(driver *d)
{
    const driver_transfer *transfer = &d->transfer;
    if (transfer->bits) {
        const char *name = fields[transfer->field].name;
        unsigned whole = fields[transfer->field].bits;
        gb_announce(&d->model, "DROPPED %u of %u bits", transfer->bits, whole);
        gb_expect(&d->model, PARTIAL_WORD, false,
                  "CS rises after %u of the %u bits of %s, which is dropped", transfer->bits, whole,
                  name);
    } else if (transfer->id) {
        gb_expect(&d->model, PARTIAL_WORD, true, "whole");
    }
    d->transfer = (driver_transfer){.field = NO_TRANSFER};
}

void gb_ht1632c_serial_step(driver *d, const gb_step *step)
{
    driver_transfer *transfer = &d->transfer;
    if (step->fell & RD && transfer->addressed)
        drive_bit(d);
    if (step->rose & RD && transfer->driving)
        end_read_bit(d, step);

    if (step->rose & WR && transfer->field == NO_TRANSFER)
        d->seen.undecoded_clock |= !(step->after & CS) && !(step->before & CS);
    else if (step->rose & WR && transfer->field != IGNORED)
        take_bit(d, step->before & DATA ? 1 : 0);

    if (step->fell & CS)
        transfer->field = ID;
    if (step->rose & CS)
        end_transfer(d);
}
