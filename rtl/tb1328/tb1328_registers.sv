// The TB1328's register map: a field a line. docs/tb1328.md gives every code.
module tb1328_registers (
    input  logic [167:0] registers_i,      // sub-address 00 is the lowest byte
    output logic         fc_half_o,        // halves the cutoff of Cb and Cr
    output logic [  3:0] ycbcr_out_o,      // the input of the three main channels
    output logic         filpass_o,        // bypasses the pre-filter
    output logic         yc_mix_o,         // adds chroma to the monitor
    output logic [  3:0] mon_out_o,        // the input of the monitor
    output logic         f0_sw_o,          // the high range of cutoffs
    output logic [  6:0] bandwidth_o,      // the cutoff within that range
    output logic         gca_v_timing_o,   // the next two wait for V sync
    output logic         gca_sw_o,         // switches the gain-control amplifier on
    output logic [  5:0] gca_gain_o,       // +4.6 to -6.9 dB
    output logic [  1:0] cvbs_y_gain_o,    // 0, -3, +3, 0 dB
    output logic [  1:0] cbcr_gain_o,      // 0, -3, +3, 0 dB
    output logic         cbcr_pin3_o,      // component input 3 is Y and C
    output logic         cbcr_pin2_o,      // component input 2 is Y and C
    output logic         cbcr_pin1_o,      // component input 1 is Y and C
    output logic         clamp3_o,         // the Y pin of input 3 is biased, not clamped
    output logic         clamp2_o,         // the Y pin of input 2 is biased, not clamped
    output logic         clamp1_o,         // the Y pin of input 1 is biased, not clamped
    output logic [  3:0] au2_out_o,        // the input of audio output 2
    output logic [  3:0] au1_out_o,        // the input of audio output 1
    output logic [  1:0] hv_sep2_o,        // the slice level of sync2_in
    output logic [  1:0] hv_sep1_o,        // the slice level of sync1_in
    output logic         sync_lpf2_o,      // slows the clamp of sync2_in
    output logic         sync_lpf1_o,      // slows the clamp of sync1_in
    output logic         a_sync_o,         // automatic mode
    output logic         sig_lpf_o,        // takes short pulses out of sync1_in
    output logic         ps_mask_o,        // turns the mask between H syncs off
    output logic         v_det_o,          // knows field rates under 50 Hz too
    output logic         hd_width_o,       // narrow HD
    output logic         hv_pol_o,         // negative HD and VD
    output logic         hv_det_o,         // the detector takes hd_in and vd_in
    output logic         hv_out_o,         // the outputs take hd_in and vd_in
    output logic         h_dmy_o,          // dummy HD
    output logic         v_dmy_o,          // dummy VD
    output logic [  4:0] hv_freq2_o,       // the format of manual mode
    output logic [  3:0] h_count_max_o,    // a good window has at most 32 + 2 n pulses
    output logic [  2:0] h_count_min_o,    // and at least 16 + 2 n
    output logic [  3:0] sig_det_n_o,      // 2 n good windows set SIG_DET
    output logic [  3:0] sig_reset_n_o,    // 2 n bad windows clear it
    output logic         test1_o,          // a factory test
    output logic         sig_reset_o,      // holds the no-input detector cleared
    output logic         sig_sw_o,         // it watches sync1_in, not sync2_in
    output logic [  1:0] sig_det_impe_o,   // its resistor
    output logic [  1:0] sig_det_lvl_o,    // its threshold
    output logic [  7:0] test2_o,          // a factory test
    output logic [  7:0] test3_o,          // a factory test
    input  logic         por_i,            // no read since reset
    input  logic         h_fm2_i,          // there are lines, at an unknown rate
    input  logic         v_fm2_i,          // there are fields, at an unknown rate
    input  logic         h_in_i,           // there are lines
    input  logic         v_in_i,           // there are fields
    input  logic         v_sync_w_i,       // V sync is narrow
    input  logic         hd_pol_i,         // hd_in is negative
    input  logic         vd_pol_i,         // vd_in is negative
    input  logic [  3:0] h_format_i,       // the latest known line rate
    input  logic [  2:0] v_format_i,       // the latest known field rate
    input  logic         sig_det_i,        // the no-input detector finds a signal
    input  logic [  4:0] hv_out_format_i,  // the active mode
    input  logic [ 19:0] dc_i,             // DC10 down to DC1, two bits each
    input  logic [  5:0] s_i,              // S6 down to S1
    input  logic [  7:0] h_freq_det_i,     // lines in 3 ms
    input  logic [  7:0] v_freq_det_i,     // the field period, in units of 286 us
    output logic [ 71:0] status_o          // the first byte read is the lowest
);
  logic [7:0] data00, data02, data03, data04, data05, data06, data08, data0c;
  logic [7:0] data0d, data0e, data0f, data10, data11, data12, data13, data14;
  logic unused_bits;

  assign data00 = registers_i[7:0];
  assign {data06, data05, data04, data03, data02} = registers_i[8*'h02+:8*5];
  assign data08 = registers_i[8*'h08+:8];
  assign {data14, data13, data12, data11, data10, data0f, data0e, data0d, data0c} = registers_i[8*'h0c+:8*9];

  assign fc_half_o = data00[4];
  assign ycbcr_out_o = data00[3:0];
  assign filpass_o = data02[5];
  assign yc_mix_o = data02[4];
  assign mon_out_o = data02[3:0];
  assign f0_sw_o = data03[7];
  assign bandwidth_o = data03[6:0];
  assign gca_v_timing_o = data04[7];
  assign gca_sw_o = data04[6];
  assign gca_gain_o = data04[5:0];
  assign cvbs_y_gain_o = data05[3:2];
  assign cbcr_gain_o = data05[1:0];
  assign cbcr_pin3_o = data06[6];
  assign cbcr_pin2_o = data06[5];
  assign cbcr_pin1_o = data06[4];
  assign clamp3_o = data06[2];
  assign clamp2_o = data06[1];
  assign clamp1_o = data06[0];
  assign au2_out_o = data08[7:4];
  assign au1_out_o = data08[3:0];
  assign hv_sep2_o = data0c[7:6];
  assign hv_sep1_o = data0c[5:4];
  assign sync_lpf2_o = data0c[1];
  assign sync_lpf1_o = data0c[0];
  assign a_sync_o = data0d[7];
  assign sig_lpf_o = data0d[6];
  assign ps_mask_o = data0e[6];
  assign v_det_o = data0e[5];
  assign hd_width_o = data0e[4];
  assign hv_pol_o = data0e[3];
  assign hv_det_o = data0e[1];
  assign hv_out_o = data0e[0];
  assign h_dmy_o = data0f[7];
  assign v_dmy_o = data0f[6];
  assign hv_freq2_o = data0f[4:0];
  assign h_count_max_o = data10[7:4];
  assign h_count_min_o = data10[2:0];
  assign sig_det_n_o = data11[7:4];
  assign sig_reset_n_o = data11[3:0];
  assign test1_o = data12[7];
  assign sig_reset_o = data12[5];
  assign sig_sw_o = data12[4];
  assign sig_det_impe_o = data12[3:2];
  assign sig_det_lvl_o = data12[1:0];
  assign test2_o = data13;
  assign test3_o = data14;
  assign unused_bits = ^{registers_i[8*'h01+:8], registers_i[8*'h07+:8], registers_i[8*'h09+:8*3],
                         data00[7:5], data02[7:6], data05[7:4], data06[7], data06[3], data0c[3:2],
                         data0d[5:0], data0e[7], data0e[2], data0f[5], data10[3], data12[6]};

  assign status_o[8*0+:8] = {por_i, h_fm2_i, v_fm2_i, h_in_i, v_in_i, v_sync_w_i, hd_pol_i, vd_pol_i};
  assign status_o[8*1+:8] = {h_format_i, v_format_i, 1'b0};
  assign status_o[8*2+:8] = {2'b00, sig_det_i, hv_out_format_i};
  assign status_o[8*3+:8*3] = {4'b0000, dc_i};
  assign status_o[8*6+:8] = {s_i, 2'b00};
  assign status_o[8*7+:8] = h_freq_det_i;
  assign status_o[8*8+:8] = v_freq_det_i;
endmodule
