// From the four sync pins to high pulses.
module tb1328_sync_inputs (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [ 1:0] hv_sep1_i,
    input  logic        [ 1:0] hv_sep2_i,
    input  logic               sync_lpf1_i,
    input  logic               sync_lpf2_i,
    input  logic               sig_lpf_i,
    input  logic signed [13:0] sync1_i,
    input  logic signed [13:0] sync2_i,
    input  logic               hd_i,
    input  logic               vd_i,
    output logic               sync1_o,
    output logic               sync2_o,
    output logic               hd_o,
    output logic               vd_o,
    output logic               hd_pol_o,
    output logic               vd_pol_o
);
  localparam int LpfClocks = tb1328_pkg::clocks_in_ns(1200);
  localparam int Hysteresis = 12;  // 6 mV
  localparam int Overlap = 1;  // a mean of 15 samples, not 16, brings HD within the datasheet's delay of 90 ns

  function automatic logic [12:0] slice_level(input logic [1:0] hv_sep);
    case (hv_sep)  // 64, 86, 104 and 139 mV
      2'd0: slice_level = 13'd128;
      2'd1: slice_level = 13'd172;
      2'd2: slice_level = 13'd208;
      default: slice_level = 13'd278;
    endcase
  endfunction

  logic [12:0] level1, level2;
  logic sliced1, filtered1, hd, vd;

  assign level1  = slice_level(hv_sep1_i);
  assign level2  = slice_level(hv_sep2_i);
  assign sync1_o = sig_lpf_i ? filtered1 : sliced1;

  tv_slicer #(
      .Bits(14),
      .Samples(4),
      .Near(128),
      .Hysteresis(Hysteresis),
      .Overlap(Overlap)
  ) u_slicer1 (
      .clk_i,
      .rst_i,
      .sample_i(1'b1),
      .slow_i(sync_lpf1_i),
      .video_i(sync1_i),
      .level_i(level1),
      .sync_o(sliced1)
  );

  tv_slicer #(
      .Bits(14),
      .Samples(4),
      .Near(128),
      .Hysteresis(Hysteresis),
      .Overlap(Overlap)
  ) u_slicer2 (
      .clk_i,
      .rst_i,
      .sample_i(1'b1),
      .slow_i(sync_lpf2_i),
      .video_i(sync2_i),
      .level_i(level2),
      .sync_o(sync2_o)
  );

  logic [7:0] unused_sig_lpf_charge;

  tv_integrator #(
      .Width(8)
  ) u_sig_lpf (
      .clk_i,
      .rst_i(rst_i || !sig_lpf_i),
      .tick_i(1'b1),
      .level_i(sliced1),
      .full_i(8'(LpfClocks)),
      .charge_o(unused_sig_lpf_charge),
      .tripped_o(filtered1)
  );

  tv_synchronizer #(
      .Width(2)
  ) u_synchronizer (
      .clk_i,
      .rst_i,
      .pins_i({hd_i, vd_i}),
      .levels_o({hd, vd})
  );

  tb1328_polarity #(
      .LimitNs(13500)
  ) u_hd_polarity (
      .clk_i,
      .rst_i,
      .level_i(hd),
      .negative_o(hd_pol_o),
      .pulse_o(hd_o)
  );

  tb1328_polarity #(
      .LimitNs(4500000)
  ) u_vd_polarity (
      .clk_i,
      .rst_i,
      .level_i(vd),
      .negative_o(vd_pol_o),
      .pulse_o(vd_o)
  );
endmodule
