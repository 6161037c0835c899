// The write registers, a field a line. Codes are listed from 0.
module ta8845_registers (
    input  logic [159:0] registers_i,
    output logic         video_mute_o,       // 1 mutes the picture
    output logic [  6:0] uni_color_o,        // gain of Y and chroma: (code + 22) / 149
    output logic [  7:0] brightness_o,       // 9.4 mV a code
    output logic         color_mute_o,       // 1 takes colour off
    output logic [  6:0] color_o,            // -14 to +7.3 dB
    output logic [  7:0] hue_o,              // -45 to +45 degrees
    output logic         dac1_o,             // 1 pulls dac1_out low
    output logic [  6:0] sharpness_o,        // -8 to +11.4 dB at 2.4 MHz
    output logic         dac2_o,             // 1 pulls dac2_out low
    output logic [  6:0] rgb_brightness_o,   // of analogue RGB: 13 mV a code
    output logic         dac3_o,             // 1 pulls dac3_out low
    output logic [  6:0] rgb_contrast_o,     // gain of analogue RGB: 5.1 (code + 22) / 149
    output logic         forced_tv_n_o,      // 0 ignores Ys
    output logic [  1:0] color_limiter_o,    // +1, 0 or -1 dB, or off
    output logic [  4:0] sub_color_o,        // -2.9 to +4.4 dB
    output logic         osd_contrast_o,     // a lit OSD is 5.2 or 5.7 V
    output logic [  1:0] vm_gain_o,          // -14, -4, -1 or +1 dB
    output logic [  4:0] sub_contrast_o,     // -3.9 to +3.9 dB on the TV picture
    output logic [  7:0] r_cutoff_o,         // 4 mV a code
    output logic [  7:0] g_cutoff_o,         // 4 mV a code
    output logic [  7:0] b_cutoff_o,         // 4 mV a code
    output logic         color_temp_o,       // 1 takes 1 dB off G and 2 dB off B
    output logic [  6:0] g_drive_o,          // -3 to +3 dB
    output logic         dac4_o,             // 1 pulls dac4_out low
    output logic [  6:0] b_drive_o,          // -3 to +3 dB
    output logic         color_gamma_o,      // 1 is on
    output logic [  1:0] ry_phase_o,         // 99, 96, 93 or 90 degrees
    output logic         ry_amp_o,           // 0.76 or 0.80 of B-Y
    output logic         gy_amp_o,           // 0.31 or 0.33 of B-Y
    output logic         gy_phase_o,         // 245 or 240 degrees
    output logic         flesh_on_o,         // 1 turns flesh correction on
    output logic         flesh_range_o,      // 33 or 18 degrees each side of the I axis
    output logic         blue_back_o,        // 1 is on
    output logic [  1:0] hi_bright_o,        // 0.04 a code
    output logic [  1:0] cde_o,              // colour detail: 4, 14, 20 or 23 dB
    output logic [  1:0] sharp_tracking_o,   // SRT gain 0, 0.5, 2 or 5
    output logic         wps_o,              // the white peak slice is 5.8 or 6.0 V
    output logic [  1:0] y_nr_o,             // noise reduction under 75, 50 or 25 IRE, or off
    output logic [  1:0] gamma_point_o,      // 80, 90 or 93 IRE, or off
    output logic         gamma_curve_o,      // -2 or -1 dB
    output logic         black_exp_off_o,    // 1 turns black expansion off
    output logic         srt_level_o,        // the aperture limits at 45 or 90 mVpp
    output logic         black_pull_in_o,    // the black peak settles at +20 or -5 mV
    output logic         service_o,          // 1 shows the cut-off levels and stops the V pulse
    output logic [  1:0] monitor_sel_o,      // G-Y, B-Y, R-Y or Y
    output logic [  4:0] h_phase_o,          // the flyback is 163 ns later a code
    output logic         compression_blk_o,  // 1 widens V blanking for 16:9
    output logic [  1:0] h_afc_o,            // off, normal, tripled in V blanking, or tripled
    output logic [  1:0] v_freq_o,           // 224.5 to 297 H, 262.5 H, 224.5 to 353 H, or 312.5 H
    output logic [  2:0] v_phase_o,          // the V pulse starts 0.5 H later a code
    output logic [  2:0] test_sel_o          // the control DAC on test_out
);
  logic [7:0] bytes[20];  // by sub-address
  logic [4:0] unused_bits;

  for (genvar n = 0; n < 20; n++) begin : g_byte
    assign bytes[n] = registers_i[8*n+:8];
  end

  assign video_mute_o = bytes['h00][7];
  assign uni_color_o = bytes['h00][6:0];
  assign brightness_o = bytes['h01];
  assign color_mute_o = bytes['h02][7];
  assign color_o = bytes['h02][6:0];
  assign hue_o = bytes['h03];
  assign dac1_o = bytes['h04][7];
  assign sharpness_o = bytes['h04][6:0];
  assign dac2_o = bytes['h05][7];
  assign rgb_brightness_o = bytes['h05][6:0];
  assign dac3_o = bytes['h06][7];
  assign rgb_contrast_o = bytes['h06][6:0];
  assign forced_tv_n_o = bytes['h07][7];
  assign color_limiter_o = bytes['h07][6:5];
  assign sub_color_o = bytes['h07][4:0];
  assign osd_contrast_o = bytes['h08][7];
  assign vm_gain_o = bytes['h08][6:5];
  assign sub_contrast_o = bytes['h08][4:0];
  assign r_cutoff_o = bytes['h09];
  assign g_cutoff_o = bytes['h0a];
  assign b_cutoff_o = bytes['h0b];
  assign color_temp_o = bytes['h0c][7];
  assign g_drive_o = bytes['h0c][6:0];
  assign dac4_o = bytes['h0d][7];
  assign b_drive_o = bytes['h0d][6:0];
  assign color_gamma_o = bytes['h0e][7];
  assign ry_phase_o = bytes['h0e][6:5];
  assign ry_amp_o = bytes['h0e][4];
  assign gy_amp_o = bytes['h0e][3];
  assign gy_phase_o = bytes['h0e][2];
  assign flesh_on_o = bytes['h0e][1];
  assign flesh_range_o = bytes['h0e][0];
  assign blue_back_o = bytes['h0f][7];
  assign hi_bright_o = bytes['h0f][6:5];
  assign cde_o = bytes['h0f][4:3];
  assign sharp_tracking_o = bytes['h0f][2:1];
  assign wps_o = bytes['h0f][0];
  assign y_nr_o = bytes['h10][7:6];
  assign gamma_point_o = bytes['h10][5:4];
  assign gamma_curve_o = bytes['h10][3];
  assign black_exp_off_o = bytes['h10][2];
  assign srt_level_o = bytes['h10][1];
  assign black_pull_in_o = bytes['h10][0];
  assign service_o = bytes['h11][7];
  assign monitor_sel_o = bytes['h11][6:5];
  assign h_phase_o = bytes['h11][4:0];
  assign compression_blk_o = bytes['h12][7];
  assign h_afc_o = bytes['h12][6:5];
  assign v_freq_o = bytes['h12][4:3];
  assign v_phase_o = bytes['h12][2:0];
  assign unused_bits = bytes['h13][7:3];
  assign test_sel_o = bytes['h13][2:0];
endmodule
