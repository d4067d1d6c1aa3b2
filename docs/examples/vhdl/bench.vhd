library ieee;
use ieee.std_logic_1164.all;

entity bench is
  generic (CLEAR_US : positive := 2000);
end entity;

architecture test of bench is
  signal clk          : std_logic := '0';
  signal rst          : std_logic := '1';
  signal e, rs0, done : std_logic;
  signal db           : std_logic_vector(7 downto 0);
begin
  dut : entity work.greeter generic map (CLEAR_US) port map (clk, rst, e, rs0, done, db);

  lcd : entity work.glassbench_hd43160
    generic map (OPTIONS => "chars=8", PNG => "lcd.png")
    port map (e => e, rs0 => rs0, db => db);

  clk <= not clk after 500 ns;
  rst <= '0' after 2 us;

  process
  begin
    wait until done = '1';
    std.env.finish;
  end process;
end architecture;
