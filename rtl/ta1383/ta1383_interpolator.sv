// From 8 fsc to 32 fsc on straight lines: each tick's sample is held for four clocks, and a mean of four follows.
module ta1383_interpolator (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic signed [13:0] value_i,
    output logic signed [13:0] value_o
);
  logic signed [13:0] held_q;
  logic signed [14:0] sum2;
  logic signed [15:0] sum4;

  always_ff @(posedge clk_i) begin
    if (rst_i) held_q <= '0;
    else if (tick_i) held_q <= value_i;
  end

  tv_pair_sum #(.Bits(14), .Lag(1)) u_sum2 (.clk_i, .rst_i, .tick_i(1'b1), .value_i(held_q), .sum_o(sum2));
  tv_pair_sum #(.Bits(15), .Lag(2)) u_sum4 (.clk_i, .rst_i, .tick_i(1'b1), .value_i(sum2), .sum_o(sum4));

  assign value_o = 14'(sum4 >>> 2);
endmodule
