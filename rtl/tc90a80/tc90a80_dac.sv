// A 10-bit converter at 8 fsc. Between two samples it puts the cubic (-1, 9, 9, -1) / 16.
module tc90a80_dac #(
    parameter int Zero = 0  // the pin's code for a signal of 0
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic signed [10:0] sample_i,  // codes
    output logic signed [ 9:0] pin_o
);
  if (Zero < -512 || Zero > 511) begin : g_check_zero
    Zero_must_fit_10_bits bad_parameter ();
  end

  logic signed [10:0] one_ago_q, two_ago_q, three_ago_q, four_ago_q;
  logic signed [11:0] inner_q, outer_q, between_q;
  logic signed [12:0] shifted;
  logic signed [ 9:0] pin;

  assign shifted = (tick_i ? 13'(between_q) : 13'(four_ago_q)) + 13'(Zero);

  tv_saturate #(
      .InBits (13),
      .OutBits(10)
  ) u_pin (
      .value_i(shifted),
      .value_o(pin)
  );

  always_ff @(posedge clk_i) begin
    pin_o <= rst_i ? 10'(Zero) : pin;
    if (rst_i) begin
      {one_ago_q, two_ago_q, three_ago_q, four_ago_q, inner_q, outer_q, between_q} <= '0;
    end else if (tick_i) begin
      {four_ago_q, three_ago_q, two_ago_q, one_ago_q} <= {three_ago_q, two_ago_q, one_ago_q, sample_i};
      inner_q   <= 12'(one_ago_q) + 12'(two_ago_q);
      outer_q   <= 12'(sample_i) + 12'(three_ago_q);
      between_q <= 12'((16'sd9 * 16'(inner_q) - 16'(outer_q) + 16'sd8) >>> 4);
    end
  end
endmodule
