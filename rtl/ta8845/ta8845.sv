// TA8845: NTSC video, chroma, RGB and deflection processor. Clock 8 fsc = 28.636 MHz. Latency to R, G and B: 36 clocks
// from Y and chroma, 9 from analogue RGB and its switches, 3 from the OSD, and 2 from mute and the flyback.
//
//   y_in -------[clamp]-[black]-[gamma]-[aperture]--.
//                                  '- vm_out        v
//   i_in, q_in -[flesh]-[matrix]---------------[enhancer]-[rgb]- r_out, g_out, b_out, monitor_out
//       ^ wired on the board                                ^
//   i_out, q_out -[chroma]<- chroma_in                      '- analogue RGB, Ys, Ym, OSD, mute, blanking
//
//   sync_in, h_blk_in -[deflection]- h_out, vp_out, and the gates of the blocks above
//   scl, sda -[bus port]-[registers]-[controls]- brightness, contrast, and the settings of every block
//
// docs/ta8845.md says what is not modelled. Analogue ports are two's complement, with the value of code 0 and of one
// code beside them; NAME_force counts as NAME does.
module ta8845 (
    input  logic               clk,
    input  logic               rst,                           // synchronous
    input  logic               scl,
    input  logic               sda,
    input  logic signed [14:0] y_in,                          // 0.25 mV
    input  logic signed [15:0] chroma_in,                     // 0.08 mV
    input  logic signed [11:0] sync_in,                       // 2 mV
    input  logic signed [14:0] i_in,                          // 0.25 mV
    input  logic signed [14:0] q_in,                          // 0.25 mV
    input  logic signed [13:0] analog_r_in,                   // 0.5 mV
    input  logic signed [13:0] analog_g_in,                   // 0.5 mV
    input  logic signed [13:0] analog_b_in,                   // 0.5 mV
    input  logic               analog_rgb_ys,
    input  logic               analog_rgb_ym,
    input  logic               osd_ys_in,
    input  logic               osd_r_in,
    input  logic               osd_g_in,
    input  logic               osd_b_in,
    input  logic signed [ 7:0] video_mute,                    // 100 mV
    input  logic               h_blk_in,
    input  logic               x_ray,
    input  logic signed [ 7:0] black_level_expansion_point,   // 4.5 V + 25 mV
    input  logic signed [ 7:0] filter_adjustment,             // 6 V + 100 mV
    input  logic signed [ 7:0] dynamic_abl,                   // 0.5 uA
    input  logic signed [ 7:0] dc_restoration_load,           // 1.5625 uA
    input  logic signed [ 9:0] v_sepa_force,
    input  logic               v_sepa_forced,
    input  logic signed [10:0] afc1_force,
    input  logic               afc1_forced,
    input  logic signed [10:0] afc2_force,
    input  logic               afc2_forced,
    input  logic signed [11:0] apc_filter_force,
    input  logic               apc_filter_forced,
    input  logic signed [11:0] killer_force,
    input  logic               killer_forced,
    input  logic signed [ 9:0] black_peak_detection_force,
    input  logic               black_peak_detection_forced,
    input  logic signed [13:0] dc_restoration_force,
    input  logic               dc_restoration_forced,
    input  logic signed [12:0] brightness_force,
    input  logic               brightness_forced,
    input  logic signed [10:0] uni_color_force,
    input  logic               uni_color_forced,
    input  logic signed [10:0] rgb_contrast_force,
    input  logic               rgb_contrast_forced,
    output logic               sda_pull,
    output logic signed [13:0] r_out,                         // 1 mV
    output logic signed [13:0] g_out,                         // 1 mV
    output logic signed [13:0] b_out,                         // 1 mV
    output logic signed [14:0] i_out,                         // 8.7 V + 0.25 mV
    output logic signed [14:0] q_out,                         // 8.7 V + 0.25 mV
    output logic signed [14:0] monitor_out,                   // 1 mV
    output logic signed [13:0] vm_out,                        // 8.5 V + 0.5 mV
    output logic signed [12:0] cw_out,                        // 1 mV
    output logic signed [ 7:0] test_out,                      // 2.78 V + 5 mV
    output logic               h_out,
    output logic               vp_out,
    output logic               sync_out,
    output logic               y_clamp_gate,
    output logic               dac1_out,
    output logic               dac2_out,
    output logic               dac3_out,
    output logic               dac4_out,
    output logic signed [ 9:0] v_sepa,                        // 17 mV
    output logic signed [ 1:0] v_sepa_current,                // 7 uA
    output logic signed [10:0] afc1,                          // 7.5 V + 0.742 mV
    output logic signed [ 2:0] afc1_current,                  // 260 uA
    output logic signed [10:0] afc2,                          // 5.2 V + 1 mV
    output logic signed [ 1:0] afc2_current,                  // 500 uA
    output logic signed [11:0] apc_filter,                    // 8.9 V + 1 mV
    output logic signed [11:0] killer,                        // 8 V + 1.25 mV
    output logic signed [ 9:0] black_peak_detection,          // 5.1 V + 2 mV
    output logic signed [ 7:0] black_peak_detection_current,  // 0.1 uA
    output logic signed [13:0] dc_restoration,                // 4.5 V + 0.25 mV
    output logic signed [12:0] brightness,                    // 4.51 V + 1 mV
    output logic signed [10:0] uni_color,                     // 5.34 V + 2.5 mV
    output logic signed [10:0] rgb_contrast                   // 5.34 V + 2.5 mV
);
  logic [159:0] registers;
  logic [7:0] brightness_code, hue, r_cutoff, g_cutoff, b_cutoff;
  logic [6:0] uni_color_code, color, sharpness, rgb_brightness, rgb_contrast_code, g_drive, b_drive;
  logic [4:0] sub_color, sub_contrast, h_phase;
  logic [2:0] v_phase, test_sel;
  logic [1:0] color_limiter, vm_gain, ry_phase, hi_bright, cde, sharp_tracking, y_nr, gamma_point;
  logic [1:0] monitor_sel, h_afc, v_freq;
  logic bus_mute, color_mute, dac1, dac2, dac3, dac4, forced_tv_n, osd_contrast, color_temp, color_gamma;
  logic ry_amp, gy_amp, gy_phase, flesh_on, flesh_range, blue_back, wps, gamma_curve, black_exp_off, srt_level;
  logic black_pull_in, service, compression_blk, unused_addressed, unused_read;

  ta8845_registers u_registers (
      .registers_i(registers),
      .video_mute_o(bus_mute),
      .uni_color_o(uni_color_code),
      .brightness_o(brightness_code),
      .color_mute_o(color_mute),
      .color_o(color),
      .hue_o(hue),
      .dac1_o(dac1),
      .sharpness_o(sharpness),
      .dac2_o(dac2),
      .rgb_brightness_o(rgb_brightness),
      .dac3_o(dac3),
      .rgb_contrast_o(rgb_contrast_code),
      .forced_tv_n_o(forced_tv_n),
      .color_limiter_o(color_limiter),
      .sub_color_o(sub_color),
      .osd_contrast_o(osd_contrast),
      .vm_gain_o(vm_gain),
      .sub_contrast_o(sub_contrast),
      .r_cutoff_o(r_cutoff),
      .g_cutoff_o(g_cutoff),
      .b_cutoff_o(b_cutoff),
      .color_temp_o(color_temp),
      .g_drive_o(g_drive),
      .dac4_o(dac4),
      .b_drive_o(b_drive),
      .color_gamma_o(color_gamma),
      .ry_phase_o(ry_phase),
      .ry_amp_o(ry_amp),
      .gy_amp_o(gy_amp),
      .gy_phase_o(gy_phase),
      .flesh_on_o(flesh_on),
      .flesh_range_o(flesh_range),
      .blue_back_o(blue_back),
      .hi_bright_o(hi_bright),
      .cde_o(cde),
      .sharp_tracking_o(sharp_tracking),
      .wps_o(wps),
      .y_nr_o(y_nr),
      .gamma_point_o(gamma_point),
      .gamma_curve_o(gamma_curve),
      .black_exp_off_o(black_exp_off),
      .srt_level_o(srt_level),
      .black_pull_in_o(black_pull_in),
      .service_o(service),
      .monitor_sel_o(monitor_sel),
      .h_phase_o(h_phase),
      .compression_blk_o(compression_blk),
      .h_afc_o(h_afc),
      .v_freq_o(v_freq),
      .v_phase_o(v_phase),
      .test_sel_o(test_sel)
  );

  always_ff @(posedge clk) {dac1_out, dac2_out, dac3_out, dac4_out} <= rst ? '1 : ~{dac1, dac2, dac3, dac4};

  tv_bus_port #(
      .Framing  (tv_bus_pkg::Run),
      .Registers(20),
      .Presets  (160'h00_23_10_fb_02_d5_40_40_80_80_80_f0_f0_40_40_40_80_40_80_7f),
      .Readable (1'b0)
  ) u_bus (
      .clk_i(clk),
      .rst_i(rst),
      .scl_i(scl),
      .sda_i(sda),
      .address_i(7'h44),
      .status_i(8'h00),
      .sda_pull_o(sda_pull),
      .registers_o(registers),
      .addressed_o(unused_addressed),
      .byte_read_o(unused_read)
  );

  logic flyback, x_ray_level, clamp, porch, inhibit, v_blank, line_end;

  tv_synchronizer #(
      .Width(2)
  ) u_synchronizer (
      .clk_i(clk),
      .rst_i(rst),
      .pins_i({h_blk_in, x_ray}),
      .levels_o({flyback, x_ray_level})
  );

  ta8845_deflection u_deflection (
      .clk_i(clk),
      .rst_i(rst),
      .h_afc_i(h_afc),
      .h_phase_i(h_phase),
      .v_freq_i(v_freq),
      .v_phase_i(v_phase),
      .service_i(service),
      .compression_blk_i(compression_blk),
      .video_i(sync_in),
      .flyback_i(flyback),
      .x_ray_i(x_ray_level),
      .v_sepa_forced_i(v_sepa_forced),
      .v_sepa_force_i(v_sepa_force),
      .afc1_forced_i(afc1_forced),
      .afc1_force_i(afc1_force),
      .afc2_forced_i(afc2_forced),
      .afc2_force_i(afc2_force),
      .v_sepa_o(v_sepa),
      .v_sepa_current_o(v_sepa_current),
      .afc1_o(afc1),
      .afc1_current_o(afc1_current),
      .afc2_o(afc2),
      .afc2_current_o(afc2_current),
      .h_out_o(h_out),
      .vp_out_o(vp_out),
      .sync_out_o(sync_out),
      .clamp_out_o(y_clamp_gate),
      .clamp_o(clamp),
      .porch_o(porch),
      .inhibit_o(inhibit),
      .v_blank_o(v_blank),
      .line_end_o(line_end)
  );

  logic [63:0] test_dacs;
  logic signed [15:0] uni_gain, analog_gain;

  assign test_dacs = {
    {color, 1'b0}, hue, {sub_color, 3'b0}, {sharpness, 1'b0},
    {sub_contrast, 3'b0}, {g_drive, 1'b0}, {b_drive, 1'b0}, {h_phase, 3'b0}
  };

  ta8845_controls u_controls (
      .clk_i(clk),
      .rst_i(rst),
      .line_end_i(line_end),
      .brightness_i(brightness_code),
      .uni_color_i(uni_color_code),
      .rgb_contrast_i(rgb_contrast_code),
      .test_dacs_i(test_dacs),
      .test_sel_i(test_sel),
      .brightness_forced_i(brightness_forced),
      .brightness_force_i(brightness_force),
      .uni_color_forced_i(uni_color_forced),
      .uni_color_force_i(uni_color_force),
      .rgb_contrast_forced_i(rgb_contrast_forced),
      .rgb_contrast_force_i(rgb_contrast_force),
      .brightness_o(brightness),
      .uni_color_o(uni_color),
      .rgb_contrast_o(rgb_contrast),
      .test_o(test_out),
      .uni_gain_o(uni_gain),
      .analog_gain_o(analog_gain)
  );

  logic signed [15:0] y_clamped, y_expanded, y_picture, dc_shift, detail, y_contrasted;

  ta8845_clamp u_y_clamp (
      .clk_i(clk),
      .rst_i(rst),
      .gate_i(clamp),
      .pin_i(y_in),
      .clamped_o(y_clamped)
  );

  ta8845_black u_black (
      .clk_i(clk),
      .rst_i(rst),
      .line_end_i(line_end),
      .inhibit_i(inhibit),
      .black_exp_off_i(black_exp_off),
      .black_pull_in_i(black_pull_in),
      .point_i(black_level_expansion_point),
      .abl_i(dynamic_abl),
      .forced_i(black_peak_detection_forced),
      .force_i(black_peak_detection_force),
      .clamped_i(y_clamped),
      .expanded_o(y_expanded),
      .pin_o(black_peak_detection),
      .current_o(black_peak_detection_current)
  );

  ta8845_gamma u_gamma (
      .clk_i(clk),
      .rst_i(rst),
      .line_end_i(line_end),
      .inhibit_i(inhibit),
      .gamma_point_i(gamma_point),
      .gamma_curve_i(gamma_curve),
      .vm_gain_i(vm_gain),
      .uni_gain_i(uni_gain),
      .load_i(dc_restoration_load),
      .forced_i(dc_restoration_forced),
      .force_i(dc_restoration_force),
      .expanded_i(y_expanded),
      .picture_o(y_picture),
      .dc_shift_o(dc_shift),
      .pin_o(dc_restoration),
      .vm_o(vm_out)
  );

  ta8845_aperture u_aperture (
      .clk_i(clk),
      .rst_i(rst),
      .line_end_i(line_end),
      .sharpness_i(sharpness),
      .sharp_tracking_i(sharp_tracking),
      .y_nr_i(y_nr),
      .srt_level_i(srt_level),
      .filter_adjustment_i(filter_adjustment),
      .uni_gain_i(uni_gain),
      .dc_shift_i(dc_shift),
      .picture_i(y_picture),
      .detail_o(detail),
      .contrasted_o(y_contrasted)
  );

  logic signed [15:0] i, q, red, green, blue, y_enhanced, red_enhanced, green_enhanced, blue_enhanced;

  ta8845_chroma u_chroma (
      .clk_i(clk),
      .rst_i(rst),
      .line_end_i(line_end),
      .burst_gate_i(clamp),
      .porch_i(porch),
      .hue_i(hue),
      .color_i(color),
      .sub_color_i(sub_color),
      .color_mute_i(color_mute),
      .color_limiter_i(color_limiter),
      .uni_gain_i(uni_gain),
      .chroma_i(chroma_in),
      .apc_forced_i(apc_filter_forced),
      .apc_force_i(apc_filter_force),
      .killer_forced_i(killer_forced),
      .killer_force_i(killer_force),
      .i_o(i_out),
      .q_o(q_out),
      .cw_o(cw_out),
      .apc_o(apc_filter),
      .killer_o(killer)
  );

  ta8845_flesh u_flesh (
      .clk_i(clk),
      .rst_i(rst),
      .clamp_i(clamp),
      .flesh_on_i(flesh_on),
      .flesh_range_i(flesh_range),
      .i_i(i_in),
      .q_i(q_in),
      .i_o(i),
      .q_o(q)
  );

  ta8845_matrix u_matrix (
      .clk_i(clk),
      .rst_i(rst),
      .line_end_i(line_end),
      .ry_phase_i(ry_phase),
      .ry_amp_i(ry_amp),
      .gy_phase_i(gy_phase),
      .gy_amp_i(gy_amp),
      .i_i(i),
      .q_i(q),
      .red_o(red),
      .green_o(green),
      .blue_o(blue)
  );

  ta8845_enhancer u_enhancer (
      .clk_i(clk),
      .rst_i(rst),
      .color_gamma_i(color_gamma),
      .cde_i(cde),
      .hi_bright_i(hi_bright),
      .detail_i(detail),
      .i_i(i),
      .red_i(red),
      .green_i(green),
      .blue_i(blue),
      .y_i(y_contrasted),
      .y_o(y_enhanced),
      .red_o(red_enhanced),
      .green_o(green_enhanced),
      .blue_o(blue_enhanced)
  );

  ta8845_rgb u_rgb (
      .clk_i(clk),
      .rst_i(rst),
      .line_end_i(line_end),
      .clamp_i(clamp),
      .v_blank_i(v_blank),
      .flyback_i(flyback),
      .ys_i(analog_rgb_ys),
      .ym_i(analog_rgb_ym),
      .osd_ys_i(osd_ys_in),
      .osd_i({osd_b_in, osd_g_in, osd_r_in}),
      .mute_pin_i(video_mute),
      .video_mute_i(bus_mute),
      .service_i(service),
      .blue_back_i(blue_back),
      .forced_tv_n_i(forced_tv_n),
      .osd_contrast_i(osd_contrast),
      .wps_i(wps),
      .color_temp_i(color_temp),
      .monitor_sel_i(monitor_sel),
      .sub_contrast_i(sub_contrast),
      .rgb_brightness_i(rgb_brightness),
      .g_drive_i(g_drive),
      .b_drive_i(b_drive),
      .cutoffs_i({b_cutoff, g_cutoff, r_cutoff}),
      .brightness_i(brightness),
      .analog_gain_i(analog_gain),
      .analog_i({analog_b_in, analog_g_in, analog_r_in}),
      .y_i(y_enhanced),
      .colors_i({blue_enhanced, green_enhanced, red_enhanced}),
      .pins_o({b_out, g_out, r_out}),
      .monitor_o(monitor_out)
  );
endmodule
