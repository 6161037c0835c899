// The TA1383's sync processor and frequency counter. It ticks at 8 fsc.
//
//   pins -> separator -+- hsync -+-> horizontal (the AFC loop) -+- HD ---------> hd -> hd_o
//              |       |         |      ^ gain, hold            +- clamp pulse, burst gate
//              |       |         +-> noise -> skew <------------+- phase
//              |       |         '-> remade: HD and the clamp pulse of the D5 and RGB modes
//              |       '- vsync -+-> field -> guard             | half lines
//              |                 '-> vertical <-----------------'
//              |                        '-> vd_o
//              '-> counter, presence: the counts and the input flags
module ta1383_sync (
    input logic clk_i,
    input logic rst_i,
    input logic tick_i,

    // The fields, which ta1383_registers explains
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
    input  logic        rearm_i,          // a second byte has been read: the counters measure again
    output logic        c_guard_o,
    output logic        n_det_o,
    output logic        v_std_o,
    output logic        h_lock_o,
    output logic        hd_out_o,
    output logic        vd_out_o,
    output logic        sync_in_o,
    output logic        y12_in_o,
    output logic        y3_in_o,
    output logic        d_sync2_o,
    output logic        h_stab_o,
    output logic        v_sync_o,
    output logic        v_skew_o,
    output logic        c_sync_o,
    output logic [ 6:0] v_freq_det_o,
    output logic [ 7:0] h_freq_det_o,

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
    input  logic subcarrier_cycle_i,  // high on one tick in each cycle of the APC oscillator
    output logic clamp_o,             // in the back porch (RGB mode: in HD); free-runs; not around V sync
    output logic burst_gate_o         // 56 ticks from 5.6 us after sync, from the oscillator; not on lines 1 to 9
);
  localparam logic [1:0] Pin2 = 2'd0, Pin4 = 2'd1, Pin30 = 2'd2, Pin6 = 2'd3;  // in pin_syncs and pins_present
  localparam logic [1:0] FromLoop = 2'd0, Muted = 2'd1, FromD5 = 2'd2, FromRgb = 2'd3;  // the sources of HD
  localparam logic [1:0] HighestLevel = 2'd3;  // of H_SEP_LVL
  localparam logic signed [6:0] MonitorLow = 7'sd1, MonitorHigh = 7'sd50;  // 0.1 and 5 V

  logic [1:0] rate, pin, h_sep_lvl;
  logic low_rate, direct, rgb, separate, ntsc, prompt, auto_slice, wary, ghost_guard;

  assign rate = !hv_freq_i[2] ? hv_freq_i[1:0] : {hv_freq_i[1], 1'b0};  // 4 and 5 are 15.734 kHz; 6 and 7, 33.75 kHz
  assign low_rate = rate == ta1383_pkg::Rate15k;
  assign direct = hv_freq_i >= ta1383_pkg::ModeD5;  // HD is remade from the input, and the oscillator runs free
  assign rgb = hv_freq_i == ta1383_pkg::ModeRgb;
  assign separate = input_sw_i >= ta1383_pkg::ComponentsHdVd;  // sync comes from hd_i and vd_i
  assign ntsc = low_rate && !separate;
  assign prompt = rgb && separate;  // VD follows vd_i at once
  assign pin = input_sw_i[2] ? Pin30 : input_sw_i == ta1383_pkg::Ntsc1Pin2 ? Pin2 : Pin4;
  assign auto_slice = low_rate && !sep_525i_i;
  assign h_sep_lvl = auto_slice ? HighestLevel : h_sep_lvl_i;
  assign wary = afc_mode_i >= ta1383_pkg::AfcAuto2 && afc_mode_i <= ta1383_pkg::AfcAuto4;  // of ghosts and noise
  assign ghost_guard = auto_slice || (low_rate && wary);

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
      .video_i(pin == Pin30 ? d_sync1_i : pin == Pin4 ? sync2_i : sync1_i),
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
  logic skew, distrust, v_edge, v_present, regular, standard, even, v_interval;
  logic after_v, guarded, v_hold, credible, vd;

  assign v_hold   = (low_rate && v_interval) || (vsync && !separate);  // the pump and the burst gate rest
  assign credible = separate || h_present;  // V sync from a video pin counts only among line syncs

  ta1383_sync_horizontal u_horizontal (
      .clk_i,
      .rst_i,
      .tick_i,
      .rate_i(rate),
      .narrow_i(afc_ran_i),
      .open_loop_i(direct || afc_mode_i == ta1383_pkg::AfcOpen),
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
      .wary_i(wary),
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
      .unstable_o(h_stab_o),
      .v_skew_o,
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
      .phase_i(phase),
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
      .endless_i(rgb && test_i == ta1383_pkg::TestEndlessField),
      .half_line_i(half_line),
      .phase_i(phase[6:0]),
      .vsync_i(vsync),
      .credible_i(credible),
      .present_i(v_present),
      .regular_i(regular),
      .usual_o(usual_period),
      .vd_o(vd),
      .running_o(vd_out_o)
  );

  logic [7:0] monitored;  // by MONITOR, last code first
  logic [3:0] pins_present;
  logic hd, clamp, wide_sync, unused_fine_bits;

  assign clamp = (direct && h_present ? (rgb ? rgb_pulse : d5_clamp) : line_clamp) && (prompt || !v_interval);
  assign monitored = {pin_syncs[Pin6], clamp, skew, vsync && ntsc, noisy, even, 2'b01};
  assign unused_fine_bits = ^d_sync2_i[1:0];

  ta1383_sync_hd u_hd (
      .clk_i,
      .rst_i,
      .tick_i,
      .clock_i(clock_q),
      .pulses_i({rgb_pulse, d5_hd, 1'b0, line_hd}),
      .wanted_i(!direct || test_i == ta1383_pkg::TestFreeHd ? FromLoop : !h_present ? Muted : rgb ? FromRgb : FromD5),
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
      .pin6_i(pin_syncs[Pin6]),
      .hd_i(hd_pulses),
      .vd_i(vd_pulses),
      .subcarrier_cycle_i,
      .rearm_i,
      .v_count_o(v_freq_det_o),
      .h_count_o(h_freq_det_o),
      .wide_sync_o(wide_sync)
  );

  ta1383_sync_presence u_presence (
      .clk_i,
      .rst_i,
      .tick_i,
      .syncs_i(pin_syncs),
      .hd_i(hd),
      .has_sync_o(pins_present),
      .hd_present_o(hd_out_o)
  );

  assign c_guard_o = guarded && locked && v_present && !separate;
  assign n_det_o = noisy;
  assign v_std_o = !(standard && ntsc);
  assign h_lock_o = locked;
  assign sync_in_o = pins_present[pin];
  assign y12_in_o = input_sw_i == ta1383_pkg::Ntsc2Pin4 ? pins_present[Pin4] : pins_present[Pin2];
  assign y3_in_o = pins_present[Pin30];
  assign d_sync2_o = pins_present[Pin6];
  assign v_sync_o = v_present;
  assign c_sync_o = pins_present[Pin6] && !wide_sync;

  always_ff @(posedge clk_i) begin
    clock_q <= rst_i || tick_i ? '0 : clock_q + 1'b1;
    if (rst_i) begin
      {vd_o, sync_no, clamp_o, burst_gate_o} <= '0;
      monitor_o <= MonitorLow;
    end else if (tick_i) begin
      vd_o         <= vd ^ vd_pol_i;
      sync_no      <= !sliced;
      monitor_o    <= monitored[monitor_i] ? MonitorHigh : MonitorLow;
      clamp_o      <= clamp;
      burst_gate_o <= burst && low_rate && !v_hold;
    end
  end
endmodule
