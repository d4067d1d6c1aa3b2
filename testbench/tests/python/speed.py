"""What a panel's model costs under cocotb, with the clock in the HDL. Run as a program, this
starts each simulator, which imports it for the test."""

import os
import sys
import time

import cocotb
from cocotb.triggers import Timer
from on_board import VERILATOR, reset
from simulate import failed, on_board

from glassbench.cocotb import attach

BAR = 0.7
MICROSECONDS = 6000 if VERILATOR else 1500


async def seconds_for_a_while():
    start = time.process_time()
    await Timer(MICROSECONDS, "us")
    return time.process_time() - start


@cocotb.test()
async def the_model_costs_little(dut):
    await reset(dut, video_i=1)
    await Timer(1500, "us")  # to the first lines that have pixels
    bare, watched = [], []
    for _ in range(3):
        bare.append(await seconds_for_a_while())
        async with attach(dut, "a070vw04", partial=1):
            watched.append(await seconds_for_a_while())
    ratio, rate = min(bare) / min(watched), MICROSECONDS / 30 / min(watched)
    words = f"{rate:.0f} thousand clocks a second with the panel, {ratio:.2f} of the speed without"
    os.write(1, f"\ncocotb on {cocotb.SIM_NAME}: {words} (bar {BAR})\n".encode())
    assert ratio >= BAR


if __name__ == "__main__":
    slow = False
    for simulator in "icarus", "verilator":
        cases, said = on_board(sys.argv[1], simulator, "speed")
        figures = [line for line in said.splitlines() if line.startswith("cocotb on")]
        print(*figures or [said])
        slow |= bool(failed(cases)) or not figures
    sys.exit(slow)
