-- As video.v, with the widths given.
library ieee;
use ieee.std_logic_1164.all;

entity video is
end entity;

architecture test of video is
  signal dclk, de : std_logic := '0';
  signal x, y     : natural := 0;
  signal frames   : natural;
begin
  panel : entity work.glassbench_a070vw04
    generic map (PNG => "video.png", R_BITS => 5, G_BITS => 6, B_BITS => 5)
    port map (dclk => dclk, de => de, r => "11111", g => "100001", b => "00011", frames => frames);

  dclk <= not dclk after 15 ns;
  process (dclk)
  begin
    if falling_edge(dclk) then
      x <= (x + 1) mod 1056;
      y <= y + 1 when x = 1055;
      de <= '1' when x >= 200 and x < 1000 and y mod 505 >= 4 and y mod 505 < 484 else '0';
    end if;
  end process;

  process
  begin
    wait until frames = 1;
    report "frame on line " & integer'image(y);
    wait until y = 512;
    std.env.finish;
  end process;
end architecture;
