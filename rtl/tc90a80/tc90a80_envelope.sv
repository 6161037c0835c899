// The size of a signal near fsc, whatever its phase: 2 to 2.8 times its amplitude. Delay 2.
module tc90a80_envelope (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic signed [11:0] band_i,
    output logic signed [13:0] size_o   // never negative
);
  logic signed [11:0] magnitude;

  assign magnitude = band_i < 0 ? ~band_i : band_i;  // one code short when negative, for no adder

  tc90a80_three_tap #(
      .Bits   (12),
      .Spacing(1)
  ) u_smooth (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(magnitude),
      .sum_o(size_o)
  );
endmodule
