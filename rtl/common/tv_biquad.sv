// One low-pass section, gain (1 + 2/z + 1/z^2) / 4 / (1 - a/z + b/z^2), four registers from input to output.
//
// A product and a sum do not fit one clock of 32 fsc, so a result cannot depend on the one just before. Numerator and
// denominator are therefore both multiplied by (1 + a/z + b/z^2). That keeps the response, and leaves only even delays
// in the loop (scattered look-ahead):
//
//   m[n] = (x[n] + 2 x[n-1] + x[n-2]) / 4
//   y[n] = b0 m[n] + b1 m[n-1] + b2 m[n-2] + a2 y[n-2] - a4 y[n-4]
//
//   x -[mean]-[b0, b1, b2]-[driven]-[y]-+- y_o
//                            ^ ^     ^  |
//                   [dropped]' |     '[a2]
//                              '[a4]-[before]
//
// The fraction that y[n] drops is added to y[n+2], so a steady input comes out with no error. The five products of one
// result use the same tuning, so a change of tuning moves a steady output of tv_low_pass by one code at most.
module tv_biquad (
    input  logic                                           clk_i,
    input  logic                                           rst_i,
    input  logic        [tv_low_pass_pkg::SectionBits-1:0] section_i,  // takes effect a clock later
    input  logic signed [                            16:0] x_i,
    output logic signed [                            16:0] y_o
);
  localparam int Fraction = tv_low_pass_pkg::FractionBits;

  logic [tv_low_pass_pkg::SectionBits-1:0] section_q;
  logic [13:0] b0, b2;
  logic signed [15:0] b1;
  logic signed [13:0] a2, a2_late_q;
  logic [11:0] a4;
  logic signed [16:0] x_before_q, mean0_q, mean1_q, mean2_q, y_before_q, y_fed_back_q, y;
  logic signed [17:0] pair, pair_before_q;
  // The weights of x and y in a sum add up to less than 8, so it fits.
  logic signed [31:0] by_b0_q, by_b1_q, by_b2_q, by_a2_q, by_a4_q, driven_q, sum;
  logic [Fraction-1:0] dropped_q;

  assign {b0, b1, b2, a2, a4} = section_q;
  assign pair = 18'(x_i) + 18'(x_before_q);
  assign sum = driven_q + by_a2_q;

  tv_saturate #(
      .InBits (32 - Fraction),
      .OutBits(17)
  ) u_limit (
      .value_i(sum[31:Fraction]),
      .value_o(y)
  );

  // A multiplier leaves little of the clock for wires, so each has registers of its own that can be placed beside it.
  // `keep` stops synthesis from merging them with their twins, here and in other filters with the same tuning.
  (* keep *)
  always_ff @(posedge clk_i) begin
    section_q    <= section_i;
    a2_late_q    <= rst_i ? '0 : a2;
    y_fed_back_q <= rst_i ? '0 : y;
    y_o          <= rst_i ? '0 : y;
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {x_before_q, pair_before_q, mean0_q, mean1_q, mean2_q} <= '0;
      {by_b0_q, by_b1_q, by_b2_q, by_a4_q} <= '0;
      {by_a2_q, driven_q, dropped_q, y_before_q} <= '0;
    end else begin
      x_before_q    <= x_i;
      pair_before_q <= pair;
      mean0_q       <= 17'((19'(pair) + 19'(pair_before_q)) >>> 2);
      mean1_q       <= mean0_q;
      mean2_q       <= mean1_q;

      by_b0_q       <= $signed(32'(b0)) * 32'(mean0_q);
      by_b1_q       <= 32'(b1) * 32'(mean1_q);
      by_b2_q       <= $signed(32'(b2)) * 32'(mean2_q);
      by_a4_q       <= $signed(32'(a4)) * 32'(y_before_q);

      by_a2_q       <= 32'(a2_late_q) * 32'(y_fed_back_q);
      driven_q      <= by_b0_q + by_b1_q + by_b2_q - by_a4_q + $signed(32'(dropped_q));

      dropped_q     <= sum[Fraction-1:0];
      y_before_q    <= y_o;
    end
  end
endmodule
