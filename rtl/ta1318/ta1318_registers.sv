// The TA1318's register map. Codes are listed from 0.
module ta1318_registers (
    input  logic [31:0] registers_i,      // sub-address n is bits [8n +: 8]
    output logic [ 1:0] h_frequency_o,    // 15.75, 31.5, 33.75, 45 kHz
    output logic [ 1:0] hd1_vd1_out_sw_o, // input pair 1, 2, 3; the synchronized HD and VD
    output logic [ 1:0] hd2_vd2_out_sw_o, // likewise
    output logic [ 1:0] sepa_level_o,     // slices 10, 15, 20, 25 IRE above the sync tip
    output logic [ 1:0] dac1_o,           // 1, 3, 5, 7 V
    output logic [ 1:0] dac2_o,           // likewise
    output logic        dac3_o,           // 1: on, which pulls the pin low
    output logic        test_o,           // 1: dac1 and dac2 show the counters' inputs
    output logic        hd1_inv_o,        // 0: HD is inverted
    output logic        hd2_inv_o,        // likewise
    output logic [ 2:0] v_frequency_o,    // the longest field; 2: free run; 7: no VD
    output logic        clp_phs_o,        // 1: the earlier clamp pulse
    output logic [ 1:0] freq_det_sw_o,    // to the counters: sync1_in, sync2_in, hd3_in with vd3_in (2 and 3)
    output logic [ 1:0] input_sw_o,       // likewise, to the loop
    output logic [ 5:0] hd_phase_o,       // 32: in phase with the input; more is later
    output logic        vd1_inv_o,        // 1: VD is inverted
    output logic        vd2_inv_o,        // likewise
    input  logic        por_i,            // no read since power-on
    input  logic [ 6:0] v_freq_det_i,     // the field's length, in units of Z
    input  logic        hd_in_i,          // the loop has input pulses
    input  logic [ 6:0] h_freq_det_i,     // H pulses in 5 Z
    output logic [15:0] status_o          // read byte n is bits [8n +: 8]
);
  logic [7:0] data0, data1, data2, data3, read0, read1;

  assign {data3, data2, data1, data0} = registers_i;

  assign h_frequency_o = data0[7:6];
  assign hd1_vd1_out_sw_o = data0[5:4];
  assign hd2_vd2_out_sw_o = data0[3:2];
  assign sepa_level_o = data0[1:0];

  assign dac1_o = data1[7:6];
  assign dac2_o = data1[5:4];
  assign dac3_o = data1[3];
  assign test_o = data1[2];
  assign hd1_inv_o = data1[1];
  assign hd2_inv_o = data1[0];

  assign v_frequency_o = data2[7:5];
  assign clp_phs_o = data2[4];
  assign freq_det_sw_o = data2[3:2];
  assign input_sw_o = data2[1:0];

  assign hd_phase_o = data3[7:2];
  assign vd1_inv_o = data3[1];
  assign vd2_inv_o = data3[0];

  assign read0 = {por_i, v_freq_det_i};
  assign read1 = {hd_in_i, h_freq_det_i};
  assign status_o = {read1, read0};
endmodule
