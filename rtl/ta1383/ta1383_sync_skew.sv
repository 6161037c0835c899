// The TA1383's skew and stability detectors, and the AFC gain that they and the noise detector choose.
// Skew is two lines in a row whose sync comes over 1.1 us from where the oscillator expects it.
module ta1383_sync_skew (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       tick_i,
    input  logic       ntsc_i,        // 525I from a video pin: nothing is detected otherwise
    input  logic       wary_i,        // under noise, only an edge that is on time is trusted
    input  logic [2:0] afc_mode_i,
    input  logic [7:0] phase_i,       // 256ths of a line
    input  logic       mid_line_i,
    input  logic       sync_edge_i,
    input  logic       locked_i,
    input  logic       noisy_i,
    input  logic       v_edge_i,
    input  logic       v_interval_i,
    input  logic       v_present_i,
    output logic       skew_o,        // for 32 lines
    output logic       unstable_o,    // for a field
    output logic       v_skew_o,      // there was skew at the latest V sync, as after a VCR's head switch
    output logic       distrust_o,    // an edge at this phase is more likely noise or a pseudo-sync than sync
    output logic [3:0] current_o      // 80 uA a code
);
  localparam logic [3:0] High = 4'd8, Normal = 4'd4, Low = 4'd1;  // +6, 0 and -12 dB
  localparam logic [8:0] SkewLines = 9'd32, FieldLines = 9'd263;
  localparam logic [7:0] OnTimeFrom = 8'd243, LateFrom = 8'd252;  // 1.1 us either side of the sync edge in lock
  // 3/16 to 1/4 of a line early: the phase detector's widest window reaches the last pseudo-sync of a copy guard.
  localparam logic [3:0] FarAhead = 4'd12;

  logic [8:0] calm_lines_q;
  logic on_time_q, far_ahead_q, skewed_q, astray, any_edge_q, timely_edge_q, astray_q, v_skew_q;

  assign astray = any_edge_q && !timely_edge_q && !v_interval_i;
  assign skew_o = ntsc_i && skewed_q;
  assign unstable_o = ntsc_i && (calm_lines_q < FieldLines || !locked_i);
  assign v_skew_o = ntsc_i && v_present_i && v_skew_q;
  assign distrust_o = locked_i && (far_ahead_q || (wary_i && noisy_i && !on_time_q));

  always_comb begin
    case (afc_mode_i)
      ta1383_pkg::AfcAuto1: current_o = skew_o ? High : noisy_i ? Low : Normal;
      ta1383_pkg::AfcAuto2: current_o = noisy_i && locked_i ? Low : skew_o ? High : Normal;
      ta1383_pkg::AfcAuto3: current_o = noisy_i && locked_i && !v_skew_o ? Low : skew_o ? High : Normal;
      ta1383_pkg::AfcAuto4: current_o = skew_o ? High : v_skew_o ? Normal : Low;
      ta1383_pkg::AfcHigh: current_o = High;
      ta1383_pkg::AfcNormal: current_o = Normal;
      default: current_o = Low;
    endcase
  end

  // In the spare clocks between two ticks.
  always_ff @(posedge clk_i) begin
    on_time_q   <= phase_i >= OnTimeFrom && phase_i < LateFrom;
    far_ahead_q <= phase_i[7:4] == FarAhead;
    skewed_q    <= calm_lines_q < SkewLines;
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {any_edge_q, timely_edge_q, astray_q, v_skew_q} <= '0;
      calm_lines_q <= '1;
    end else if (tick_i) begin
      any_edge_q    <= sync_edge_i || (any_edge_q && !mid_line_i);
      timely_edge_q <= (sync_edge_i && on_time_q) || (timely_edge_q && !mid_line_i);
      if (mid_line_i) begin
        astray_q <= astray;
        if (astray && astray_q) calm_lines_q <= '0;
        else if (!(&calm_lines_q)) calm_lines_q <= calm_lines_q + 1'b1;
      end
      if (v_edge_i) v_skew_q <= skew_o && locked_i;
    end
  end
endmodule
