// The TA1383's sync processor, frequency counter and read bytes. It ticks at 8 fsc.
module ta1383_sync #(
    parameter int BurstLagTicks = 0  // from the chroma pins to where burst_gate_o is used, up to 64
) (
    input logic clk_i,
    input logic rst_i,
    input logic tick_i,

    // The bus
    input  logic        read_sw_i,
    input  logic [ 2:0] input_sw_i,
    input  logic [ 2:0] hv_freq_i,
    input  logic        afc_ran_i,
    input  logic [ 1:0] freq_det_sw_i,
    input  logic [ 1:0] h_sep_lvl_i,
    input  logic [ 1:0] v_sep_lvl_i,
    input  logic [ 1:0] d_sy2_sep_lvl_i,
    input  logic [ 2:0] afc_mode_i,
    input  logic [ 1:0] noise_lvl_i,
    input  logic [ 2:0] monitor_i,
    input  logic        sep_525i_i,
    input  logic        v_mode_i,
    input  logic [ 1:0] test_i,
    input  logic        hd_pol_i,
    input  logic        vd_pol_i,
    input  logic [ 3:0] hd_posi_i,
    input  logic        addressed_i,
    input  logic [ 1:0] byte_read_i,
    output logic [15:0] status_o,

    // The chip's pins
    input  logic signed [13:0] sync1_i,
    input  logic signed [13:0] sync2_i,
    input  logic signed [13:0] d_sync1_i,
    input  logic signed [13:0] d_sync2_i,
    input  logic               hd_i,
    input  logic               vd_i,
    input  logic               afc_forced_i,
    input  logic signed [10:0] afc_force_i,
    output logic               hd_o,
    output logic               vd_o,
    output logic               sync_no,
    output logic signed [ 6:0] monitor_o,
    output logic signed [10:0] afc_control_o,
    output logic signed [ 4:0] afc_pump_o,

    // The video and chroma side. The gates are registers that move on ticks, timed against the input pins. Those
    // from the H oscillator mean nothing until it has found the line, some 40 lines after a signal arrives.
    input  logic color_i,             // the read flag COLOR
    input  logic acc_i,               // the read flag ACC: low at full gain
    input  logic subcarrier_cycle_i,  // high on one tick in each cycle of the APC oscillator
    output logic clamp_o,             // in the back porch (RGB mode: in HD); free-runs; not around V sync
    output logic burst_gate_o,        // 56 ticks from 5.6 us after sync, from the oscillator; not on lines 1 to 9
    output logic unaccessed_o         // no transfer has been addressed to the chip since reset
);
  localparam logic [1:0] Pin30 = 2'd2;
  localparam logic [1:0] EndlessField = 2'd1, FreeHd = 2'd2;  // of TEST
  localparam logic [1:0] FromLoop = 2'd0, Muted = 2'd1, FromD5 = 2'd2, FromRgb = 2'd3;  // the sources of HD

  logic [1:0] rate, pin, h_sep_lvl;
  logic low_rate, direct, rgb, separate, ntsc, prompt, auto_slice, ghost_guard;

  assign rate = !hv_freq_i[2] ? hv_freq_i[1:0] : {hv_freq_i[1], 1'b0};
  assign low_rate = rate == 2'd0;
  assign direct = hv_freq_i >= 3'd6;  // the D5 and RGB modes: the oscillator runs free
  assign rgb = hv_freq_i == 3'd7;
  assign separate = input_sw_i >= 3'd6;
  assign ntsc = low_rate && !separate;
  assign prompt = rgb && separate;
  assign pin = input_sw_i[2] ? Pin30 : {1'b0, input_sw_i != 3'd0};
  assign auto_slice = low_rate && !sep_525i_i;
  assign h_sep_lvl = auto_slice ? 2'd3 : h_sep_lvl_i;
  assign ghost_guard = auto_slice || (low_rate && afc_mode_i != 3'd0 && !afc_mode_i[2]);

  logic [3:0] pin_syncs;
  logic [1:0] clock_q, sync_clocks;
  logic sliced, v_sliced, clocked, hd_pulses, vd_pulses, hsync, vsync, noisy, d5_hd, d5_clamp, rgb_pulse;

  ta1383_sync_separator u_separator (
      .clk_i,
      .rst_i,
      .tick_i,
      .rate_i(rate),
      .pin_i(pin),
      .separate_i(separate),
      .prompt_vd_i(prompt),
      .ghost_guard_i(ghost_guard),
      .h_sep_lvl_i(h_sep_lvl),
      .v_sep_lvl_i,
      .d_sy2_sep_lvl_i,
      .sync1_i(sync1_i[13:2]),
      .sync2_i(sync2_i[13:2]),
      .d_sync1_i,
      .d_sync2_i(d_sync2_i[13:2]),
      .hd_i,
      .vd_i,
      .pin_syncs_o(pin_syncs),
      .sliced_o(sliced),
      .v_sliced_o(v_sliced),
      .hd_o(hd_pulses),
      .vd_o(vd_pulses),
      .clocked_o(clocked),
      .hsync_o(hsync),
      .vsync_o(vsync)
  );

  ta1383_sync_vernier u_vernier (
      .clk_i,
      .rst_i,
      .clock_i (clock_q),
      .source_i(clocked),
      .clocks_o(sync_clocks)
  );

  ta1383_sync_noise u_noise (
      .clk_i,
      .rst_i,
      .tick_i,
      .enable_i(ntsc),
      .noise_lvl_i,
      .video_i(pin == Pin30 ? d_sync1_i : pin[0] ? sync2_i : sync1_i),
      .hsync_i(hsync),
      .noisy_o(noisy)
  );

  ta1383_sync_remade u_remade (
      .clk_i,
      .rst_i,
      .tick_i,
      .enable_i(direct),
      .hsync_i(hsync),
      .d5_hd_o(d5_hd),
      .d5_clamp_o(d5_clamp),
      .rgb_pulse_o(rgb_pulse)
  );

  logic [10:0] usual_period;
  logic [ 7:0] phase;
  logic [ 3:0] current;
  logic [ 1:0] line_hd_lag;
  logic half_line, mid_line, sync_edge, locked, h_present, line_hd, line_clamp, burst;
  logic skew, unstable, v_skew, distrust, v_edge, v_present, regular, standard, even, v_interval;
  logic after_v, guarded, copy_guard, v_hold, credible, vd, vd_running;

  assign v_hold   = (low_rate && v_interval) || (vsync && !separate);
  assign credible = separate || h_present;

  ta1383_sync_horizontal #(
      .BurstLagTicks(BurstLagTicks)
  ) u_horizontal (
      .clk_i,
      .rst_i,
      .tick_i,
      .rate_i(rate),
      .narrow_i(afc_ran_i),
      .open_loop_i(direct || afc_mode_i == 3'd7),
      .hd_posi_i,
      .hsync_i(hsync),
      .sync_clocks_i(sync_clocks),
      .hold_i(v_hold || distrust),
      .current_i(current),
      .forced_i(afc_forced_i),
      .force_i(afc_force_i),
      .control_o(afc_control_o),
      .pump_o(afc_pump_o),
      .phase_o(phase),
      .half_line_o(half_line),
      .mid_line_o(mid_line),
      .sync_edge_o(sync_edge),
      .locked_o(locked),
      .present_o(h_present),
      .hd_o(line_hd),
      .hd_lag_o(line_hd_lag),
      .clamp_o(line_clamp),
      .burst_o(burst)
  );

  ta1383_sync_skew u_skew (
      .clk_i,
      .rst_i,
      .tick_i,
      .ntsc_i(ntsc),
      .afc_mode_i,
      .phase_i(phase),
      .mid_line_i(mid_line),
      .sync_edge_i(sync_edge),
      .locked_i(locked),
      .noisy_i(noisy),
      .v_edge_i(v_edge),
      .v_interval_i(v_interval),
      .v_present_i(v_present),
      .skew_o(skew),
      .unstable_o(unstable),
      .v_skew_o(v_skew),
      .distrust_o(distrust),
      .current_o(current)
  );

  ta1383_sync_field u_field (
      .clk_i,
      .rst_i,
      .tick_i,
      .low_rate_i(low_rate),
      .usual_i(usual_period),
      .half_line_i(half_line),
      .second_half_i(phase >= 8'd112 && phase < 8'd240),
      .locked_i(locked),
      .vsync_i(vsync),
      .credible_i(credible),
      .v_edge_o(v_edge),
      .present_o(v_present),
      .regular_o(regular),
      .standard_o(standard),
      .even_o(even),
      .interval_o(v_interval),
      .after_v_o(after_v)
  );

  ta1383_sync_guard u_guard (
      .clk_i,
      .rst_i,
      .tick_i,
      .sliced_i (v_sliced),
      .window_i (after_v),
      .guarded_o(guarded)
  );

  ta1383_sync_vertical u_vertical (
      .clk_i,
      .rst_i,
      .tick_i,
      .hv_freq_i,
      .pll_i(ntsc && standard && !v_mode_i),
      .endless_i(rgb && test_i == EndlessField),
      .half_line_i(half_line),
      .phase_i(phase[6:0]),
      .vsync_i(vsync),
      .credible_i(credible),
      .present_i(v_present),
      .regular_i(regular),
      .usual_o(usual_period),
      .vd_o(vd),
      .running_o(vd_running)
  );

  logic [7:0] h_count, monitored, first_flags, second_flags;
  logic [6:0] v_count;
  logic [3:0] pins_present;
  logic hd, clamp, hd_present, wide_sync, was_read_q, unused_fine_bits;

  assign clamp = (direct && h_present ? (rgb ? rgb_pulse : d5_clamp) : line_clamp) && (prompt || !v_interval);
  assign monitored = {pin_syncs[3], clamp, skew, vsync && ntsc, noisy, even, 2'b01};
  assign unused_fine_bits = ^d_sync2_i[1:0];

  ta1383_sync_hd u_hd (
      .clk_i,
      .rst_i,
      .tick_i,
      .clock_i(clock_q),
      .pulses_i({rgb_pulse, d5_hd, 1'b0, line_hd}),
      .wanted_i(!direct || test_i == FreeHd ? FromLoop : !h_present ? Muted : rgb ? FromRgb : FromD5),
      .loop_lag_i(line_hd_lag),
      .input_lag_i(sync_clocks),
      .negative_i(hd_pol_i),
      .pulse_o(hd),
      .hd_o
  );

  ta1383_sync_counter u_counter (
      .clk_i,
      .rst_i,
      .tick_i,
      .freq_det_sw_i,
      .sliced_i(sliced),
      .pin6_i(pin_syncs[3]),
      .hd_i(hd_pulses),
      .vd_i(vd_pulses),
      .subcarrier_cycle_i,
      .rearm_i(byte_read_i[1]),
      .v_count_o(v_count),
      .h_count_o(h_count),
      .wide_sync_o(wide_sync)
  );

  ta1383_sync_presence u_presence (
      .clk_i,
      .rst_i,
      .tick_i,
      .syncs_i(pin_syncs),
      .hd_i(hd),
      .has_sync_o(pins_present),
      .hd_present_o(hd_present)
  );

  assign copy_guard = guarded && locked && v_present && !separate;
  assign first_flags = {was_read_q, color_i, copy_guard, noisy, !(standard && ntsc), locked, hd_present, vd_running};
  assign second_flags = {
    pins_present[pin], pins_present[{1'b0, input_sw_i == 3'd2}], pins_present[Pin30], pins_present[3],
    unstable, v_present, acc_i, v_skew
  };
  assign status_o = read_sw_i ? {second_flags, first_flags} : {h_count, pins_present[3] && !wide_sync, v_count};

  always_ff @(posedge clk_i) begin
    clock_q      <= rst_i || tick_i ? '0 : clock_q + 1'b1;
    was_read_q   <= !rst_i && (was_read_q || byte_read_i[0]);
    unaccessed_o <= rst_i || (unaccessed_o && !addressed_i);
    if (rst_i) begin
      {vd_o, sync_no, clamp_o, burst_gate_o} <= '0;
      monitor_o <= 7'sd1;
    end else if (tick_i) begin
      vd_o         <= vd ^ vd_pol_i;
      sync_no      <= !sliced;
      monitor_o    <= monitored[monitor_i] ? 7'sd50 : 7'sd1;
      clamp_o      <= clamp;
      burst_gate_o <= burst && low_rate && !v_hold;
    end
  end
endmodule
