// The TA1383's skew and stability detectors, and the AFC gain that they and the noise detector choose.
// Skew is two lines in a row whose sync comes over 1.1 us from where the oscillator expects it.
module ta1383_sync_skew (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       tick_i,
    input  logic       ntsc_i,        // 525I from a video pin: nothing is detected otherwise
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

  logic [8:0] calm_lines_q;
  logic on_time, far_ahead, astray, any_edge_q, timely_edge_q, astray_q, v_skew_q;

  assign on_time = phase_i >= 8'd243 && phase_i < 8'd252;
  assign astray = any_edge_q && !timely_edge_q && !v_interval_i;
  assign skew_o = ntsc_i && calm_lines_q < 9'd32;
  assign unstable_o = ntsc_i && (calm_lines_q < 9'd263 || !locked_i);
  assign v_skew_o = ntsc_i && v_present_i && v_skew_q;
  // 3/16 to 1/4 of a line early: the phase detector's widest window reaches the last pseudo-sync of a copy guard.
  assign far_ahead = phase_i[7:4] == 4'd12;
  assign distrust_o = locked_i && (far_ahead || (noisy_i && !on_time && afc_mode_i != 3'd0 && !afc_mode_i[2]));

  always_comb begin
    case (afc_mode_i)
      3'd0: current_o = skew_o ? High : noisy_i ? Low : Normal;
      3'd1: current_o = noisy_i && locked_i ? Low : skew_o ? High : Normal;
      3'd2: current_o = noisy_i && locked_i && !v_skew_o ? Low : skew_o ? High : Normal;
      3'd3: current_o = skew_o ? High : v_skew_o ? Normal : Low;
      3'd4: current_o = High;
      3'd5: current_o = Normal;
      default: current_o = Low;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {any_edge_q, timely_edge_q, astray_q, v_skew_q} <= '0;
      calm_lines_q <= '1;
    end else if (tick_i) begin
      any_edge_q    <= sync_edge_i || (any_edge_q && !mid_line_i);
      timely_edge_q <= (sync_edge_i && on_time) || (timely_edge_q && !mid_line_i);
      if (mid_line_i) begin
        astray_q <= astray;
        if (astray && astray_q) calm_lines_q <= '0;
        else if (!(&calm_lines_q)) calm_lines_q <= calm_lines_q + 1'b1;
      end
      if (v_edge_i) v_skew_q <= skew_o && locked_i;
    end
  end
endmodule
