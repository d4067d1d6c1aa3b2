/* The display RAM and its address counter. */
#include "chips/ht1632c/ram.h"

bool gb_ht1632c_check_address(driver *d, const char *access)
{
    const driver_transfer *transfer = &d->transfer;
    unsigned last = driver_nibbles(d) - 1, commons = d->settings.commons;
    const char *basis =
        d->seen.com_option || commons == 16 || d->on_a_board
            ? ""
            : " (no COM option was seen; if it came before the run, set commons=16)";
    gb_expect(&d->model, ADDRESS_WRAP, !transfer->wrapped,
              "A %s wraps onto address 0; the RAM ends at 0x%02X with %u commons%s", access, last,
              commons, basis);
    return gb_expect(&d->model, ADDRESS_RANGE, transfer->address <= last,
                     "A %s at 0x%02X misses the RAM, which ends at 0x%02X with %u commons%s",
                     access, transfer->address, last, commons, basis);
}

void gb_ht1632c_next_address(driver *d)
{
    driver_transfer *transfer = &d->transfer;
    bool last = transfer->address == driver_nibbles(d) - 1;
    transfer->address = last ? 0 : (transfer->address + 1) % 128;
    transfer->wrapped = transfer->address == 0;
}

void gb_ht1632c_write_nibble(driver *d, unsigned nibble)
{
    unsigned address = d->transfer.address;
    gb_announce(&d->model, "WRITE 0x%02X = 0x%X", address, nibble);
    if (gb_ht1632c_check_address(d, "write")) {
        d->ram[address] = (uint8_t)nibble;
        d->written[address] = d->known[address] = d->model.accepted = true;
    }
    d->seen.write = true;
    d->seen.lit_write |= nibble != 0;
    gb_ht1632c_next_address(d);
}
