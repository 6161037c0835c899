// The self-test on Lattice's iCE40-HX8K breakout board. LED 0: passed; 1: failed; 2: running; 7 to 3: the bit that failed.
module breakout (
    input  logic       clk_12mhz,
    output logic [7:0] leds
);
  logic clk, locked;
  logic [1:0] locked_q = '0;
  logic [8:0] settled_q = '0;  // 9 us of lock, which also gives block RAM its time after configuration

  // 12 MHz x 76 / 32 = 28.5 MHz, the nearest to 8 fsc (icepll -i 12 -o 28.636).
  SB_PLL40_CORE #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR(4'd0),
      .DIVF(7'd75),
      .DIVQ(3'd5),
      .FILTER_RANGE(3'd1)
  ) u_pll (
      .REFERENCECLK(clk_12mhz),
      .RESETB(1'b1),
      .BYPASS(1'b0),
      .PLLOUTGLOBAL(clk),
      .LOCK(locked)
  );

  always_ff @(posedge clk) begin
    locked_q <= {locked_q[0], locked};
    if (!locked_q[1]) settled_q <= '0;
    else if (!settled_q[8]) settled_q <= settled_q + 1'b1;
  end

  assign leds[2] = settled_q[8];

  selftest u_selftest (
      .clk_i(clk),
      .rst_i(!settled_q[8]),
      .passed_o(leds[0]),
      .failed_o(leds[1]),
      .failed_bit_o(leds[7:3])
  );
endmodule
