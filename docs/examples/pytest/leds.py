"""A driver for the HT1632C, as it might run on MicroPython. It knows nothing of glassbench."""


class Leds:
    def __init__(self, board):
        self.board = board
        self._send(0b100, 3, 0x01 << 1, 9, 0x03 << 1, 9)  # SYS EN, LED ON

    def show(self, columns):
        """Takes a byte for each of 32 columns, with the top row in bit 7."""
        self._send(0b101, 3, 0, 7, int.from_bytes(columns, "big"), 256)

    def _send(self, *fields):
        self.board.write("cs_n", 0)
        for value, width in zip(fields[::2], fields[1::2], strict=True):
            for bit in reversed(range(width)):
                self.board.sleep_us(1)
                self.board.write("wr_n", 0)
                self.board.write("data", value >> bit & 1)
                self.board.sleep_us(1)
                self.board.write("wr_n", 1)
        self.board.sleep_us(1)
        self.board.write("cs_n", 1)
        self.board.sleep_us(1)  # before the next transfer
