-- The part of every glassbench_<chip> entity that calls the C model, under GHDL.
--
-- GHDL takes at most 32 characters for a library's path in a foreign attribute, which is too few for
-- an installed copy. So the attributes name only the C library: dlopen finds the model by its whole
-- path, and bsearch, on a table of one entry, calls the model's function with two pointers.
library ieee;
use ieee.std_logic_1164.all;

package glassbench_calls is
  type word is range 0 to 9223372036854775806;  -- 64 bits, as a pointer has
  type numbers is array (0 to 4) of word;  -- laid out as ghdl.c says
  subtype settings is string(1 to 16384);
  subtype wires is std_ulogic_vector(319 downto 0);

  impure function dlopen(path : settings; flags : integer) return word;
  attribute foreign of dlopen : function is "VHPIDIRECT libdl.so.2 dlopen";
  impure function dlsym(handle : word; name : settings) return word;
  attribute foreign of dlsym : function is "VHPIDIRECT libdl.so.2 dlsym";
  procedure call_open(n : inout numbers; s : inout settings; count, size, callee : word);
  attribute foreign of call_open : procedure is "VHPIDIRECT libc.so.6 bsearch";
  procedure call_step(n : inout numbers; w : inout wires; count, size, callee : word);
  attribute foreign of call_step : procedure is "VHPIDIRECT libc.so.6 bsearch";

  function for_c(text : string) return settings;
  function on_top(colour : std_logic_vector; width : positive) return std_logic_vector;
end package;

-- GHDL puts the C functions in place of the first four of these.
package body glassbench_calls is
  impure function dlopen(path : settings; flags : integer) return word is
  begin
    return 0;
  end function;

  impure function dlsym(handle : word; name : settings) return word is
  begin
    return 0;
  end function;

  procedure call_open(n : inout numbers; s : inout settings; count, size, callee : word) is
  begin
  end procedure;

  procedure call_step(n : inout numbers; w : inout wires; count, size, callee : word) is
  begin
  end procedure;

  function for_c(text : string) return settings is
    variable padded : settings := (others => NUL);
  begin
    assert text'length < padded'length report "glassbench: the generics are too long" severity failure;
    padded(1 to text'length) := text;
    return padded;
  end function;

  function on_top(colour : std_logic_vector; width : positive) return std_logic_vector is
    constant padded : std_logic_vector(1 to colour'length + width) := colour & (1 to width => '0');
  begin
    return padded(1 to width);
  end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use work.glassbench_calls.all;
use work.glassbench_installation.glue_library;

entity glassbench_core is
  generic (
    CHIP, OPTIONS, PNG, FONT, WAIVE : string;
    DECODE, STRICT                  : integer;
    FROM_NS, SCAN_MS                : real;
    NARROWED                        : boolean);
  port (
    inputs                   : in  std_logic_vector(63 downto 0);  -- laid out as wiring.h says
    outputs                  : out std_logic_vector(255 downto 0) := (others => 'Z');
    errors, warnings, frames : out natural := 0);
end entity;

architecture model of glassbench_core is
  constant RTLD_NOW : integer := 2;

  function all_options return string is
  begin
    if STRICT /= 0 then
      return OPTIONS & " strict=1";
    end if;
    return OPTIONS;
  end function;
begin
  process
    variable glue, step : word;
    variable n          : numbers;
    variable texts      : settings;
    variable pins       : wires := (others => 'Z');
    variable driven     : std_ulogic_vector(outputs'range) := (others => 'Z');
    variable alarm      : time := 0 sec;
  begin
    glue := dlopen(for_c(glue_library), RTLD_NOW);
    assert glue /= 0 report "glassbench: cannot load " & glue_library severity failure;
    texts := for_c(glassbench_core'path_name & NUL & CHIP & NUL & all_options & NUL & PNG & NUL & FONT
                   & NUL & WAIVE & NUL & real'image(FROM_NS) & NUL & real'image(SCAN_MS));
    n := (0, time'pos(1 sec), word(DECODE), boolean'pos(NARROWED), 0);
    call_open(n, texts, 1, 1, dlsym(glue, for_c("glassbench_ghdl_open")));
    assert n(0) /= 0 report "glassbench: a generic is wrong; see above" severity failure;
    step := dlsym(glue, for_c("glassbench_ghdl_step"));
    loop
      n(1) := time'pos(now);
      pins(319 downto 256) := std_ulogic_vector(inputs);
      call_step(n, pins, 1, 1, step);
      if pins(driven'range) /= driven then
        driven := pins(driven'range);
        outputs <= std_logic_vector(driven);
      end if;
      errors   <= natural(n(2));
      warnings <= natural(n(3));
      frames   <= natural(n(4));
      if n(1) /= 0 then
        alarm := now + time'val(n(1));
      end if;
      if alarm > now then
        wait on inputs for alarm - now;
      else
        wait on inputs;
      end if;
    end loop;
  end process;
end architecture;
