// The write registers, a field a line. DATA4 has two sets of names: V_EMPH acts in YCS mode and YNR in NR mode.
module tc90a80_registers (
    input  logic [31:0] registers_i,
    output logic        function_o,     // 0: YCS, which separates composite. 1: NR, which reduces noise
    output logic        skew_o,         // correct skew
    output logic [ 2:0] c_delay_o,      // sign and magnitude, in samples; bit 2 set is later
    output logic        d_range_o,      // halve both outputs
    output logic [ 1:0] input_clock_o,  // the PLL's input is fsc times 1, 2, 4 or 8
    output logic [ 1:0] cnr_gain_o,     // off, or 4 to 6 eighths
    output logic [ 2:0] cnr_lim_o,      // 2n + 1 LSB
    output logic        cnr_corr_o,     // 1 turns the correlation check off
    output logic        mode1_o,        // the level of the pin mode1
    output logic        y_eq_f0_o,      // 0: peak at 4/3 fsc. 1: at fsc
    output logic [ 1:0] y_eq_gain_o,    // off, 1/8, 1/4 or 1/2
    output logic [ 1:0] y_eq_nc_lim_o,  // the noise canceller's limit; 0 is off
    output logic        ynr_corr_o,     // 1 turns the correlation check off
    output logic        pulse_mh_o,     // 0: kipvin middle is the killer and high is PV. 1: the reverse
    output logic        sync_out_o,     // add PV to HD
    output logic        yc_mix_o,       // add chroma to yout and mute cout
    output logic [ 2:0] v_emph_gain_o,  // off, 1/8, then 1/4 to 6/4
    output logic [ 2:0] v_emph_nl_o,    // the non-linear point, 4(n + 1) LSB
    output logic [ 1:0] v_emph_core_o,  // coring, in LSB
    output logic [ 2:0] ynr_gain_o,     // eighths
    output logic [ 2:0] ynr_lim_o,      // 2n + 1 LSB
    output logic [ 1:0] ynr_mode_o      // bit 1: YCOMB in place of YNR. Bit 0: narrow
);
  logic [7:0] data1, data2, data3, data4;

  assign {data4, data3, data2, data1} = registers_i;

  assign function_o = data1[7];
  assign skew_o = data1[6];
  assign c_delay_o = data1[5:3];
  assign d_range_o = data1[2];
  assign input_clock_o = data1[1:0];

  assign cnr_gain_o = data2[7:6];
  assign cnr_lim_o = data2[5:3];
  assign cnr_corr_o = data2[2];
  assign mode1_o = data2[1];
  assign y_eq_f0_o = data2[0];

  assign y_eq_gain_o = data3[7:6];
  assign y_eq_nc_lim_o = data3[5:4];
  assign ynr_corr_o = data3[3];
  assign pulse_mh_o = data3[2];
  assign sync_out_o = data3[1];
  assign yc_mix_o = data3[0];

  assign v_emph_gain_o = data4[7:5];
  assign v_emph_nl_o = data4[4:2];
  assign v_emph_core_o = data4[1:0];

  assign ynr_gain_o = data4[7:5];
  assign ynr_lim_o = data4[4:2];
  assign ynr_mode_o = data4[1:0];
endmodule
