// The TA1383's H and V frequency counters, and its judgement of pin 6's sync. The time unit Z is 632 cycles of the APC
// oscillator, so the readings shift when that loop is pulled.
module ta1383_sync_counter (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       tick_i,
    input  logic [1:0] freq_det_sw_i,
    input  logic       sliced_i,
    input  logic       pin6_i,
    input  logic       hd_i,
    input  logic       vd_i,
    input  logic       subcarrier_cycle_i,  // settles within two clocks of a tick
    input  logic       rearm_i,
    output logic [6:0] v_count_o,
    output logic [7:0] h_count_o,
    output logic       wide_sync_o          // pin 6 is in sync for over 4 % of the time, as two-level sync is
);
  localparam int TripTicks = tv_timing_pkg::ticks_in_ns(9000);

  logic [7:0] pulses;
  logic [5:0] dropped_ticks;
  logic csync, hsync, broad, subcarrier_cycle_q;

  // FREQ_DET_SW chooses the video pin (0, 1), pin 6 (2), or HD and VD (3).
  assign csync = !freq_det_sw_i[1] ? sliced_i : freq_det_sw_i[0] ? hd_i : pin6_i;
  assign dropped_ticks = freq_det_sw_i[1] ? 6'd2 : freq_det_sw_i[0] ? 6'd9 : 6'd51;  // 70 ns, 0.3 us and 1.75 us

  always_ff @(posedge clk_i) subcarrier_cycle_q <= subcarrier_cycle_i;  // in a spare clock between two ticks

  logic [5:0] unused_glitch_filter_charge;

  tv_integrator #(
      .Width(6)
  ) u_glitch_filter (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(csync),
      .full_i(dropped_ticks),
      .charge_o(unused_glitch_filter_charge),
      .tripped_o(hsync)
  );

  logic [8:0] unused_v_separator_charge;

  tv_integrator u_v_separator (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(csync),
      .full_i(9'(TripTicks)),
      .charge_o(unused_v_separator_charge),
      .tripped_o(broad)
  );

  tv_frequency_counter #(
      .VBits(7),
      .HBits(8),
      .GateStart(10),
      .GateUnits(12),
      .UnitCycles(632)
  ) u_counter (
      .clk_i,
      .rst_i,
      .tick_i,
      .unit_i(subcarrier_cycle_q),
      .hsync_i(hsync),
      .vsync_i(&freq_det_sw_i ? vd_i : broad),
      .rearm_i,
      .v_count_o,
      .h_count_o(pulses)
  );

  // With no line syncs the gate waits for the next V sync, and counts that.
  assign h_count_o = {pulses[7:1], pulses[0] && pulses[7:1] != '0};

  logic [16:0] unused_sync_width_charge;

  // Deep enough to ride through V sync.
  tv_integrator #(
      .Width(17),
      .Up(24)
  ) u_sync_width (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(pin6_i),
      .full_i({17{1'b1}}),
      .charge_o(unused_sync_width_charge),
      .tripped_o(wide_sync_o)
  );
endmodule
