// TA1383: NTSC decoder, video matrix, sync processor and H/V frequency counter. Clock 32 fsc = 114.545 MHz.
// docs/ta1383.md has the block diagram and what is not modelled. Analogue ports are two's complement.
module ta1383 (
    input  logic               clk,
    input  logic               rst,                 // synchronous
    input  logic               scl,
    input  logic               sda,                 // the level on the wire
    input  logic signed [ 7:0] address,             // 0.1 V a code
    input  logic signed [13:0] y1_sync1_in,         // 0.5 mV a code
    input  logic signed [13:0] y2_sync2_in,
    input  logic signed [13:0] d_sync1_y3_g_in,
    input  logic signed [13:0] d_sync2_in,
    input  logic signed [13:0] cb_pb_b_in,
    input  logic signed [13:0] cr_pr_r_in,
    input  logic signed [15:0] c1_in,               // 0.125 mV a code
    input  logic signed [15:0] c2_in,
    input  logic               hd_in,
    input  logic               vd_in,
    input  logic signed [10:0] afc_filter_force,
    input  logic               afc_filter_forced,
    input  logic signed [11:0] apc_filter_force,
    input  logic               apc_filter_forced,
    output logic               sda_pull,            // high to pull the wire low
    output logic signed [13:0] y_out,               // 3.2 V + 0.5 mV a code
    output logic signed [13:0] cb_pb_out,           // 3.5 V + 0.5 mV a code
    output logic signed [13:0] cr_pr_out,
    output logic signed [13:0] cw_out,              // 1.3 V + 0.5 mV a code
    output logic               hd_out,
    output logic               vd_out,
    output logic               sync_out,            // low in sync
    output logic signed [ 6:0] monitor_out,         // 0.1 V a code
    output logic signed [10:0] afc_filter,          // 6.35 V + 0.5 mV a code
    output logic signed [ 4:0] afc_filter_current,  // 80 uA a code
    output logic signed [11:0] apc_filter           // 2.5 V + 1 mV a code
);
  logic [87:0] registers;
  logic [15:0] status;
  logic [7:0] y_black_adj, cr_black_adj, cb_black_adj;
  logic [4:0] sub_cont, sub_color;
  logic [3:0] hd_posi, sub_tint;
  logic [2:0] input_sw, hv_freq, afc_mode, monitor, tof_f0, tof_q;
  logic [1:0] freq_det_sw, h_sep_lvl, v_sep_lvl, d_sy2_sep_lvl, noise_lvl, matrix_sw, bandwidth, test, y_dl1, y_dl2;
  logic read_sw, afc_ran, sep_525i, v_mode, gain_sw, hd_pol, vd_pol, c_trap;
  logic [1:0] strap, byte_read;
  logic tick, addressed;

  assign {read_sw, input_sw, hv_freq, afc_ran} = registers[7:0];
  assign {freq_det_sw, h_sep_lvl, v_sep_lvl, d_sy2_sep_lvl} = registers[15:8];
  assign {afc_mode, noise_lvl, monitor} = registers[23:16];
  assign {sep_525i, matrix_sw, bandwidth, v_mode, test} = registers[31:24];
  assign {gain_sw, hd_pol, vd_pol, c_trap, hd_posi} = registers[39:32];
  assign {sub_cont, tof_f0} = registers[47:40];
  assign {sub_color, tof_q} = registers[55:48];
  assign {sub_tint, y_dl1, y_dl2} = registers[63:56];
  assign y_black_adj = registers[71:64];
  assign cr_black_adj = registers[79:72];
  assign cb_black_adj = registers[87:80];
  assign strap = address >= 8'sd75 ? 2'd3 : address >= 8'sd45 ? 2'd2 : address >= 8'sd15 ? 2'd1 : 2'd0;

  tv_bus_port #(
      .ClocksPerTick(4),
      .Registers(11),
      .Presets({11{8'h80}}),
      .ReadBytes(2)
  ) u_bus (
      .clk_i(clk),
      .rst_i(rst),
      .scl_i(scl),
      .sda_i(sda),
      .address_i({5'b11011, strap}),
      .status_i(status),
      .sda_pull_o(sda_pull),
      .registers_o(registers),
      .addressed_o(addressed),
      .byte_read_o(byte_read)
  );

  tv_tick_rate u_tick_rate (
      .clk_i (clk),
      .rst_i (rst),
      .tick_o(tick)
  );

  logic clamp, burst_gate, unaccessed, color, acc_reducing, subcarrier_cycle;
  logic signed [13:0] u, v;

  ta1383_sync #(
      .BurstLagTicks(0)
  ) u_sync (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick),
      .read_sw_i(read_sw),
      .input_sw_i(input_sw),
      .hv_freq_i(hv_freq),
      .afc_ran_i(afc_ran),
      .freq_det_sw_i(freq_det_sw),
      .h_sep_lvl_i(h_sep_lvl),
      .v_sep_lvl_i(v_sep_lvl),
      .d_sy2_sep_lvl_i(d_sy2_sep_lvl),
      .afc_mode_i(afc_mode),
      .noise_lvl_i(noise_lvl),
      .monitor_i(monitor),
      .sep_525i_i(sep_525i),
      .v_mode_i(v_mode),
      .test_i(test),
      .hd_pol_i(hd_pol),
      .vd_pol_i(vd_pol),
      .hd_posi_i(hd_posi),
      .addressed_i(addressed),
      .byte_read_i(byte_read),
      .status_o(status),
      .sync1_i(y1_sync1_in),
      .sync2_i(y2_sync2_in),
      .d_sync1_i(d_sync1_y3_g_in),
      .d_sync2_i(d_sync2_in),
      .hd_i(hd_in),
      .vd_i(vd_in),
      .afc_forced_i(afc_filter_forced),
      .afc_force_i(afc_filter_force),
      .hd_o(hd_out),
      .vd_o(vd_out),
      .sync_no(sync_out),
      .monitor_o(monitor_out),
      .afc_control_o(afc_filter),
      .afc_pump_o(afc_filter_current),
      .color_i(color),
      .acc_i(acc_reducing),
      .subcarrier_cycle_i(subcarrier_cycle),
      .clamp_o(clamp),
      .burst_gate_o(burst_gate),
      .unaccessed_o(unaccessed)
  );

  ta1383_chroma u_chroma (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick),
      .input_sw_i(input_sw),
      .tof_f0_i(tof_f0),
      .tof_q_i(tof_q),
      .test_i(test),
      .c1_i(c1_in),
      .c2_i(c2_in),
      .burst_gate_i(burst_gate),
      .apc_forced_i(apc_filter_forced),
      .apc_force_i(apc_filter_force),
      .u_o(u),
      .v_o(v),
      .cw_o(cw_out),
      .apc_o(apc_filter),
      .color_o(color),
      .acc_o(acc_reducing),
      .subcarrier_cycle_o(subcarrier_cycle)
  );

  ta1383_video u_video (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick),
      .input_sw_i(input_sw),
      .matrix_sw_i(matrix_sw),
      .bandwidth_i(bandwidth),
      .gain_sw_i(gain_sw),
      .c_trap_i(c_trap),
      .sub_cont_i(sub_cont),
      .sub_color_i(sub_color),
      .sub_tint_i(sub_tint),
      .y_dl1_i(y_dl1),
      .y_dl2_i(y_dl2),
      .y_black_adj_i(y_black_adj),
      .cb_black_adj_i(cb_black_adj),
      .cr_black_adj_i(cr_black_adj),
      .clamp_i(clamp),
      .full_field_i(unaccessed),
      .y1_i(y1_sync1_in),
      .y2_i(y2_sync2_in),
      .y3_i(d_sync1_y3_g_in),
      .cb_i(cb_pb_b_in),
      .cr_i(cr_pr_r_in),
      .u_i(u),
      .v_i(v),
      .y_o(y_out),
      .cb_o(cb_pb_out),
      .cr_o(cr_pr_out)
  );
endmodule
