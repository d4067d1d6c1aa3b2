from leds import Leds

import glassbench


class FakeBoard:
    def __init__(self):
        self.chip = glassbench.Model("ht1632c")
        self.now = 1_000_000  # picoseconds

    def write(self, pin, level):
        self.chip.set(self.now, **{pin: level})

    def sleep_us(self, microseconds):
        self.now += microseconds * 1_000_000
        self.chip.advance(self.now)


def test_the_first_column_lights():
    board = FakeBoard()
    Leds(board).show(b"\xff" + bytes(31))

    report = board.chip.finish()
    report.assert_passes()
    assert report.state["ram"].startswith("FF00")
    report.image().save("leds.png")
