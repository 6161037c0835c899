// The TA1383's AFC loop at its four line rates, with the pulses that its oscillator times.
//
//   hsync -> phase detector -> pump -> trim -> loop filter -> control -> range -> oscillator -+-> HD, clamp and
//                  ^                    ^ where in their ticks the two edges fell             |   burst pulses
//                  '--------------------------------- phase ----------------------------------'
module ta1383_sync_horizontal (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 1:0] rate_i,         // 15.734, 31.5, 33.75 or 45 kHz
    input  logic               narrow_i,       // halves the range
    input  logic               open_loop_i,
    input  logic        [ 3:0] hd_posi_i,
    input  logic               hsync_i,
    input  logic        [ 1:0] sync_clocks_i,  // from the vernier
    input  logic               hold_i,         // the pump ignores sync
    input  logic        [ 3:0] current_i,      // 80 uA a code
    input  logic               forced_i,
    input  logic signed [10:0] force_i,
    output logic signed [10:0] control_o,
    output logic signed [ 4:0] pump_o,
    output logic        [ 7:0] phase_o,        // 256ths of a line, from the loop's reference edge
    output logic               half_line_o,
    output logic               mid_line_o,
    output logic               sync_edge_o,
    output logic               locked_o,
    output logic               present_o,
    output logic               hd_o,
    output logic        [ 1:0] hd_lag_o,       // clocks for which the pin waits after the tick, while hd_o is high
    output logic               clamp_o,
    output logic               burst_o         // runs at 15.734 kHz only
);
  // The oscillator's range in codes of 0.5 mV: -6.3 to +8 % (note SY10). The narrow range is half of that.
  localparam int Slowest = 580, Fastest = -740;
  localparam int ToPulsePhase = tv_timing_pkg::PhaseBits - 13;  // tv_line_pulse counts 8192ths of a line
  // The burst gate opens 5.6 us after the sync edge, and the reference edge lies 3.04 us after that edge.
  localparam int BurstTicks = tv_timing_pkg::ticks_in_ns(5600 - 3040);
  localparam int BurstStart = (BurstTicks * tv_timing_pkg::step_for_hz(15734)) >> ToPulsePhase;
  localparam logic [5:0] BurstWidth = 6'd56;  // ticks: seven cycles

  logic [tv_timing_pkg::PhaseBits-1:0] phase;
  logic [7:0] hd_overshoot_q;  // by which the oscillator had passed HD's start on HD's first tick, as phase[15:8]

  // These have an entry for each rate.
  logic [15:0] rest_steps[4];
  logic [12:0] hd_starts[4], clamp_starts[4];
  logic [7:0] hd_widths[4];
  logic [6:0] gate_widths[4];
  logic [5:0] clamp_widths[4];
  logic [1:0] slopes[4], reference_clocks[4], hd_clocks[4];

  // How many whole clocks ago an oscillator of this step a tick passed a mark that it has passed by `overshoot`.
  function automatic logic [1:0] clocks_past(input int step, input logic [7:0] overshoot);
    clocks_past = overshoot >= 8'(3 * step >> 10) ? 2'd3 : overshoot >= 8'(2 * step >> 10) ? 2'd2
        : overshoot >= 8'(step >> 10) ? 2'd1 : 2'd0;
  endfunction

  for (genvar r = 0; r < 4; r++) begin : g_rate
    localparam int Step = tv_timing_pkg::step_for_hz(r == 0 ? 15734 : r == 1 ? 31500 : r == 2 ? 33750 : 45000);
    localparam int Slope = r == 0 ? 1 : r == 3 ? 3 : 2;  // 3.4, 6.8, 6.8 and 10.2 kHz/V
    // The table's nanoseconds: the length of the pump's burst (Wd), then the start and width of HD and of the clamp
    // pulse. Starts count from the sync edge.
    localparam int Gate = tv_timing_pkg::ticks_in_ns(r == 0 ? 4200 : r == 1 ? 1600 : r == 2 ? 1400 : 1680);
    localparam int HdStart = r == 0 ? -800 : r == 1 ? 40 : r == 2 ? -20 : 30;
    localparam int HdWidth = tv_timing_pkg::ticks_in_ns(r == 0 ? 4500 : r == 1 ? 2250 : r == 2 ? 2100 : 1600);
    localparam int ClampStart = r == 0 ? 6350 : r == 1 ? 2950 : r == 2 ? 1950 : 2050;
    localparam int ClampWidth = tv_timing_pkg::ticks_in_ns(r == 0 ? 2000 : 1000);
    // Ticks from the sync edge to the reference edge, and from there through the output registers.
    localparam int Lead = Gate / 2 + (r == 0 ? 28 : 7);

    logic [1:0] reference_clocks_q, hd_clocks_q;

    // In the spare clocks between two ticks, and for every rate, since rate_i may change on the last of them.
    always_ff @(posedge clk_i) begin
      reference_clocks_q <= clocks_past(Step, phase[15:8]);
      hd_clocks_q        <= clocks_past(Step, hd_overshoot_q);
    end

    assign reference_clocks[r] = reference_clocks_q;
    assign hd_clocks[r] = hd_clocks_q;
    assign rest_steps[r] = 16'(Step);
    assign slopes[r] = 2'(Slope);
    assign gate_widths[r] = 7'(Gate);
    assign hd_widths[r] = 8'(HdWidth);
    assign clamp_widths[r] = 6'(ClampWidth);
    // A tick is 11000 / 315 ns.
    assign hd_starts[r] = 13'(((HdStart * 315 / 11000 - Lead) * Step) >>> ToPulsePhase);
    assign clamp_starts[r] = 13'(((ClampStart * 315 / 11000 - Lead) * Step) >>> ToPulsePhase);
  end

  logic signed [10:0] in_range_q, pull_q;
  logic [12:0] hd_start_q;
  logic signed [5:0] trimmed_q, trim, filter_pump_q;
  logic [3:0] hd_posi_q;
  logic [1:0] sync_clocks_q;
  logic low_rate, sinking, reverses, missed, half_line, mid_line, present, hd, clamp, burst;
  logic unused_accepted, unused_phase;

  assign low_rate = rate_i == ta1383_pkg::Rate15k;
  assign phase_o = phase[23:16];
  assign unused_phase = ^phase[7:0];
  assign hd_lag_o = ~hd_clocks[rate_i];

  // The pump opens and reverses on ticks. On the tick after it reverses, the filter gets trimmed_q in its place, which
  // makes up for where in their ticks the two edges fell; a clock of error is worth half the current. Half a clock is
  // added, so that the charge is never nil and the loop has no dead band to wander in. Not at the lowest gain.
  assign sinking = pump_o[4];
  assign reverses = sinking && !phase[23];
  assign trim = {5'(reference_clocks[rate_i]) + (5'(sync_clocks_q) - 5'd1), 1'b1};

  // In the spare clocks between two ticks.
  always_ff @(posedge clk_i) begin
    in_range_q <= control_o > 11'(Slowest) ? 11'(Slowest) : control_o < 11'(Fastest) ? 11'(Fastest) : control_o;
    filter_pump_q <= trimmed_q != '0 && pump_o != '0 && !sinking ? trimmed_q : 6'(pump_o);
    {half_line_o, mid_line_o, present_o} <= {half_line, mid_line, present};
    {hd_o, clamp_o, burst_o} <= {hd, clamp, burst};
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {pull_q, hd_posi_q, hd_start_q, hd_overshoot_q, sync_clocks_q, trimmed_q} <= '0;
    end else if (tick_i) begin
      pull_q <= narrow_i ? in_range_q >>> 1 : in_range_q;
      // One step a line, so that a write makes no odd period. A step is 16 + 8 8192ths of a line, 0.29 %.
      if (mid_line_o && hd_posi_q < hd_posi_i) hd_posi_q <= hd_posi_q + 1'b1;
      if (mid_line_o && hd_posi_q > hd_posi_i) hd_posi_q <= hd_posi_q - 1'b1;
      hd_start_q <= hd_starts[rate_i] + 13'({hd_posi_q, 4'b0}) + 13'({hd_posi_q, 3'b0});
      if (!hd_o) hd_overshoot_q <= phase[15:8] - {hd_start_q[4:0], 3'b0};
      if (sync_edge_o && pump_o == '0) sync_clocks_q <= sync_clocks_i;
      if (reverses && !low_rate) trimmed_q <= current_i[3] ? trim <<< 1 : current_i[2] ? trim : '0;
      else trimmed_q <= '0;
    end
  end

  logic [8:0] stranded_lines_q;
  logic stranded_q, far_off;

  // Near an end of its range the loop can hang at a ratio such as 10 lines to 9. It then starts again from rest.
  assign far_off = control_o[10] != control_o[9];  // 512 codes, 5.4 %

  always_ff @(posedge clk_i) begin
    stranded_q <= !rst_i && &stranded_lines_q;  // settles between two ticks
    if (rst_i) stranded_lines_q <= '0;
    else if (tick_i && mid_line_o) stranded_lines_q <= locked_o || stranded_q ? '0 : stranded_lines_q + 9'(far_off);
  end

  logic unused_slewing;

  tv_phase_detector #(
      .GateBits(7),
      .PumpBits(5),
      .ExtraLead(1)  // centres the window on the sync edge
  ) u_phase_detector (
      .clk_i,
      .rst_i,
      .tick_i,
      .sync_i(hsync_i),
      .hold_i(hold_i || open_loop_i),
      .gate_ticks_i(gate_widths[rate_i]),
      .current_i,
      .phase_i(phase[23:19]),
      .mid_line_i(mid_line_o),
      .pump_o,
      .sync_edge_o,
      .accepted_o(unused_accepted),
      .missed_o(missed),
      .slewing_o(unused_slewing),
      .locked_o
  );

  tv_loop_filter #(
      .ControlBits(11),
      .PumpBits(6),
      .ChargeBits(11),
      .ProportionalShift(2),
      .IntegralShift(6),
      .LowMargin(1024 + Fastest),
      .HighMargin(1023 - Slowest)
  ) u_loop_filter (
      .clk_i,
      .rst_i,
      .tick_i,
      .pump_i  (filter_pump_q),
      .missed_i(missed),
      .rest_i  (open_loop_i || !present_o || stranded_q),
      .slewing_i(1'b0),
      .forced_i,
      .force_i,
      .control_o
  );

  tv_line_oscillator #(
      .ControlBits(11)
  ) u_oscillator (
      .clk_i,
      .rst_i,
      .tick_i,
      .rest_step_i(rest_steps[rate_i]),
      .slope_i(slopes[rate_i]),
      .control_i(pull_q),
      .phase_o(phase),
      .half_line_o(half_line),
      .mid_line_o(mid_line)
  );

  tv_activity_detector u_activity (
      .clk_i,
      .rst_i,
      .tick_i,
      .pulse_i(sync_edge_o),
      .half_line_i(half_line_o),
      .present_o(present)
  );

  tv_line_pulse #(
      .WidthBits(8)
  ) u_hd (
      .clk_i,
      .rst_i,
      .tick_i,
      .phase_i(phase[23:11]),
      .start_i(hd_start_q),
      .width_i(hd_widths[rate_i]),
      .mid_line_i(mid_line_o),
      .pulse_o(hd)
  );

  tv_line_pulse u_clamp (
      .clk_i,
      .rst_i,
      .tick_i,
      .phase_i(phase[23:11]),
      .start_i(clamp_starts[rate_i]),
      .width_i(clamp_widths[rate_i]),
      .mid_line_i(mid_line_o),
      .pulse_o(clamp)
  );

  tv_line_pulse u_burst (
      .clk_i,
      .rst_i,
      .tick_i(tick_i && low_rate),
      .phase_i(phase[23:11]),
      .start_i(BurstStart[12:0]),
      .width_i(BurstWidth),
      .mid_line_i(mid_line_o),
      .pulse_o(burst)
  );
endmodule
