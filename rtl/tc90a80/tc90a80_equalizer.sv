// The Y equalizer and noise canceller. A high-pass peaks at fsc or 4/3 fsc; its output is cancelled as far as the
// limiter, and what lies beyond is boosted. All signals are in codes. Delay 8.
module tc90a80_equalizer (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               low_peak_i,  // Y_EQ_F0
    input  logic        [ 1:0] gain_i,      // Y_EQ_GAIN
    input  logic        [ 1:0] limit_i,     // Y_EQ_NC_LIM
    input  logic signed [10:0] luma_i,
    output logic signed [11:0] luma_o
);
  localparam int NoiseDelay = tc90a80_pkg::EqualizerDelay - 2;  // of noise_q

  logic [5:0] limit_lsb;
  logic signed [8:0] noise, noise_q;
  logic signed [10:0] luma;
  logic signed [11:0] high_q, late_high_q, detail, boost_q, quiet_q, boosted;
  logic signed [12:0] far, near, far_q, near_q;
  logic signed [14:0] both_q;  // taps (-1, -2, 6, -2, -1): a gain of 9 at 4/3 fsc

  always_comb begin
    case (limit_i)
      2'd0: limit_lsb = 6'd0;
      2'd1: limit_lsb = low_peak_i ? 6'd4 : 6'd2;
      2'd2: limit_lsb = low_peak_i ? 6'd8 : 6'd4;
      default: limit_lsb = low_peak_i ? 6'd14 : 6'd8;
    endcase
  end

  assign detail = late_high_q - 12'(noise_q);

  tc90a80_three_tap #(
      .Bits    (11),
      .Spacing (2),
      .HighPass(1'b1)
  ) u_far (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(luma_i),
      .sum_o(far)
  );

  tc90a80_three_tap #(
      .Bits    (11),
      .Spacing (1),
      .HighPass(1'b1)
  ) u_near (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(luma_i),
      .sum_o(near)
  );

  tc90a80_limiter u_limit (
      .value_i(high_q),
      .level_i(limit_lsb),
      .value_o(noise)
  );

  tv_delay_line #(
      .Width(11),
      .Ticks(NoiseDelay)
  ) u_luma (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(luma_i),
      .data_o(luma)
  );

  tc90a80_pedestal_clip u_clip (
      .luma_i(quiet_q),
      .emphasis_i(boost_q),
      .luma_o(boosted)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {far_q, near_q, both_q, high_q, late_high_q, noise_q, boost_q, quiet_q, luma_o} <= '0;
    end else if (tick_i) begin
      far_q       <= far;
      near_q      <= near;
      both_q      <= 15'(far) + (15'(near_q) <<< 1);
      high_q      <= low_peak_i ? 12'(far_q >>> 2) : 12'((both_q - (both_q >>> 3)) >>> 3);  // 7/64 for 1/9
      late_high_q <= high_q;
      noise_q     <= noise;
      boost_q     <= gain_i == 2'd0 ? 12'sd0 : (detail >>> 1) >>> ~gain_i;
      quiet_q     <= 12'(luma) - 12'(noise_q);
      luma_o      <= boosted;
    end
  end
endmodule
