"""cocotb tests on board.v. test_cocotb.py runs them."""

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge, Timer

from glassbench.cocotb import attach

VERILATOR = "verilator" in str(getattr(cocotb, "SIM_NAME", "")).lower()
short_test = cocotb.test(timeout_time=2, timeout_unit="ms")


async def reset(dut, **inputs):
    for name in "video_i", "wrong_edge_i", "ask_i", "whole_i":
        getattr(dut, name).value = inputs.get(name, 0)
    dut.rst_i.value = 1
    if not inputs.get("video_i"):
        cocotb.start_soon(Clock(dut.clk_i, 250, "ns").start())
    await Timer(1001, "ns")
    dut.rst_i.value = 0


async def failure_of(block, kind=AssertionError):
    try:
        await block
    except kind as failure:
        return str(failure)
    raise AssertionError("that should have failed")


async def ask_the_gamma_buffer(dut, **settings):
    """Returns the host's status, which is 0 only if it saw the chip's acknowledges."""
    async with attach(dut, "g1632", t_load_us=100, **settings) as gamma:
        await ClockCycles(dut.clk_i, 2)
        dut.ask_i.value = 1
        await RisingEdge(dut.done_o)
        dut.ask_i.value = 0
        await Timer(1, "us")
        assert gamma.transactions
    return int(dut.status_o.value)


@short_test
async def answers_on_split_ports(dut):
    await reset(dut)
    assert await ask_the_gamma_buffer(dut, prefix="i2c_") == 0


@short_test
async def fails_when_nobody_answers(dut):
    await reset(dut)
    await failure_of(ask_the_gamma_buffer(dut, prefix="i2c_", pins={"a0": 1}))
    assert int(dut.status_o.value) != 0


@cocotb.test(timeout_time=2, timeout_unit="ms", skip=VERILATOR)
async def answers_on_a_whole_wire(dut):
    await reset(dut, whole_i=1)
    assert await ask_the_gamma_buffer(dut, prefix="wire_") == 0


@short_test
async def answers_on_one_bit_of_a_bus(dut):
    await reset(dut)
    async with attach(dut, "hd43160", running=1) as lcd:
        for _ in range(3):
            await RisingEdge(dut.took_o)
        await Timer(10, "us")
        assert lcd.text.startswith("AA")
        assert int(dut.timeout_o.value) == 0


async def watch_the_panel(dut, **settings):
    async with attach(dut, "a070vw04", **settings) as panel:
        await Timer(130, "us")
    return panel.report()


@short_test
async def too_little_video_is_no_pass(dut):
    await reset(dut, video_i=1)
    assert "NOT JUDGED" in await failure_of(watch_the_panel(dut))


@short_test
async def the_wrong_edge_fails(dut):
    await reset(dut, video_i=1, wrong_edge_i=1)
    assert "error t_hhd" in await failure_of(watch_the_panel(dut))


@cocotb.test(skip=not VERILATOR)
async def a_frame_can_be_awaited(dut):
    await reset(dut, video_i=1)
    async with attach(dut, "a070vw04") as panel:
        assert "No whole frame came" in await failure_of(panel.frame(timeout_ms=0.1))
        picture = await panel.frame()
    assert picture.size == (800, 480)
    assert picture.getpixel((33, 479)) == (248, 0, 8)


@short_test
async def a_missing_pin_is_named(dut):
    await reset(dut)
    assert "dclk" in await failure_of(watch_the_panel(dut, prefix="none_"), ValueError)
