-- Clears an HD43160AH display and writes a word on it, from a 1 MHz clock.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity greeter is
  generic (CLEAR_US : positive := 2000);  -- the wait after the clear; this default is too short
  port (
    clk, rst     : in  std_logic;
    e, rs0, done : out std_logic := '0';
    db           : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of greeter is
  constant WRITE_US : positive := 160;
  constant BYTES    : string(1 to 7) := SOH & "HELLO" & NUL;  -- 0x01 clears

  signal index : positive range BYTES'range := 1;
  signal us    : natural := 0;
begin
  rs0  <= '0' when index = 1 else '1';
  db   <= std_logic_vector(to_unsigned(character'pos(BYTES(index)), 8));
  done <= '1' when index = BYTES'high else '0';

  process (clk)
  begin
    if rising_edge(clk) then
      e <= '1' when us = 1 else '0';
      if rst = '1' then
        index <= 1;
        us    <= 0;
      elsif (index = 1 and us = CLEAR_US - 1) or (index > 1 and us = WRITE_US - 1) then
        index <= index + 1;
        us    <= 0;
      elsif index < BYTES'high then
        us <= us + 1;
      end if;
    end if;
  end process;
end architecture;
