// The TA1318's AFC loop in its four modes, with HD and the clamp pulse.
//
//   sync --+--[phase detector]--[loop filter]--[oscillator]--+--[line pulse at HD_PHASE]-- HD
//          |         ^---------------------------------------'
//          +--[activity detector]-- present: without it the filter rests, and the clamp pulse follows HD
//          '--[clamp pulse]-- clamp
module ta1318_horizontal (
    input  logic              clk_i,
    input  logic              rst_i,
    input  logic        [1:0] h_frequency_i,
    input  logic              lines_625_i,    // lowers mode 0 to 15.625 kHz
    input  logic        [5:0] hd_phase_i,
    input  logic              clp_phs_i,
    input  logic              sync_i,
    input  logic              hold_i,         // the loop ignores sync while high
    input  logic              forced_i,
    input  logic signed [9:0] force_i,
    output logic signed [9:0] control_o,
    output logic signed [3:0] pump_o,
    output logic              half_line_o,
    output logic              odd_sector_o,   // flips 128 times a line
    output logic              present_o,
    output logic              hd_o,
    output logic              clamp_o
);
  localparam int GateTicks = tv_timing_pkg::ticks_in_ns(1120);  // the pump's burst: WdHD in the datasheet
  localparam int HdTicks = tv_timing_pkg::ticks_in_ns(1800);  // HD's width: TH
  localparam int FreeClampTicks = tv_timing_pkg::ticks_in_ns(900);  // the clamp pulse's width with no input: CPW3
  localparam int HdLeadTicks = 21;  // from the input edge to the loop's reference edge, and the output register
  localparam int ClampLagTicks = 4;  // from the input pin to the clamp timer, and the output register
  localparam int HdInPhase = 32;  // the code of HD_PHASE that puts HD on the input's edge
  localparam int PhasePerCode = 13;  // 8192ths of a line: 31 codes make 4.9 %
  localparam logic signed [6:0] CodesALine = 7'sd8;  // a new HD_PHASE changes no period by more than 1.3 %
  localparam logic [2:0] LockedCurrent = 3'd3;  // codes of 129 uA: ID1 and ID2
  localparam logic [2:0] UnlockedCurrent = 3'd5;  // ID3 and ID4
  localparam int Modes = 5;  // the four codes of H_FREQUENCY, then 15.625 kHz

  logic [15:0] rest_steps[Modes];
  logic [12:0] earliest_hds[Modes];
  logic [6:0] late_clamps[Modes], early_clamps[Modes], clamp_widths[Modes];

  for (genvar m = 0; m < Modes; m++) begin : g_mode
    localparam int Hz = m == 0 ? 15750 : m == 1 ? 31500 : m == 2 ? 33750 : m == 3 ? 45000 : 15625;
    localparam int Step = tv_timing_pkg::step_for_hz(Hz);
    // The clamp pulse's times are 3.4, 1.7 and 2.7 % of the line.
    localparam int LateClamp = tv_timing_pkg::ticks_in_ns(34000000 / Hz) - ClampLagTicks;
    localparam int EarlyClamp = tv_timing_pkg::ticks_in_ns(17000000 / Hz) - ClampLagTicks;
    localparam int ClampWidth = tv_timing_pkg::ticks_in_ns(27000000 / Hz);

    assign rest_steps[m]   = 16'(Step);
    assign earliest_hds[m] = 13'(-HdInPhase * PhasePerCode - ((HdLeadTicks * Step) >> 11));
    assign late_clamps[m]  = 7'(LateClamp);
    assign early_clamps[m] = 7'(EarlyClamp);
    assign clamp_widths[m] = 7'(ClampWidth);
  end

  logic [ 2:0] mode;
  logic [ 1:0] slope;
  logic [ 5:0] hd_phase_q;  // on its way to hd_phase_i
  logic signed [6:0] codes_to_go;
  logic [ 5:0] codes_now;
  logic [12:0] hd_start_q;
  logic [ 6:0] clamp_width_q;
  logic [tv_timing_pkg::PhaseBits-1:0] phase;
  logic mid_line, sync_edge, accepted, missed, slewing, locked, unused_phase;

  assign mode = h_frequency_i == 2'd0 && lines_625_i ? 3'd4 : 3'(h_frequency_i);
  assign slope = h_frequency_i == 2'd0 ? 2'd1 : h_frequency_i == 2'd3 ? 2'd3 : 2'd2;  // 3, 6, 6 and 9 kHz/V
  assign unused_phase = ^phase[10:0];
  assign odd_sector_o = phase[17];
  assign codes_to_go = 7'(hd_phase_i) - 7'(hd_phase_q);
  assign codes_now = 6'(codes_to_go > CodesALine ? CodesALine : codes_to_go < -CodesALine ? -CodesALine : codes_to_go);

  always_ff @(posedge clk_i) begin
    if (rst_i) hd_phase_q <= 6'(HdInPhase);
    else if (mid_line) hd_phase_q <= hd_phase_q + codes_now;
    hd_start_q <= rst_i ? '0 : earliest_hds[mode] + 13'(hd_phase_q) * 13'(PhasePerCode);
  end

  tv_phase_detector u_phase_detector (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .sync_i,
      .hold_i,
      .gate_ticks_i(6'(GateTicks)),
      .current_i(locked ? LockedCurrent : UnlockedCurrent),
      .phase_i(phase[23:19]),
      .mid_line_i(mid_line),
      .pump_o,
      .sync_edge_o(sync_edge),
      .accepted_o(accepted),
      .missed_o(missed),
      .slewing_o(slewing),
      .locked_o(locked)
  );

  // With the pump times the slope, a line takes out about half of a phase error in every mode. The large capacitor
  // takes nothing while slewing: that would be a wrong rate, at which the loop then coasts through V sync.
  logic signed [4:0] filter_current;
  assign filter_current = (slope[0] ? 5'(pump_o) : 5'sd0) + (slope[1] ? 5'({pump_o, 1'b0}) : 5'sd0);

  tv_loop_filter #(
      .PumpBits  (5),
      .ChargeBits(10)
  ) u_loop_filter (
      .clk_i,
      .rst_i,
      .tick_i  (1'b1),
      .pump_i  (filter_current),
      .missed_i(missed),
      .rest_i  (!present_o),
      .slewing_i(slewing),
      .forced_i,
      .force_i,
      .control_o
  );

  tv_line_oscillator u_oscillator (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .rest_step_i(rest_steps[mode]),
      .slope_i(slope),
      .control_i(control_o),
      .phase_o(phase),
      .half_line_o,
      .mid_line_o(mid_line)
  );

  tv_activity_detector u_activity (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .pulse_i(sync_edge && !hold_i),
      .half_line_i(half_line_o),
      .present_o
  );

  tv_line_pulse u_hd (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .phase_i(phase[23:11]),
      .start_i(hd_start_q),
      .width_i(6'(HdTicks)),
      .mid_line_i(mid_line),
      .pulse_o(hd_o)
  );

  // A pulse keeps the width with which it began.
  always_ff @(posedge clk_i) begin
    if (rst_i) clamp_width_q <= '0;
    else if (!clamp_o) clamp_width_q <= present_o ? clamp_widths[mode] : 7'(FreeClampTicks);
  end

  // With no input the clamp pulse follows HD instead.
  tv_clamp_pulse u_clamp (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .source_i(present_o ? sync_i : hd_o),
      .arm_i(accepted || !present_o),
      .end_i((clp_phs_i ? early_clamps[mode] : late_clamps[mode]) + clamp_width_q),
      .width_i(clamp_width_q),
      .pulse_o(clamp_o)
  );
endmodule
