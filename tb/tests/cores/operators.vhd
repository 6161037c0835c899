-- A TA1318's ports around the constructs that GHDL 2.0 writes as faulty Verilog. address_sw is the operand; hd1_in,
-- vd1_in and hd2_in pick the result.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity Operators is
  port (
    CLK, RST, scl, sda, hd1_in, vd1_in, hd2_in, vd2_in, hd3_in, vd3_in : in std_logic;
    address_sw : in signed(7 downto 0);
    sync1_in, sync2_in : in signed(11 downto 0);
    sda_pull, hd1_out, vd1_out, hd2_out, vd2_out, cp_out, dac3 : out std_logic;
    dac1 : out signed(3 downto 0);
    dac2 : out signed(3 downto 0));
end;

architecture rtl of Operators is
  signal Reg : signed(7 downto 0);
  signal byte : std_logic_vector(2 downto 0);
  signal wide : unsigned(39 downto 0);
begin
  byte <= hd2_in & vd1_in & hd1_in;
  process (CLK) begin
    if rising_edge(CLK) then
      wide <= x"5000000000" + unsigned(address_sw);
      case byte is
        when "000" => Reg <= resize(shift_right(address_sw, 6), 8);
        when "001" => Reg <= address_sw / 3;
        when "010" => Reg <= address_sw mod 3;
        when "011" => Reg <= address_sw rem 3;
        when "100" => Reg <= abs address_sw;
        when "101" => Reg <= maximum(address_sw, to_signed(4, 8));
        when others => Reg <= to_signed(6, 8);
      end case;
    end if;
  end process;
  dac1 <= Reg(3 downto 0);
  dac2 <= signed(wide(39 downto 36));
  with byte select dac3 <= '0' when "000", vd2_in when "001", '1' when others;
  with byte select cp_out <= '0' when "000", '1' when "001", vd2_in when others;
  (sda_pull, hd1_out, vd1_out, hd2_out, vd2_out) <= std_logic_vector'("00000");
end;
