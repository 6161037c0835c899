// Clamp and slicer of a sync pin. A pin with no signal ends up at the tip, but is not taken for one long sync: after a
// window with no pulse in it, the input must rise above the slice level before another can begin.
module tb1328_slicer (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [13:0] phase_i,
    input  logic        [ 1:0] hv_sep_i,
    input  logic               sync_lpf_i,
    input  logic signed [13:0] video_i,
    output logic               sync_o       // high in sync
);
  localparam logic signed [14:0] Hysteresis = 15'sd8;

  logic signed [13:0] unused_tip;
  logic signed [14:0] height, level;
  logic below, below_q, armed_q, pulsed_q;

  tv_tip_clamp u_clamp (
      .clk_i,
      .rst_i,
      .phase_i,
      .slow_i(sync_lpf_i),
      .video_i,
      .tip_o(unused_tip),
      .height_o(height)
  );

  always_comb begin
    case (hv_sep_i)  // 64, 86, 104 and 139 mV
      2'd0: level = 15'sd128;
      2'd1: level = 15'sd172;
      2'd2: level = 15'sd208;
      default: level = 15'sd278;
    endcase
  end

  assign below  = height < (below_q ? level + Hysteresis : level);
  assign sync_o = below_q && armed_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {below_q, armed_q, pulsed_q} <= '0;
    end else begin
      below_q <= below;
      if (phase_i == 14'd1) begin  // the first height from a new tip
        armed_q  <= armed_q && pulsed_q;
        pulsed_q <= 1'b0;
      end else begin
        armed_q  <= armed_q || !below;
        pulsed_q <= pulsed_q || (below && !below_q);
      end
    end
  end
endmodule
