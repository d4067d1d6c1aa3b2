#include "leds.h"

enum { ID_COMMAND = 4, ID_WRITE = 5, ID_READ = 6 };
enum { SYS_EN = 0x01, LED_ON = 0x03, RC_MASTER = 0x18, NMOS_8_COMMONS = 0x20 };
enum { SELECT_NS = 250, WR_NS = 500, RD_NS = 1000 };

static void send_bit(bool bit)
{
    board_write(PIN_WR, false);
    board_write(PIN_DATA, bit);
    board_delay_ns(WR_NS);
    board_write(PIN_WR, true);
    board_delay_ns(WR_NS);
}

static bool receive_bit(void)
{
    board_write(PIN_RD, false);
    board_delay_ns(RD_NS);
    bool bit = board_read(PIN_DATA);
    board_write(PIN_RD, true);
    board_delay_ns(RD_NS);
    return bit;
}

static void send_field(unsigned value, unsigned bits)
{
    while (bits-- > 0)
        send_bit(value >> bits & 1);
}

static void begin(unsigned id)
{
    board_write(PIN_CS, false);
    board_delay_ns(SELECT_NS);
    send_field(id, 3);
}

static void end(void)
{
    board_write(PIN_CS, true);
    board_delay_ns(SELECT_NS);
}

void leds_init(void)
{
    static const uint8_t commands[] = {NMOS_8_COMMONS, RC_MASTER, SYS_EN, LED_ON};
    board_write(PIN_WR, true);
    board_write(PIN_RD, true);
    end();
    begin(ID_COMMAND);
    for (unsigned i = 0; i < sizeof commands; i++)
        send_field(commands[i] * 2U, 9);
    end();
}

void leds_draw(const uint8_t columns[LEDS_COLUMNS])
{
    begin(ID_WRITE);
    send_field(0, 7);
    for (unsigned bit = 0; bit < 8 * LEDS_COLUMNS; bit++)
        send_bit(columns[bit / 8] >> bit % 8 & 1);
    end();
}

uint8_t leds_read_column(unsigned column)
{
    unsigned dots = 0;
    begin(ID_READ);
    send_field(2 * column, 7);
    board_release(PIN_DATA);
    for (unsigned bit = 0; bit < 8; bit++)
        dots |= (unsigned)receive_bit() << bit;
    end();
    return (uint8_t)dots;
}
