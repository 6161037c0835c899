// TB1328: A/V switch, pre-filter, sync separator and format detector. Clock 32 fsc = 114.545 MHz; latency 16 clocks.
//
//   video pins -+-[selector]-[video: clamp, prefilter, gca, amplifier]-- cvbs_y_g_out, cb_b_out, cr_r_out
//               '-[selector]-[monitor]---------------------------------- monitor_out
//   audio pins ---[audio], [audio]-------------------------------------- al1_out .. ar2_out
//
//   sync1_in, sync2_in,                +-[detector]--> status, format and line period
//   hd_in, vd_in -------[sync_inputs]--+                         v
//                                      +-------------------[sync_output]-- hd_out, vd_out
//                                      '-[no_signal]---------------------- sync_filter
//   scl, sda -[bus_port]-[registers]- every block
//
// Analogue ports are two's complement. docs/tb1328.md has the rest, and what is not modelled.
module tb1328 (
    input  logic               clk,
    input  logic               rst,                   // synchronous
    input  logic               scl,
    input  logic               sda,                   // the level on the wire
    input  logic signed [13:0] sy1_in,                // 0.5 mV a code
    input  logic signed [13:0] sy2_in,
    input  logic signed [13:0] cvbs3_in,
    input  logic signed [13:0] y1_g1_in,              // 2.9 V + 0.5 mV a code
    input  logic signed [13:0] y2_g2_in,
    input  logic signed [13:0] y3_g3_in,
    input  logic signed [13:0] sc1_in,
    input  logic signed [13:0] sc2_in,
    input  logic signed [13:0] cb1_b1_in,
    input  logic signed [13:0] cb2_b2_in,
    input  logic signed [13:0] cb3_b3_in,
    input  logic signed [13:0] cr1_r1_in,
    input  logic signed [13:0] cr2_r2_in,
    input  logic signed [13:0] cr3_r3_in,
    input  logic signed [15:0] al1_in,                // 0.1 mV a code
    input  logic signed [15:0] al2_in,
    input  logic signed [15:0] al3_in,
    input  logic signed [15:0] al4_in,
    input  logic signed [15:0] al5_in,
    input  logic signed [15:0] al6_in,
    input  logic signed [15:0] al7_in,
    input  logic signed [15:0] al8_in,
    input  logic signed [15:0] ar1_in,
    input  logic signed [15:0] ar2_in,
    input  logic signed [15:0] ar3_in,
    input  logic signed [15:0] ar4_in,
    input  logic signed [15:0] ar5_in,
    input  logic signed [15:0] ar6_in,
    input  logic signed [15:0] ar7_in,
    input  logic signed [15:0] ar8_in,
    input  logic signed [13:0] sync1_in,              // 0.5 mV a code
    input  logic signed [13:0] sync2_in,
    input  logic               hd_in,
    input  logic               vd_in,
    input  logic signed [11:0] sync_filter_force,
    input  logic               sync_filter_forced,
    input  logic               sync_filter_capacitor, // high if it is fitted
    input  logic signed [ 7:0] dc1,                   // 50 mV a code
    input  logic signed [ 7:0] dc2,
    input  logic signed [ 7:0] dc3,
    input  logic signed [ 7:0] dc4,
    input  logic signed [ 7:0] dc5,
    input  logic signed [ 7:0] dc6,
    input  logic signed [ 7:0] dc7,
    input  logic signed [ 7:0] dc8,
    input  logic signed [ 7:0] dc9,
    input  logic signed [ 7:0] dc10,
    output logic               sda_pull,              // high to pull the wire low
    output logic signed [12:0] cvbs_y_g_out,          // 1.3 V + 0.5 mV a code
    output logic signed [12:0] cb_b_out,
    output logic signed [12:0] cr_r_out,
    output logic signed [12:0] monitor_out,           // 1.2 V + 1 mV a code
    output logic signed [15:0] al1_out,               // 4.1 V + 0.1 mV a code
    output logic signed [15:0] ar1_out,
    output logic signed [15:0] al2_out,
    output logic signed [15:0] ar2_out,
    output logic               hd_out,
    output logic               vd_out,
    output logic signed [11:0] sync_filter            // 2 mV a code
);
  // ---- Bus ----

  logic [8*21-1:0] registers;
  logic [8*9-1:0] status;
  logic [8:0] byte_read;
  logic [7:0] test2, test3;
  logic [6:0] bandwidth;
  logic [5:0] gca_gain;
  logic [4:0] hv_freq2;
  logic [3:0] ycbcr_out, mon_out, au1_out, au2_out, h_count_max, sig_det_n, sig_reset_n;
  logic [3:1] cbcr_pin, clamp;
  logic [2:0] h_count_min;
  logic [1:0] cvbs_y_gain, cbcr_gain, hv_sep1, hv_sep2, sig_det_impe, sig_det_lvl;
  logic fc_half, filpass, yc_mix, f0_sw, gca_v_timing, gca_sw, gca_by_test, sync_lpf1, sync_lpf2, a_sync, sig_lpf;
  logic ps_mask, v_det, hd_width, hv_pol, hv_det, hv_out, h_dmy, v_dmy, sig_reset, sig_sw, test1;
  logic unused_addressed, unused_bits;

  logic [19:0] dc_q;
  logic [7:0] h_freq_det, v_freq_det;
  logic [6:1] s_q;
  logic [4:0] hv_out_format;
  logic [3:0] h_format;
  logic [2:0] v_format;
  logic power_on_q, h_fm2, v_fm2, h_in, v_in, v_sync_w, hd_pol, vd_pol, sig_det;

  tv_bus_port #(
      .ClocksPerTick(4),
      .Registers(21),
      .Presets(168'h01 << 8 * 'h0b | 168'h11 << 8 * 'h08),
      .ReadBytes(9)
  ) u_bus (
      .clk_i(clk),
      .rst_i(rst),
      .scl_i(scl),
      .sda_i(sda),
      .address_i(7'h6f),
      .status_i(status),
      .sda_pull_o(sda_pull),
      .registers_o(registers),
      .addressed_o(unused_addressed),
      .byte_read_o(byte_read)
  );

  tb1328_registers u_registers (
      .registers_i(registers),
      .fc_half_o(fc_half),
      .ycbcr_out_o(ycbcr_out),
      .filpass_o(filpass),
      .yc_mix_o(yc_mix),
      .mon_out_o(mon_out),
      .f0_sw_o(f0_sw),
      .bandwidth_o(bandwidth),
      .gca_v_timing_o(gca_v_timing),
      .gca_sw_o(gca_sw),
      .gca_gain_o(gca_gain),
      .cvbs_y_gain_o(cvbs_y_gain),
      .cbcr_gain_o(cbcr_gain),
      .cbcr_pin3_o(cbcr_pin[3]),
      .cbcr_pin2_o(cbcr_pin[2]),
      .cbcr_pin1_o(cbcr_pin[1]),
      .clamp3_o(clamp[3]),
      .clamp2_o(clamp[2]),
      .clamp1_o(clamp[1]),
      .au2_out_o(au2_out),
      .au1_out_o(au1_out),
      .hv_sep2_o(hv_sep2),
      .hv_sep1_o(hv_sep1),
      .sync_lpf2_o(sync_lpf2),
      .sync_lpf1_o(sync_lpf1),
      .a_sync_o(a_sync),
      .sig_lpf_o(sig_lpf),
      .ps_mask_o(ps_mask),
      .v_det_o(v_det),
      .hd_width_o(hd_width),
      .hv_pol_o(hv_pol),
      .hv_det_o(hv_det),
      .hv_out_o(hv_out),
      .h_dmy_o(h_dmy),
      .v_dmy_o(v_dmy),
      .hv_freq2_o(hv_freq2),
      .h_count_max_o(h_count_max),
      .h_count_min_o(h_count_min),
      .sig_det_n_o(sig_det_n),
      .sig_reset_n_o(sig_reset_n),
      .test1_o(test1),
      .sig_reset_o(sig_reset),
      .sig_sw_o(sig_sw),
      .sig_det_impe_o(sig_det_impe),
      .sig_det_lvl_o(sig_det_lvl),
      .test2_o(test2),
      .test3_o(test3),
      .por_i(power_on_q),
      .h_fm2_i(h_fm2),
      .v_fm2_i(v_fm2),
      .h_in_i(h_in),
      .v_in_i(v_in),
      .v_sync_w_i(v_sync_w),
      .hd_pol_i(hd_pol),
      .vd_pol_i(vd_pol),
      .h_format_i(h_format),
      .v_format_i(v_format),
      .sig_det_i(sig_det),
      .hv_out_format_i(hv_out_format),
      .dc_i(dc_q),
      .s_i(s_q),
      .h_freq_det_i(h_freq_det),
      .v_freq_det_i(v_freq_det),
      .status_o(status)
  );

  assign gca_by_test = test1 && test2[7] && test3[7];
  assign unused_bits = ^{test2[6:0], test3[6:0], byte_read[8:1]};

  // ---- Time base and DC detectors ----

  function automatic logic [1:0] dc_level(input logic signed [7:0] pin);
    dc_level = {pin >= 8'sd60, pin >= 8'sd20};  // 3 V and 1 V
  endfunction

  function automatic logic is_open(input logic signed [13:0] pin);
    is_open = pin >= -14'sd3800;  // 1 V
  endfunction

  logic [14:0] time_q;  // once round in 1024 cycles of fsc

  always_ff @(posedge clk) begin
    if (rst) begin
      power_on_q <= 1'b1;
      {time_q, dc_q, s_q} <= '0;
    end else begin
      if (byte_read[0]) power_on_q <= 1'b0;
      time_q <= time_q + 1'b1;
      dc_q[9:0] <= {dc_level(dc5), dc_level(dc4), dc_level(dc3), dc_level(dc2), dc_level(dc1)};
      dc_q[19:10] <= {dc_level(dc10), dc_level(dc9), dc_level(dc8), dc_level(dc7), dc_level(dc6)};
      s_q[3:1] <= {is_open(cr2_r2_in), is_open(sc1_in), is_open(cb1_b1_in)};
      s_q[6:4] <= {is_open(sc2_in), is_open(cb3_b3_in), is_open(cb2_b2_in)};
    end
  end

  // ---- Sync ----

  logic [13:0] period;
  logic [4:0] found_format;
  logic sync1, sync2, hd, vd, field;

  tb1328_sync_inputs u_sync_inputs (
      .clk_i(clk),
      .rst_i(rst),
      .hv_sep1_i(hv_sep1),
      .hv_sep2_i(hv_sep2),
      .sync_lpf1_i(sync_lpf1),
      .sync_lpf2_i(sync_lpf2),
      .sig_lpf_i(sig_lpf),
      .sync1_i(sync1_in),
      .sync2_i(sync2_in),
      .hd_i(hd_in),
      .vd_i(vd_in),
      .sync1_o(sync1),
      .sync2_o(sync2),
      .hd_o(hd),
      .vd_o(vd),
      .hd_pol_o(hd_pol),
      .vd_pol_o(vd_pol)
  );

  tb1328_detector u_detector (
      .clk_i(clk),
      .rst_i(rst),
      .unit_i(&time_q),
      .v_det_i(v_det),
      .separate_i(a_sync ? hv_out : hv_det),
      .csync_i(a_sync ? sync2 : sync1),
      .hd_i(hd),
      .vd_i(vd),
      .period_o(period),
      .h_freq_det_o(h_freq_det),
      .v_freq_det_o(v_freq_det),
      .h_in_o(h_in),
      .v_in_o(v_in),
      .h_fm2_o(h_fm2),
      .v_fm2_o(v_fm2),
      .v_sync_w_o(v_sync_w),
      .h_format_o(h_format),
      .v_format_o(v_format),
      .format_o(found_format)
  );

  tb1328_sync_output u_sync_output (
      .clk_i(clk),
      .rst_i(rst),
      .a_sync_i(a_sync),
      .ps_mask_i(ps_mask),
      .hd_width_i(hd_width),
      .hv_pol_i(hv_pol),
      .hv_out_i(hv_out),
      .h_dmy_i(h_dmy),
      .v_dmy_i(v_dmy),
      .format_i(a_sync ? found_format : hv_freq2),
      .measured_period_i(period),
      .h_in_i(h_in),
      .v_in_i(v_in),
      .csync_i(sync2),
      .hd_i(hd),
      .vd_i(vd),
      .format_o(hv_out_format),
      .field_o(field),
      .hd_o(hd_out),
      .vd_o(vd_out)
  );

  tb1328_no_signal u_no_signal (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(&time_q[4:0]),
      .h_count_max_i(h_count_max),
      .h_count_min_i(h_count_min),
      .sig_det_n_i(sig_det_n),
      .sig_reset_n_i(sig_reset_n),
      .sig_reset_i(sig_reset),
      .sig_det_impe_i(sig_det_impe),
      .sig_det_lvl_i(sig_det_lvl),
      .sync_i(sig_sw ? sync1 : sync2),
      .capacitor_i(sync_filter_capacitor),
      .forced_i(sync_filter_forced),
      .force_i(sync_filter_force),
      .filter_o(sync_filter),
      .sig_det_o(sig_det)
  );

  // ---- Video ----

  logic signed [13:0] y, cb, cr, monitor_y, monitor_c, unused_cr;
  logic y_on, cb_on, cr_on, tip, monitor_on, monitor_tip, unused_c_on, unused_cr_on;

  tb1328_selector u_main_switch (
      .code_i(ycbcr_out),
      .cbcr_pin_i(cbcr_pin),
      .clamp_i(clamp),
      .sy1_i(sy1_in),
      .sy2_i(sy2_in),
      .cvbs3_i(cvbs3_in),
      .y1_i(y1_g1_in),
      .y2_i(y2_g2_in),
      .y3_i(y3_g3_in),
      .sc1_i(sc1_in),
      .sc2_i(sc2_in),
      .cb1_i(cb1_b1_in),
      .cb2_i(cb2_b2_in),
      .cb3_i(cb3_b3_in),
      .cr1_i(cr1_r1_in),
      .cr2_i(cr2_r2_in),
      .cr3_i(cr3_r3_in),
      .y_o(y),
      .cb_o(cb),
      .cr_o(cr),
      .y_on_o(y_on),
      .cb_on_o(cb_on),
      .cr_on_o(cr_on),
      .tip_o(tip)
  );

  tb1328_video u_video (
      .clk_i(clk),
      .rst_i(rst),
      .filpass_i(filpass),
      .fc_half_i(fc_half),
      .f0_sw_i(f0_sw),
      .bandwidth_i(bandwidth),
      .gca_load_i(!gca_v_timing || field || gca_by_test),
      .gca_sw_i(gca_sw),
      .gca_gain_i(gca_gain),
      .y_gain_i(cvbs_y_gain),
      .cbcr_gain_i(cbcr_gain),
      .y_on_i(y_on),
      .cb_on_i(cb_on),
      .cr_on_i(cr_on),
      .tip_i(tip),
      .y_i(y),
      .cb_i(cb),
      .cr_i(cr),
      .y_o(cvbs_y_g_out),
      .cb_o(cb_b_out),
      .cr_o(cr_r_out)
  );

  tb1328_selector u_monitor_switch (
      .code_i(mon_out),
      .cbcr_pin_i(cbcr_pin),
      .clamp_i(clamp),
      .sy1_i(sy1_in),
      .sy2_i(sy2_in),
      .cvbs3_i(cvbs3_in),
      .y1_i(y1_g1_in),
      .y2_i(y2_g2_in),
      .y3_i(y3_g3_in),
      .sc1_i(sc1_in),
      .sc2_i(sc2_in),
      .cb1_i(cb1_b1_in),
      .cb2_i(cb2_b2_in),
      .cb3_i(cb3_b3_in),
      .cr1_i(cr1_r1_in),
      .cr2_i(cr2_r2_in),
      .cr3_i(cr3_r3_in),
      .y_o(monitor_y),
      .cb_o(monitor_c),
      .cr_o(unused_cr),
      .y_on_o(monitor_on),
      .cb_on_o(unused_c_on),
      .cr_on_o(unused_cr_on),
      .tip_o(monitor_tip)
  );

  tb1328_monitor u_monitor (
      .clk_i(clk),
      .rst_i(rst),
      .yc_mix_i(yc_mix),
      .on_i(monitor_on),
      .tip_i(monitor_tip),
      .y_i(monitor_y),
      .c_i(monitor_c),
      .monitor_o(monitor_out)
  );

  // ---- Audio ----

  logic [127:0] left, right;

  assign left  = {al8_in, al7_in, al6_in, al5_in, al4_in, al3_in, al2_in, al1_in};
  assign right = {ar8_in, ar7_in, ar6_in, ar5_in, ar4_in, ar3_in, ar2_in, ar1_in};

  tb1328_audio u_audio1 (
      .clk_i(clk),
      .rst_i(rst),
      .code_i(au1_out),
      .left_i(left),
      .right_i(right),
      .left_o(al1_out),
      .right_o(ar1_out)
  );

  tb1328_audio u_audio2 (
      .clk_i(clk),
      .rst_i(rst),
      .code_i(au2_out),
      .left_i(left),
      .right_i(right),
      .left_o(al2_out),
      .right_o(ar2_out)
  );
endmodule
