// The TA8845's first loop, which locks the H oscillator to sync, and the gates that follow sync.
//
//   sync -[phase detector]-[filter, pin 4]-[oscillator]-+- position in the line
//               ^---------------------------------------'
module ta8845_afc1 (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [ 1:0] h_afc_i,
    input  logic               sync_i,
    input  logic               masked_i,     // around V sync
    input  logic               v_blank_i,
    input  logic               forced_i,
    input  logic signed [10:0] force_i,
    output logic signed [10:0] pin_o,
    output logic signed [ 2:0] current_o,
    output logic        [12:0] position_o,
    output logic               half_line_o,
    output logic               mid_line_o,
    output logic               clamp_o,
    output logic               porch_o,      // from the end of sync to the picture
    output logic               inhibit_o     // of the black peak detector
);
  localparam int RestStep = tv_timing_pkg::step_for_hz(15734);
  localparam int FastestControl = RestStep - tv_timing_pkg::step_for_hz(16700);
  localparam int SlowestControl = RestStep - tv_timing_pkg::step_for_hz(15000);
  // 3 us after sync (TCL2), less the way from the pin and back
  localparam int ClampEndTicks = tv_timing_pkg::ticks_in_ns(3000) - 8;
  localparam int ClampTicks = 56;  // seven whole cycles of a burst
  localparam int PorchTicks = tv_timing_pkg::ticks_in_ns(4300);
  localparam int OwnSyncStart = ta8845_pkg::positions_in_ns(-2235);
  localparam int OwnSyncLength = ta8845_pkg::positions_in_ns(4700);
  localparam int InhibitStart = ta8845_pkg::positions_in_ns(-4000);
  localparam int InhibitLength = ta8845_pkg::positions_in_ns(13500);  // of the black peak detector (TBPH)

  logic [tv_timing_pkg::PhaseBits-1:0] phase;
  logic signed [10:0] control;  // the shared blocks count the other way than the pin does
  logic signed [15:0] pull;
  logic signed [2:0] pump;
  logic signed [3:0] charge;
  logic off, boosted, sync_edge, accepted, missed, present, source, arm, locked, unused_phase;

  assign off = h_afc_i == 2'd0;
  assign boosted = h_afc_i == 2'd3 || (h_afc_i == 2'd2 && v_blank_i);
  assign pull = tv_sample_pkg::limit(16'(control), 16'(FastestControl), 16'(SlowestControl));
  // Out of lock the filter takes twice the charge, so that a well damped loop still pulls in quickly.
  assign charge = locked ? 4'(pump) : {pump, 1'b0};
  assign position_o = phase[23:11];
  assign unused_phase = ^phase[10:0];
  assign inhibit_o = v_blank_i || ta8845_pkg::in_window(position_o, 13'(InhibitStart), 13'(InhibitLength));

  // With no input the gates follow a pulse of the oscillator's own; otherwise, a sync that the detector accepts.
  assign source = present ? sync_i : ta8845_pkg::in_window(position_o, 13'(OwnSyncStart), 13'(OwnSyncLength));
  assign arm = accepted || !present || (off && !masked_i);

  always_ff @(posedge clk_i) begin
    pin_o     <= rst_i ? '0 : ~control;
    current_o <= rst_i ? '0 : -pump;
  end

  logic unused_slewing;

  tv_phase_detector #(
      .GateBits(8),
      .PumpBits(3)
  ) u_phase_detector (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .sync_i,
      .hold_i(off || masked_i),
      .gate_ticks_i(8'd128),
      .current_i(boosted ? 2'd3 : 2'd1),
      .phase_i(phase[23:19]),
      .mid_line_i(mid_line_o),
      .pump_o(pump),
      .sync_edge_o(sync_edge),
      .accepted_o(accepted),
      .missed_o(missed),
      .slewing_o(unused_slewing),
      .locked_o(locked)
  );

  tv_loop_filter #(
      .ControlBits(11),
      .PumpBits(4),
      .ChargeBits(11),
      .IntegralShift(6),
      .LowMargin(1024 + FastestControl),
      .HighMargin(1023 - SlowestControl)
  ) u_loop_filter (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .pump_i(charge),
      .missed_i(missed),
      .rest_i(off || !present),
      .slewing_i(1'b0),
      .forced_i,
      .force_i(~force_i),
      .control_o(control)
  );

  tv_line_oscillator #(
      .ControlBits(16),
      .SlopeBits  (1)
  ) u_oscillator (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .rest_step_i(16'(RestStep)),
      .slope_i(1'b1),
      .control_i(pull),
      .phase_o(phase),
      .half_line_o,
      .mid_line_o
  );

  tv_activity_detector u_activity (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .pulse_i(sync_edge),
      .half_line_i(half_line_o),
      .present_o(present)
  );

  tv_clamp_pulse u_clamp (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .source_i(source),
      .arm_i(arm),
      .end_i(7'(ClampEndTicks)),
      .width_i(7'(ClampTicks)),
      .pulse_o(clamp_o)
  );

  tv_clamp_pulse u_porch (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .source_i(source),
      .arm_i(arm),
      .end_i(7'(PorchTicks)),
      .width_i(7'(PorchTicks)),
      .pulse_o(porch_o)
  );
endmodule
