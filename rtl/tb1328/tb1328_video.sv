// The three main video channels behind their switch: clamp, pre-filter, GCA and amplifiers; 17 registers in bypass.
//
//   y_i -+-[prefilter]-[gca]---[amplifier]- y_o
//        '-[clamp]-^ offset
//   cb_i, cr_i -[prefilter]-[delay]-[amplifier]- cb_o, cr_o
module tb1328_video (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               filpass_i,
    input  logic               fc_half_i,
    input  logic               f0_sw_i,
    input  logic        [ 6:0] bandwidth_i,
    input  logic               gca_load_i,
    input  logic               gca_sw_i,
    input  logic        [ 5:0] gca_gain_i,
    input  logic        [ 1:0] y_gain_i,
    input  logic        [ 1:0] cbcr_gain_i,
    input  logic               y_on_i,
    input  logic               cb_on_i,
    input  logic               cr_on_i,
    input  logic               tip_i,
    input  logic signed [13:0] y_i,
    input  logic signed [13:0] cb_i,
    input  logic signed [13:0] cr_i,
    output logic signed [12:0] y_o,
    output logic signed [12:0] cb_o,
    output logic signed [12:0] cr_o
);
  localparam logic signed [14:0] TipToBias = 15'sd1200;  // 2.3 to 2.9 V

  logic [tv_low_pass_pkg::TuningBits-1:0] luma_tuning, chroma_tuning;
  logic signed [13:0] tip, unused_mean;
  logic signed [14:0] offset_q, y_controlled, cb_wide, cr_wide;
  logic signed [12:0] y, cb, cr, cb_late, cr_late;
  logic bypass_q, unused_moved;

  assign cb_wide = 15'(cb_late);
  assign cr_wide = 15'(cr_late);

  always_ff @(posedge clk_i) begin
    offset_q <= !rst_i && tip_i ? 15'(tip) + TipToBias : '0;
    bypass_q <= rst_i || filpass_i || !y_on_i;
  end

  tv_sync_clamp #(
      .Bits(14),
      .Samples(4),
      .Near(128),
      .HoldTicks(2),
      .Patience(1),
      .ShareBits(2)
  ) u_clamp (
      .clk_i,
      .rst_i,
      .sample_i(1'b1),
      .slow_i(1'b0),
      .pulsed_i(1'b1),
      .video_i(y_i),
      .mean_o(unused_mean),
      .tip_o(tip),
      .moved_o(unused_moved)
  );

  tb1328_tuning u_tuning (
      .clk_i,
      .fc_half_i,
      .f0_sw_i,
      .bandwidth_i,
      .luma_o(luma_tuning),
      .chroma_o(chroma_tuning)
  );

  tb1328_prefilter u_y_filter (
      .clk_i,
      .rst_i,
      .bypass_i(bypass_q),
      .tuning_i(luma_tuning),
      .offset_i(offset_q),
      .video_i(y_i),
      .video_o(y)
  );

  tb1328_prefilter u_cb_filter (
      .clk_i,
      .rst_i,
      .bypass_i(bypass_q),
      .tuning_i(chroma_tuning),
      .offset_i(15'sd0),
      .video_i(cb_i),
      .video_o(cb)
  );

  tb1328_prefilter u_cr_filter (
      .clk_i,
      .rst_i,
      .bypass_i(bypass_q),
      .tuning_i(chroma_tuning),
      .offset_i(15'sd0),
      .video_i(cr_i),
      .video_o(cr)
  );

  tb1328_gca u_gca (
      .clk_i,
      .rst_i,
      .load_i(gca_load_i),
      .gca_sw_i,
      .gca_gain_i,
      .video_i(y),
      .video_o(y_controlled)
  );

  tv_delay_line #(
      .Width(26),
      .Ticks(4)
  ) u_beside_gca (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .data_i({cb, cr}),
      .data_o({cb_late, cr_late})
  );

  tb1328_amplifier u_y_amplifier (
      .clk_i,
      .rst_i,
      .on_i(y_on_i),
      .gain_i(y_gain_i),
      .video_i(y_controlled),
      .video_o(y_o)
  );

  tb1328_amplifier u_cb_amplifier (
      .clk_i,
      .rst_i,
      .on_i(cb_on_i),
      .gain_i(cbcr_gain_i),
      .video_i(cb_wide),
      .video_o(cb_o)
  );

  tb1328_amplifier u_cr_amplifier (
      .clk_i,
      .rst_i,
      .on_i(cr_on_i),
      .gain_i(cbcr_gain_i),
      .video_i(cr_wide),
      .video_o(cr_o)
  );
endmodule
