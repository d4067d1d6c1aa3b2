import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles

from glassbench.cocotb import attach


@cocotb.test()
async def draws_a_heart(dut):
    cocotb.start_soon(Clock(dut.clk_i, 168, "ns").start())  # at 12 MHz, its WR is too fast
    dut.rst_i.value = 1
    await ClockCycles(dut.clk_i, 3)
    dut.rst_i.value = 0

    async with attach(dut, "ht1632c") as leds:
        await leds.transaction("WRITE 0x3F")
        await ClockCycles(dut.clk_i, 20)  # for CS to rise
        leds.image().save("heart.png")
        assert leds.state["led_on"]
