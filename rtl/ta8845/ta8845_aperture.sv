// Delay-line aperture correction with noise reduction and transient improvement (SRT), DC restoration and uni-colour.
//
// The edge signal is half of what Y exceeds the mean of its neighbours a delay T away. Sharpness adds it, up to a
// limit, times the boost, from -1 to 5 in 128ths; SRT adds what the limit cut off.
module ta8845_aperture (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic        [ 6:0] sharpness_i,
    input  logic        [ 1:0] sharp_tracking_i,
    input  logic        [ 1:0] y_nr_i,
    input  logic               srt_level_i,
    input  logic signed [ 7:0] filter_adjustment_i,
    input  logic signed [15:0] uni_gain_i,
    input  logic signed [15:0] dc_shift_i,
    input  logic signed [15:0] picture_i,            // clock 12
    output logic signed [15:0] detail_o,             // clock 24
    output logic signed [15:0] contrasted_o          // clock 29
);
  localparam logic signed [15:0] FullCut = -16'sd128;
  localparam logic signed [15:0] CentreBoost = 16'sd192;
  localparam logic signed [15:0] NrSlope = 16'sd15360;  // of the boost against Y (GNR)
  localparam logic signed [15:0] YGain = 16'sd17900;  // 4.37 V/V (VuMAX)

  logic signed [15:0] sharpness, tracking, nr_level, limit, tuning_q, full_boost_q, srt_gain_q, gain_q;

  assign sharpness = $signed(16'(sharpness_i)) - 16'sd64;
  assign limit = srt_level_i ? 16'sd160 : 16'sd80;  // 90 or 45 mVpp at the input (VAL)

  always_comb begin
    case (sharp_tracking_i)  // SRT gains of 0, 0.5, 2 and 5 from centre sharpness up
      2'd0: tracking = 16'sd0;
      2'd1: tracking = 16'sd11;
      2'd2: tracking = 16'sd43;
      default: tracking = 16'sd107;
    endcase
    case (y_nr_i)  // the boost falls by 2.6 for each 25 IRE that Y lies under this level
      2'd0: nr_level = 16'sd2142;
      2'd1: nr_level = 16'sd1428;
      2'd2: nr_level = 16'sd714;
      default: nr_level = -16'sd8192;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {tuning_q, full_boost_q, srt_gain_q, gain_q} <= '0;
    end else if (line_end_i) begin
      tuning_q     <= tv_sample_pkg::limit(16'sd21 - 16'(filter_adjustment_i), 16'sd4, 16'sd42);
      full_boost_q <= CentreBoost + sharpness * (sharpness < 0 ? 16'sd5 : 16'sd7);
      srt_gain_q   <= tv_sample_pkg::limit(full_boost_q, 16'sd0, CentreBoost) * tracking;
      gain_q       <= tv_sample_pkg::scale(uni_gain_i, YGain);
    end
  end

  // T is 2 clocks and tuning_q sixteenths, between two taps. The centre is y[5].
  logic signed [15:0] y[11];
  logic signed [15:0] near_before, near_after, far_before, far_after, share;

  ta8845_smoother u_smoother (.clk_i, .rst_i, .value_i(picture_i), .value_o(y[0]));  // clock 15

  for (genvar n = 1; n < 11; n++) begin : g_tap
    tv_delay_line #(.Width(16)) u_tap (.clk_i, .rst_i, .tick_i(1'b1), .data_i(y[n-1]), .data_o(y[n]));
  end

  assign {far_before, near_before, near_after, far_after} =
      tuning_q[5] ? {y[10], y[9], y[1], y[0]} : tuning_q[4] ? {y[9], y[8], y[2], y[1]} : {y[8], y[7], y[3], y[2]};
  assign share = {1'b0, tuning_q[3:0], 11'b0};

  logic signed [15:0] near_q, far_q, sides_q, edge_q, edge24_q, shade_q, boost_q, boost25_q;
  logic signed [15:0] small_q, large_q, large26_q, restored_q, boosted_q, sharpened_q, bounded_q;
  logic unused_tuning;

  assign unused_tuning = ^tuning_q[15:6];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {near_q, far_q, sides_q, edge_q, edge24_q, shade_q, boost_q, boost25_q, detail_o} <= '0;
      {small_q, large_q, large26_q, restored_q, boosted_q, sharpened_q, bounded_q, contrasted_o} <= '0;
    end else begin
      near_q       <= near_before + near_after;  // clock 21
      far_q        <= far_before + far_after;
      sides_q      <= near_q + tv_sample_pkg::scale(far_q - near_q, share);  // clock 22
      edge_q       <= tv_sample_pkg::limit(((y[7] <<< 1) - sides_q) >>> 2, -16'sd4095, 16'sd4095);  // clock 23
      shade_q      <= tv_sample_pkg::larger(nr_level - y[7], 16'sd0);
      edge24_q     <= edge_q;
      detail_o     <= tv_sample_pkg::limit(edge_q, -limit, limit);
      boost_q      <= tv_sample_pkg::larger(full_boost_q - tv_sample_pkg::scale(shade_q, NrSlope), FullCut);
      // Softening is linear, so that the delay line's null shows at any amplitude.
      small_q      <= boost_q < 0 ? edge24_q : detail_o;  // clock 25
      large_q      <= boost_q < 0 ? 16'sd0 : tv_sample_pkg::limit(edge24_q - detail_o, -16'sd2047, 16'sd2047);
      boost25_q    <= boost_q;
      restored_q   <= y[9] - dc_shift_i;
      large26_q    <= large_q;
      boosted_q    <= restored_q + tv_sample_pkg::scale(small_q <<< 3, boost25_q <<< 5);  // clock 26
      sharpened_q  <= boosted_q + tv_sample_pkg::scale(large26_q <<< 3, srt_gain_q);  // clock 27
      bounded_q    <= tv_sample_pkg::limit(sharpened_q, -16'sd8191, 16'sd8191);  // clock 28
      contrasted_o <= tv_sample_pkg::scale(bounded_q <<< 1, gain_q);
    end
  end
endmodule
