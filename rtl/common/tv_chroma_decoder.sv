// NTSC chroma to two colour differences, ticking at 8 fsc. Amplitudes are peak values in codes.
//
//   chroma -> band-pass -+-> demodulator u -+-> x gain -> u_o        burst detector -+-> APC filter -> oscillator
//                        +-> demodulator v -+-> x gain -> v_o          (u, v, gate)  +-> killer, ACC -> gain
//
// With four clocks a tick, the blocks use the spare ones as pipeline stages. axis_i must then change on ticks alone,
// and cw_o settles a clock after a tick.
module tv_chroma_decoder #(
    parameter int ClocksPerTick = 1,
    parameter int GateDelay     = 0,     // ticks from the rise of gate_i to the middle of the burst, less 1.5
    parameter int Knee          = 126,   // the burst below which the gain rises no further
    parameter int BurstOut      = 1000,  // the output for chroma as large as the burst
    parameter int ColorOn       = 27,    // the burst that turns colour on
    parameter int ColorOff      = 23,    // the burst that keeps it on
    parameter int KillerStep    = 1,     // codes of killer_o for each burst
    parameter int ControlLimit  = 1400,  // the swing of apc_o
    parameter int StepPerCode   = 37,    // the oscillator's slope, in 0.02667 Hz for each code of apc_o
    parameter int LoopGain      = 2      // times StepPerCode, it should be about 70
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic signed [15:0] chroma_i,
    input  logic               gate_i,
    input  logic        [ 9:0] axis_i,           // of u_o, from B-Y towards R-Y; 1024 a turn
    input  logic               apc_forced_i,
    input  logic signed [11:0] apc_force_i,
    input  logic               killer_forced_i,
    input  logic signed [11:0] killer_force_i,
    output logic signed [15:0] u_o,
    output logic signed [15:0] v_o,              // 90 degrees on from u_o
    output logic signed [11:0] cw_o,             // along B-Y; amplitude 2047
    output logic signed [11:0] apc_o,
    output logic signed [11:0] killer_o,
    output logic               color_o,
    output logic               acc_reducing_o
);
  localparam int SizeOf16Codes = 843;  // the burst detector's size_o for that amplitude
  localparam int OffSize = ColorOff * SizeOf16Codes / 16;
  localparam logic [9:0] QuarterTurn = 10'd256;

  // The blocks check the other parameters.
  if (Knee < 1 || Knee > 32767) begin : g_check_knee
    Knee_must_be_from_1_to_32767 bad_parameter ();
  end
  if (BurstOut < 1 || BurstOut > 9900) begin : g_check_burst_out
    BurstOut_must_be_from_1_to_9900 bad_parameter ();
  end
  if (ColorOn < ColorOff || ColorOn > 32767) begin : g_check_color_on
    ColorOn_must_be_from_ColorOff_to_32767 bad_parameter ();
  end
  if (ColorOff < 0) begin : g_check_color_off
    ColorOff_must_be_at_least_0 bad_parameter ();
  end

  (* mem2reg *) logic signed [15:0] history_q[4];
  logic signed [15:0] band_q, u_baseband, v_baseband;
  logic signed [11:0] cw, error;
  logic [9:0] phase, u_phase, v_phase;
  logic [15:0] acc_gain, gain;
  logic [21:0] size;
  logic [11:0] angle;
  logic done, measured, burst, color;
  logic started_q;  // the ROM's register has no reset

  // The band-pass is the difference of two samples half a cycle apart: unity at fsc, zeros at DC and 2 fsc.
  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      for (int i = 0; i < 4; i++) history_q[i] <= '0;
      band_q <= '0;
      started_q <= 1'b0;
    end else if (tick_i) begin
      history_q[0] <= chroma_i;
      for (int i = 1; i < 4; i++) history_q[i] <= history_q[i-1];
      band_q <= 16'((17'(chroma_i) - 17'(history_q[3])) >>> 1);
      started_q <= 1'b1;
    end
  end

  assign u_phase = phase + axis_i;
  assign v_phase = u_phase + QuarterTurn;
  assign error = angle + {axis_i, 2'b0};
  assign cw_o = started_q ? cw : '0;

  tv_spare_clock #(ClocksPerTick, 16) u_gain (.clk_i, .value_i(color_o ? acc_gain : 16'd0), .value_o(gain));
  tv_spare_clock #(ClocksPerTick, 3) u_report (
      .clk_i, .value_i({done, size >= 22'(OffSize), color_o}), .value_o({measured, burst, color}));

  tv_subcarrier_oscillator #(
      .ClocksPerTick(ClocksPerTick),
      .ControlLimit (ControlLimit),
      .StepPerCode  (StepPerCode)
  ) u_oscillator (
      .clk_i,
      .rst_i,
      .tick_i,
      .control_i(apc_o),
      .phase_o  (phase)
  );

  tv_sine_rom #(ClocksPerTick) u_cw (.clk_i, .tick_i, .phase_i(phase), .sine_o(cw));

  tv_chroma_demodulator #(ClocksPerTick) u_u (
      .clk_i,
      .rst_i,
      .tick_i,
      .phase_i   (u_phase),
      .chroma_i  (band_q),
      .gain_i    (gain),
      .baseband_o(u_baseband),
      .color_o   (u_o)
  );

  tv_chroma_demodulator #(ClocksPerTick) u_v (
      .clk_i,
      .rst_i,
      .tick_i,
      .phase_i   (v_phase),
      .chroma_i  (band_q),
      .gain_i    (gain),
      .baseband_o(v_baseband),
      .color_o   (v_o)
  );

  tv_burst_detector #(
      .ClocksPerTick(ClocksPerTick),
      .GateDelay    (GateDelay)
  ) u_burst (
      .clk_i,
      .rst_i,
      .tick_i,
      .gate_i,
      .u_i       (u_baseband),
      .v_i       (v_baseband),
      .measured_o(done),
      .size_o    (size),
      .angle_o   (angle)
  );

  tv_apc_filter #(
      .ClocksPerTick(ClocksPerTick),
      .ControlLimit (ControlLimit),
      .LoopGain     (LoopGain)
  ) u_apc (
      .clk_i,
      .rst_i,
      .tick_i,
      .measured_i(measured),
      .burst_i   (burst),
      .color_i   (color),
      .error_i   (error),
      .forced_i  (apc_forced_i),
      .force_i   (apc_force_i),
      .control_o (apc_o)
  );

  tv_color_killer #(
      .ClocksPerTick(ClocksPerTick),
      .OnSize       (ColorOn * SizeOf16Codes / 16),
      .OffSize      (OffSize),
      .Step         (KillerStep)
  ) u_killer (
      .clk_i,
      .rst_i,
      .tick_i,
      .measured_i(measured),
      .size_i    (size),
      .error_i   (error),
      .forced_i  (killer_forced_i),
      .force_i   (killer_force_i),
      .level_o   (killer_o),
      .color_o
  );

  tv_acc #(
      .ClocksPerTick(ClocksPerTick),
      .KneeSize     (Knee * SizeOf16Codes / 16),
      .Target       (BurstOut * SizeOf16Codes * 256)
  ) u_acc (
      .clk_i,
      .rst_i,
      .tick_i,
      .measured_i(measured),
      .burst_i   (burst),
      .color_i   (color),
      .size_i    (size),
      .gain_o    (acc_gain),
      .reducing_o(acc_reducing_o)
  );
endmodule
