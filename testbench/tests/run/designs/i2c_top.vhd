-- Writes VCOM, and stops early unless each byte is acknowledged.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity i2c_top is
    generic (code : integer := 42);
    port (Clk, Rst_N : in std_logic; step : out unsigned(6 downto 0); scl, sda : inout std_logic);
end;

architecture rtl of i2c_top is
    constant bits : std_logic_vector(0 to 28) :=
        '0' & x"E8" & '1' & x"01" & '1' & std_logic_vector(to_unsigned(2 * code, 8)) & "10";
    signal count : integer range 0 to 127;
begin
    step <= to_unsigned(count, 7);
    process (Clk) begin
        if rising_edge(Clk) then
            if Rst_N = '0' then
                count <= 0; scl <= 'Z'; sda <= 'Z';
            elsif count < 116 then
                count <= count + 1;
                if count = 115 or (count mod 4 = 1 and bits(count / 4) = '1') then sda <= 'Z';
                elsif count mod 4 = 1 then sda <= '0';
                elsif count mod 4 = 2 then scl <= 'Z';
                elsif count mod 4 = 0 and count > 0 then scl <= '0';
                end if;
                if count mod 36 = 3 and count > 3 and to_x01(sda) /= '0' then count <= 116; end if;
            end if;
        end if;
    end process;
end;
