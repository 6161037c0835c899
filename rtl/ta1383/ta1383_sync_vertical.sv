// The TA1383's vertical countdown and VD. For a standard signal it can run as a flywheel of 262.5 lines, which V sync
// only sets in phase; VD then takes its timing from the H oscillator.
module ta1383_sync_vertical (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        tick_i,
    input  logic [ 2:0] hv_freq_i,
    input  logic        pll_i,        // V_MODE allows the flywheel and the signal is standard
    input  logic        endless_i,    // no VD but after V sync
    input  logic        half_line_i,
    input  logic [ 6:0] phase_i,      // 128ths of a half line
    input  logic        vsync_i,
    input  logic        credible_i,
    input  logic        present_i,
    input  logic        regular_i,
    output logic [10:0] usual_o,      // the free-running period
    output logic        vd_o,
    output logic        running_o     // there has been a VD in the last 1023 lines
);
  localparam logic [2:0] Forced = 3'd4;
  localparam logic [6:0] ShortestField = 7'd64;  // half lines

  // In half lines: the shortest and longest period followed, and the width of VD.
  logic [10:0] shortest, longest, last, count;
  logic [5:0] width;
  logic [6:0] age_q;  // half lines since VD began
  logic flywheel, retimes, may_move, begins;

  always_comb begin
    case (hv_freq_i)
      3'd0: {shortest, longest, usual_o, width} = {11'd448, 11'd593, 11'd525, 6'd16};
      3'd1: {shortest, longest, usual_o, width} = {11'd97, 11'd1224, 11'd1050, 6'd17};
      3'd3: {shortest, longest, usual_o, width} = {11'd97, 11'd1696, 11'd1500, 6'd47};
      Forced: {shortest, longest, usual_o, width} = {11'd525, 11'd525, 11'd525, 6'd16};
      3'd5: {shortest, longest, usual_o, width} = {11'd64, 11'd593, 11'd593, 6'd8};
      3'd7: {shortest, longest, usual_o, width} = {11'd97, 11'd1480, 11'd1125, 6'd18};
      default: {shortest, longest, usual_o, width} = {11'd97, 11'd1272, 11'd1125, 6'd18};
    endcase
  end

  assign flywheel = pll_i || hv_freq_i == Forced;
  assign last = endless_i ? '1 : flywheel ? 11'd524 : present_i ? longest : usual_o - 1'b1;
  assign running_o = count < 11'd2046;
  assign retimes = phase_i >= 7'd58 && phase_i < 7'd112;  // from 17.5 us after sync (VDPh000) to the next count

  // The first V sync after a silence is taken outside the mode's window too.
  tv_v_countdown #(
      .CountBits(11)
  ) u_countdown (
      .clk_i,
      .rst_i,
      .tick_i,
      .half_line_i(half_line_i && (running_o || !endless_i)),
      .vsync_i,
      .follow_i(credible_i && (regular_i || !flywheel)),
      .earliest_i(flywheel ? 11'd0 : present_i ? shortest : 11'(ShortestField)),
      .last_i(last),
      .count_o(count)
  );

  // VD is timed by a count of its own, so that no restart and no change of mode stretches it or gives a second one.
  assign may_move = retimes || !flywheel;
  assign begins   = may_move && !vd_o && count == '0 && age_q == ShortestField;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      vd_o  <= 1'b0;
      age_q <= ShortestField;
    end else if (tick_i) begin
      vd_o <= begins || (vd_o && (!may_move || age_q < 7'(width)));
      if (begins) age_q <= 7'(half_line_i);
      else if (half_line_i && age_q != ShortestField) age_q <= age_q + 1'b1;
    end
  end
endmodule
