// The write registers and the read bytes, a field a line. A register is named by its sub-address.
module ta1383_registers (
    input  logic [87:0] registers_i,
    output logic [ 2:0] input_sw_o,       // the pins that give picture and sync; see ta1383_pkg
    output logic [ 2:0] hv_freq_o,        // the scan mode; see ta1383_pkg
    output logic        afc_ran_o,        // 1 halves the H oscillator's range
    output logic [ 1:0] freq_det_sw_o,    // count the video pin less 1.75 or 0.3 us pulses; pin 6; HD and VD
    output logic [ 1:0] h_sep_lvl_o,      // the H slice level, lowest first
    output logic [ 1:0] v_sep_lvl_o,      // the V slice level
    output logic [ 1:0] d_sy2_sep_lvl_o,  // pin 6's slice level
    output logic [ 2:0] afc_mode_o,       // AUTO1 to AUTO4; +6, 0, -12 dB; loop open
    output logic [ 1:0] noise_lvl_o,      // N_DET sets at 50, 35, 27 or 23 mVpp
    output logic [ 2:0] monitor_o,        // high; low; field; noise; V sync; skew; clamp pulse; sync of pin 6
    output logic        sep_525i_o,       // 0: 525I's H level is 40 %, with the ghost guard. 1: H_SEP_LVL
    output logic [ 1:0] matrix_sw_o,      // bit 1: the output is YPbPr, not YCbCr. Bit 0: so is the input
    output logic [ 1:0] bandwidth_o,      // no pre-filter; filter 1; filter 2; mute
    output logic        v_mode_o,         // 0: VD comes from a flywheel while 525I is standard
    output logic [ 1:0] test_o,           // see ta1383_pkg
    output logic        gain_sw_o,        // 0: +6 dB. 1: 0 dB
    output logic        hd_pol_o,         // 1: HD is negative
    output logic        vd_pol_o,         // 1: VD is negative
    output logic        c_trap_o,         // 1: the chroma trap is on
    output logic [ 3:0] hd_posi_o,        // HD is later by 0.29 % of a line a step
    output logic [ 4:0] sub_cont_o,       // -3 to +3 dB; 16 is 0 dB
    output logic [ 2:0] tof_f0_o,         // the take-off filter: off, then 0.56 to 1.05 fsc
    output logic [ 4:0] sub_color_o,      // -3 to +3 dB; 16 is 0 dB
    output logic [ 2:0] tof_q_o,          // the take-off filter's Q, 0.6 to 1.2
    output logic [ 3:0] sub_tint_o,       // -7 to +7 degrees; 8 is 0
    output logic [ 1:0] y_dl1_o,          // Y against colour: -1, 0, +1, +1 clock
    output logic [ 1:0] y_dl2_o,          // NTSC luma waits 0, 44, 79 or 122 ns more
    output logic [ 7:0] y_black_adj_o,    // off, then -140 to +140 mV; 128 is 0
    output logic [ 7:0] cr_black_adj_o,   // likewise
    output logic [ 7:0] cb_black_adj_o,   // likewise

    input  logic        por_i,            // there has been a read since power-on
    input  logic        color_i,          // the killer lets colour through
    input  logic        c_guard_i,        // the V blanking holds pseudo-syncs
    input  logic        n_det_i,          // the sync tip is noisy
    input  logic        v_std_i,          // the signal is not standard 525I
    input  logic        h_lock_i,         // the line loop is locked
    input  logic        hd_out_i,         // HD pulses
    input  logic        vd_out_i,         // VD pulses
    input  logic        sync_in_i,        // the chosen video pin has sync
    input  logic        y12_in_i,         // pin 2 has, or pin 4 with INPUT_SW = 2
    input  logic        y3_in_i,          // pin 30 has
    input  logic        d_sync2_i,        // pin 6 has
    input  logic        h_stab_i,         // the loop is out of lock, or there was skew in the last field
    input  logic        v_sync_i,         // there is V sync
    input  logic        acc_i,            // the ACC is under its full gain
    input  logic        v_skew_i,         // there was skew at the latest V sync
    input  logic        c_sync_i,         // pin 6 has three-level sync
    input  logic [ 6:0] v_freq_det_i,     // the field period, in units of 176.56 us
    input  logic [ 7:0] h_freq_det_i,     // H pulses in 12 of those units
    output logic [15:0] status_o
);
  logic [7:0] data00, data01, data02, data03, data04, data05, data06, data07, data08, data09, data0a;
  logic [7:0] flags0, flags1, counts0, counts1;
  logic read_sw;

  assign {data0a, data09, data08, data07, data06, data05, data04, data03, data02, data01, data00} = registers_i;
  assign status_o = read_sw ? {flags1, flags0} : {counts1, counts0};

  assign read_sw = data00[7];  // 0: a read gives the counts. 1: the flags
  assign input_sw_o = data00[6:4];
  assign hv_freq_o = data00[3:1];
  assign afc_ran_o = data00[0];

  assign freq_det_sw_o = data01[7:6];
  assign h_sep_lvl_o = data01[5:4];
  assign v_sep_lvl_o = data01[3:2];
  assign d_sy2_sep_lvl_o = data01[1:0];

  assign afc_mode_o = data02[7:5];
  assign noise_lvl_o = data02[4:3];
  assign monitor_o = data02[2:0];

  assign sep_525i_o = data03[7];
  assign matrix_sw_o = data03[6:5];
  assign bandwidth_o = data03[4:3];
  assign v_mode_o = data03[2];
  assign test_o = data03[1:0];

  assign gain_sw_o = data04[7];
  assign hd_pol_o = data04[6];
  assign vd_pol_o = data04[5];
  assign c_trap_o = data04[4];
  assign hd_posi_o = data04[3:0];

  assign sub_cont_o = data05[7:3];
  assign tof_f0_o = data05[2:0];

  assign sub_color_o = data06[7:3];
  assign tof_q_o = data06[2:0];

  assign sub_tint_o = data07[7:4];
  assign y_dl1_o = data07[3:2];
  assign y_dl2_o = data07[1:0];

  assign y_black_adj_o = data08;
  assign cr_black_adj_o = data09;
  assign cb_black_adj_o = data0a;

  assign flags0[7] = por_i;
  assign flags0[6] = color_i;
  assign flags0[5] = c_guard_i;
  assign flags0[4] = n_det_i;
  assign flags0[3] = v_std_i;
  assign flags0[2] = h_lock_i;
  assign flags0[1] = hd_out_i;
  assign flags0[0] = vd_out_i;

  assign flags1[7] = sync_in_i;
  assign flags1[6] = y12_in_i;
  assign flags1[5] = y3_in_i;
  assign flags1[4] = d_sync2_i;
  assign flags1[3] = h_stab_i;
  assign flags1[2] = v_sync_i;
  assign flags1[1] = acc_i;
  assign flags1[0] = v_skew_i;

  assign counts0[7] = c_sync_i;
  assign counts0[6:0] = v_freq_det_i;
  assign counts1 = h_freq_det_i;
endmodule
