// TA1383: NTSC decoder, video matrix, sync processor and H/V frequency counter. Clock 32 fsc = 114.545 MHz.
// docs/ta1383.md says what is not modelled. Analogue ports are two's complement.
//
//   y1, y2, y3/g, cb/b, cr/r ----------------------------> video -> y_out, cb_pb_out, cr_pr_out
//                                                 u, v    ^     ^
//   c1, c2 -----------------------------> chroma ---------'     |   chroma also gives cw_out and apc_filter
//                              burst gate  ^  | subcarrier      | clamp pulse
//                                          |  v                 |
//   y1, y2, y3/g, d_sync2, hd, vd ------->  sync ---------------'-> hd_out, vd_out, sync_out, monitor_out, afc_filter
//                                           | flags, counts
//   scl, sda <------> bus port <------> registers -> a field to each block
//
// The video path moves on every clock. Sync and chroma move on ticks of 8 fsc, and use the three clocks between two
// ticks as pipeline stages. A register field or a pin may change on any clock, so none passes through such a stage.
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
  localparam logic [4:0] AddressBase = 5'b11011;  // 0x6c to 0x6f
  localparam logic signed [7:0] Strap1 = 8'sd15, Strap2 = 8'sd45, Strap3 = 8'sd75;  // the address pin's thresholds

  // The written fields
  logic [7:0] y_black_adj, cr_black_adj, cb_black_adj;
  logic [4:0] sub_cont, sub_color;
  logic [3:0] hd_posi, sub_tint;
  logic [2:0] input_sw, hv_freq, afc_mode, monitor, tof_f0, tof_q;
  logic [1:0] freq_det_sw, h_sep_lvl, v_sep_lvl, d_sy2_sep_lvl, noise_lvl, matrix_sw, bandwidth, test, y_dl1, y_dl2;
  logic afc_ran, sep_525i, v_mode, gain_sw, hd_pol, vd_pol, c_trap;
  // The read fields
  logic [7:0] h_freq_det;
  logic [6:0] v_freq_det;
  logic por, color, c_guard, n_det, v_std, h_lock, hd_running, vd_running;
  logic sync_in, y12_in, y3_in, d_sync2, h_stab, v_sync, acc, v_skew, c_sync;

  logic [87:0] registers;
  logic [15:0] status;
  logic [1:0] strap, byte_read;
  logic addressed;

  assign strap = address >= Strap3 ? 2'd3 : address >= Strap2 ? 2'd2 : address >= Strap1 ? 2'd1 : 2'd0;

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
      .address_i({AddressBase, strap}),
      .status_i(status),
      .sda_pull_o(sda_pull),
      .registers_o(registers),
      .addressed_o(addressed),
      .byte_read_o(byte_read)
  );

  ta1383_registers u_registers (
      .registers_i(registers),
      .input_sw_o(input_sw),
      .hv_freq_o(hv_freq),
      .afc_ran_o(afc_ran),
      .freq_det_sw_o(freq_det_sw),
      .h_sep_lvl_o(h_sep_lvl),
      .v_sep_lvl_o(v_sep_lvl),
      .d_sy2_sep_lvl_o(d_sy2_sep_lvl),
      .afc_mode_o(afc_mode),
      .noise_lvl_o(noise_lvl),
      .monitor_o(monitor),
      .sep_525i_o(sep_525i),
      .matrix_sw_o(matrix_sw),
      .bandwidth_o(bandwidth),
      .v_mode_o(v_mode),
      .test_o(test),
      .gain_sw_o(gain_sw),
      .hd_pol_o(hd_pol),
      .vd_pol_o(vd_pol),
      .c_trap_o(c_trap),
      .hd_posi_o(hd_posi),
      .sub_cont_o(sub_cont),
      .tof_f0_o(tof_f0),
      .sub_color_o(sub_color),
      .tof_q_o(tof_q),
      .sub_tint_o(sub_tint),
      .y_dl1_o(y_dl1),
      .y_dl2_o(y_dl2),
      .y_black_adj_o(y_black_adj),
      .cr_black_adj_o(cr_black_adj),
      .cb_black_adj_o(cb_black_adj),
      .por_i(por),
      .color_i(color),
      .c_guard_i(c_guard),
      .n_det_i(n_det),
      .v_std_i(v_std),
      .h_lock_i(h_lock),
      .hd_out_i(hd_running),
      .vd_out_i(vd_running),
      .sync_in_i(sync_in),
      .y12_in_i(y12_in),
      .y3_in_i(y3_in),
      .d_sync2_i(d_sync2),
      .h_stab_i(h_stab),
      .v_sync_i(v_sync),
      .acc_i(acc),
      .v_skew_i(v_skew),
      .c_sync_i(c_sync),
      .v_freq_det_i(v_freq_det),
      .h_freq_det_i(h_freq_det),
      .status_o(status)
  );

  logic signed [13:0] u, v;
  logic sync_tick, chroma_tick, video_tick, clamp, burst_gate, subcarrier_cycle, unaccessed_q;

  // The ticks are equal. Each part has its own, since one wire to every register would be the longest path.
  tv_tick_rate u_sync_tick (.clk_i(clk), .rst_i(rst), .tick_o(sync_tick));
  tv_tick_rate u_chroma_tick (.clk_i(clk), .rst_i(rst), .tick_o(chroma_tick));
  tv_tick_rate u_video_tick (.clk_i(clk), .rst_i(rst), .tick_o(video_tick));

  always_ff @(posedge clk) begin
    por          <= !rst && (por || byte_read[0]);
    unaccessed_q <= rst || (unaccessed_q && !addressed);
  end

  ta1383_sync u_sync (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(sync_tick),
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
      .rearm_i(byte_read[1]),
      .c_guard_o(c_guard),
      .n_det_o(n_det),
      .v_std_o(v_std),
      .h_lock_o(h_lock),
      .hd_out_o(hd_running),
      .vd_out_o(vd_running),
      .sync_in_o(sync_in),
      .y12_in_o(y12_in),
      .y3_in_o(y3_in),
      .d_sync2_o(d_sync2),
      .h_stab_o(h_stab),
      .v_sync_o(v_sync),
      .v_skew_o(v_skew),
      .c_sync_o(c_sync),
      .v_freq_det_o(v_freq_det),
      .h_freq_det_o(h_freq_det),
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
      .subcarrier_cycle_i(subcarrier_cycle),
      .clamp_o(clamp),
      .burst_gate_o(burst_gate)
  );

  ta1383_chroma u_chroma (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(chroma_tick),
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
      .acc_o(acc),
      .subcarrier_cycle_o(subcarrier_cycle)
  );

  ta1383_video u_video (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(video_tick),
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
      .full_field_i(unaccessed_q),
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
