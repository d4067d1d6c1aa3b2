#include "bus_bench.h"

tb_rig *open_bus(tb_setup setup)
{
    setup.bench = &g1632_bus;
    tb_rig *rig = tb_open(setup);
    if (setup.design)
        tb_do(rig, BUS_WAIT, tb_parameter(rig->designs[0], "T_LOAD_US", 1000) + 1);
    return rig;
}

bool start(tb_rig *rig, uint32_t address, bool read)
{
    tb_do(rig, BUS_START, address, read);
    return !(sampled_bits(rig) & 1);
}

bool send(tb_rig *rig, uint32_t byte)
{
    tb_do(rig, BUS_SEND, byte);
    return !(sampled_bits(rig) & 1);
}

uint32_t receive(tb_rig *rig, bool acknowledge)
{
    tb_do(rig, BUS_RECEIVE, acknowledge);
    return sampled_bits(rig) >> 1 & 0xFF;
}

void stop_and_rest(tb_rig *rig)
{
    tb_do0(rig, BUS_STOP);
    tb_do(rig, BUS_WAIT, 11); /* the address's eight bits make up the rest */
}

void begin_write(tb_rig *rig, uint32_t index, const char *bytes)
{
    ck_assert_msg(start(rig, 0x74, false), "the address was not acknowledged");
    ck_assert_msg(send(rig, index), "the index was not acknowledged");
    for (char *end; *bytes; bytes = end)
        ck_assert_msg(send(rig, (uint32_t)strtoul(bytes, &end, 16)),
                      "the first of '%s' was not acknowledged", bytes);
}

void write_bytes(tb_rig *rig, uint32_t index, const char *bytes)
{
    begin_write(rig, index, bytes);
    stop_and_rest(rig);
}

void assert_reads(tb_rig *rig, uint32_t index, const char *bytes)
{
    char text[400];
    gb_buffer got = gb_buffer_on(text, sizeof text);
    begin_write(rig, index, "");
    ck_assert_msg(start(rig, 0x74, true), "the read address was not acknowledged");
    for (size_t left = (strlen(bytes) + 1) / 3; left > 0; left--)
        gb_append(&got, left > 1 ? "%02X " : "%02X", receive(rig, left > 1));
    stop_and_rest(rig);
    ck_assert_str_eq(text, bytes);
}

void write_bank(tb_rig *rig, uint32_t index, const char *bytes)
{
    write_bytes(rig, CONTROL, "00");
    write_bytes(rig, index, bytes);
    write_bytes(rig, CONTROL, "02");
}
