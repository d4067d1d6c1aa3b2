-- Writes an A to an HD43160AH and polls it. It ends by running out of events, and is VHDL-93.
library ieee;
use ieee.std_logic_1164.all;

entity poll is
  generic (OPTIONS : string := "chars=4"; HIGH_NS : positive := 450; FIGHT, CUT, STRICT : integer := 0);
end entity;

architecture test of poll is
  signal e, rw            : std_logic := '0';
  signal power            : std_logic := '1';
  signal db               : std_logic_vector(7 downto 0);
  signal errors, warnings : natural;
begin
  lcd : entity work.glassbench_hd43160
    generic map (OPTIONS => OPTIONS, DECODE => 1, SCAN_MS => 1.0, STRICT => STRICT)
    port map (e => e, rs0 => 'H', rw => rw, db => db, power => power, errors => errors, warnings => warnings);

  db <= x"41" when rw = '0' or FIGHT = 1 else (others => 'Z');

  process
    procedure cycle(name : string) is
      variable early, late : std_logic;
    begin
      wait for 1 us;
      e <= '1';
      wait for 299 ns;
      early := db(7);
      wait for (HIGH_NS - 299) * 1 ns;
      late := db(7);
      e <= '0';
      wait for 20 ns;
      report name & " " & std_logic'image(early) & std_logic'image(late) & std_logic'image(db(7)) & " "
             & integer'image(errors) & " " & integer'image(warnings);
    end procedure;
  begin
    cycle("write");
    rw <= '1';
    cycle("busy");
    wait for 200 us;
    cycle("ready");
    if CUT = 1 then
      power <= '0';
    end if;
    wait;
  end process;
end architecture;
