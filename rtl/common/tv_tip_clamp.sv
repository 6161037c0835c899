// A sync-tip clamp that does not droop: once a window it moves its estimate towards the lowest level that it saw. A mean
// of 16 samples keeps noise and chroma out of that. An error of over 128 codes in two windows running is put right at
// once, so a new offset takes three windows at most and a lone dropout does nothing.
module tv_tip_clamp (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [13:0] phase_i,  // counts the clocks of a window, which must hold a whole line
    input  logic               slow_i,   // an eighth of the error a window, not a quarter, and never a jump
    input  logic signed [13:0] video_i,
    output logic signed [13:0] tip_o,
    output logic signed [14:0] height_o  // of the mean above the tip
);
  logic signed [14:0] two, eight, lowest_q, step;
  logic signed [15:0] four, sixteen;
  logic signed [13:0] mean_of_four;
  logic far, doubt_q;

  assign mean_of_four = 14'(four >>> 2);

  tv_pair_sum #(
      .Bits(14),
      .Lag(1)
  ) u_two (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .value_i(video_i),
      .sum_o(two)
  );

  tv_pair_sum #(
      .Bits(15),
      .Lag(2)
  ) u_four (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .value_i(two),
      .sum_o(four)
  );

  tv_pair_sum #(
      .Bits(14),
      .Lag(4)
  ) u_eight (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .value_i(mean_of_four),
      .sum_o(eight)
  );

  tv_pair_sum #(
      .Bits(15),
      .Lag(8)
  ) u_sixteen (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .value_i(eight),
      .sum_o(sixteen)
  );

  assign far  = !slow_i && (lowest_q < -15'sd128 || lowest_q > 15'sd127);
  assign step = slow_i ? lowest_q >>> 3 : lowest_q >>> 2;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      height_o <= '0;
      lowest_q <= '0;
      doubt_q  <= 1'b0;
      tip_o    <= '0;
    end else begin
      height_o <= 15'(sixteen >>> 2) - 15'(tip_o);
      // A window's first height is still measured from the tip before.
      if (phase_i == 14'd1 || height_o < lowest_q) lowest_q <= height_o;
      if (&phase_i) begin
        doubt_q <= far && !doubt_q;
        if (!far) tip_o <= 14'(15'(tip_o) + step + 15'(lowest_q > 0));
        else if (doubt_q) tip_o <= 14'(15'(tip_o) + lowest_q);
      end
    end
  end
endmodule
