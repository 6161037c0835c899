// One video input: the keyed clamp, and the limits of the input stage about the clamped level. Two clocks.
module ta1383_input (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               clamp_i,
    input  logic signed [13:0] low_i,
    input  logic signed [13:0] high_i,
    input  logic signed [13:0] video_i,
    output logic signed [14:0] early_o,  // after one clock, ahead of the limits
    output logic signed [13:0] video_o
);
  logic signed [13:0] level, low_q, high_q;
  logic signed [14:0] clamped_q;

  assign early_o = clamped_q;

  tv_pedestal_clamp #(
      .ClocksPerTick(4),
      .Bits         (14),
      .Shift        (7)
  ) u_clamp (
      .clk_i,
      .rst_i,
      .tick_i,
      .gate_i (clamp_i),
      .video_i,
      .level_o(level)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      low_q     <= '0;
      high_q    <= '0;
      clamped_q <= '0;
      video_o   <= '0;
    end else begin
      low_q     <= low_i;
      high_q    <= high_i;
      clamped_q <= 15'(video_i) - 15'(level);
      video_o   <= clamped_q < 15'(low_q) ? low_q : clamped_q > 15'(high_q) ? high_q : clamped_q[13:0];
    end
  end
endmodule
