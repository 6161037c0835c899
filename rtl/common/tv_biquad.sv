// One low-pass section, y = gain (x + 2 x' + x'') / 4 + a1 y' - a2 y'', five registers from input to output.
// The fraction that each result drops is added to a later one, so a steady input comes out with no error.
module tv_biquad (
    input  logic                                        clk_i,
    input  logic                                        rst_i,
    input  logic        [tv_low_pass_pkg::SectionBits-1:0] section_i,
    input  logic signed [                         16:0] x_i,
    output logic signed [                         16:0] y_o
);
  localparam int Fraction = tv_low_pass_pkg::FractionBits;

  logic [13:0] gain;
  logic signed [13:0] a1;
  logic [11:0] a2;
  logic signed [16:0] before_q, mean_q, y;
  logic signed [17:0] pair_q, pair_before_q;
  logic signed [31:0] driven_q, damped_q, sum;  // the three coefficients add up to less than 8, so these cannot wrap
  logic [Fraction-1:0] dropped_q;

  assign {gain, a1, a2} = section_i;
  assign sum = damped_q + 32'(a1) * 32'(y_o);

  tv_saturate #(
      .InBits (32 - Fraction),
      .OutBits(17)
  ) u_limit (
      .value_i(sum[31:Fraction]),
      .value_o(y)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      before_q      <= '0;
      pair_q        <= '0;
      pair_before_q <= '0;
      mean_q        <= '0;
      driven_q      <= '0;
      damped_q      <= '0;
      dropped_q     <= '0;
      y_o           <= '0;
    end else begin
      before_q      <= x_i;
      pair_q        <= 18'(x_i) + 18'(before_q);
      pair_before_q <= pair_q;
      mean_q        <= 17'((19'(pair_q) + 19'(pair_before_q)) >>> 2);
      driven_q      <= $signed(32'(gain)) * 32'(mean_q) + $signed(32'(dropped_q));
      damped_q      <= driven_q - $signed(32'(a2)) * 32'(y_o);
      dropped_q     <= sum[Fraction-1:0];
      y_o           <= y;
    end
  end
endmodule
