// The self-test on Lattice's ECP5 evaluation board. LED 0: passed; 1: failed; 2: running; 7 to 3: rounds, 16 to a count.
// PLL_DIVIDER makes the core's clock from 576 MHz.
module evaluation_board (
    input  logic       clk_12mhz,
    output logic [7:0] leds_n      // low lights
);
  logic clk, feedback, locked, passed, failed, round_ends;
  logic [1:0] locked_q = '0;
  logic [10:0] settled_q = '0;  // 1024 clocks of lock
  logic [8:0] rounds_q;

  // 12 MHz x 4 at the feedback, which is the oscillator's 576 MHz / 12.
  (* ICP_CURRENT = "12", LPF_RESISTOR = "8", MFG_ENABLE_FILTEROPAMP = "1", MFG_GMCREF_SEL = "2" *)  // as ecppll sets them
  EHXPLLL #(
      .CLKI_DIV(1),
      .CLKFB_DIV(4),
      .FEEDBK_PATH("CLKOP"),
      .CLKOP_ENABLE("ENABLED"),
      .CLKOP_DIV(12),
      .CLKOP_CPHASE(11),
      .CLKOS_ENABLE("ENABLED"),
      .CLKOS_DIV(`PLL_DIVIDER),
      .CLKOS_CPHASE(`PLL_DIVIDER - 1)
  ) u_pll (
      .CLKI(clk_12mhz),
      .CLKFB(feedback),
      .RST(1'b0),
      .STDBY(1'b0),
      .CLKOP(feedback),
      .CLKOS(clk),
      .LOCK(locked)
  );

  signature_test u_test (
      .clk_i(clk),
      .rst_i(!settled_q[10]),
      .passed_o(passed),
      .failed_o(failed),
      .round_ends_o(round_ends)
  );

  always_ff @(posedge clk) begin
    locked_q <= {locked_q[0], locked};
    if (!locked_q[1]) settled_q <= '0;
    else if (!settled_q[10]) settled_q <= settled_q + 1'b1;
    rounds_q <= settled_q[10] ? rounds_q + 9'(round_ends) : '0;
    leds_n   <= ~{rounds_q[8:4], settled_q[10], failed, passed};
  end
endmodule
