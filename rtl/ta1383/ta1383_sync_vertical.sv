// The TA1383's vertical countdown and VD. For a standard signal it can run as a flywheel of 262.5 lines, which V sync
// only sets in phase; VD then takes its timing from the H oscillator.
//
//   vsync -> within the mode's window, or regular for the flywheel -> restart -> count -+-> at 0 -> VD
//                                                                        ^--- at last --'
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
  localparam logic [6:0] ShortestField = 7'd64;  // half lines
  localparam logic [10:0] FlywheelLast = 11'd524;  // 262.5 lines
  // The phases at which the flywheel may move VD: from 17.5 us after sync (the table's VDPh000) to the next count.
  localparam logic [6:0] RetimeFrom = 7'd58, RetimeUntil = 7'd112;

  // In half lines: the first and last count at which V sync is followed, the last of a free run, and the width of VD.
  logic [10:0] shortest, longest, free_last, last, count;
  logic [5:0] width;
  logic [6:0] age_q;  // half lines since VD began
  logic flywheel, retimes_q, restarted_q, may_move, begins;

  always_comb begin
    case (hv_freq_i)
      ta1383_pkg::Mode525i: {shortest, longest, free_last, width} = {11'd448, 11'd593, 11'd524, 6'd16};
      ta1383_pkg::Mode525p: {shortest, longest, free_last, width} = {11'd97, 11'd1224, 11'd1049, 6'd17};
      ta1383_pkg::Mode750p: {shortest, longest, free_last, width} = {11'd97, 11'd1696, 11'd1499, 6'd47};
      ta1383_pkg::Mode525iForced: {shortest, longest, free_last, width} = {11'd525, 11'd525, 11'd524, 6'd16};
      ta1383_pkg::Mode525iWide: {shortest, longest, free_last, width} = {11'd64, 11'd593, 11'd592, 6'd8};
      ta1383_pkg::ModeRgb: {shortest, longest, free_last, width} = {11'd97, 11'd1480, 11'd1124, 6'd18};
      default: {shortest, longest, free_last, width} = {11'd97, 11'd1272, 11'd1124, 6'd18};  // 1125I and D5
    endcase
  end

  assign usual_o = free_last + 1'b1;
  assign flywheel = pll_i || hv_freq_i == ta1383_pkg::Mode525iForced;
  assign last = endless_i ? '1 : flywheel ? FlywheelLast : present_i ? longest : free_last;
  assign running_o = !(&count[10:1]);  // under 2046

  // In the spare clocks between two ticks.
  always_ff @(posedge clk_i) begin
    retimes_q   <= phase_i >= RetimeFrom && phase_i < RetimeUntil;
    restarted_q <= count == '0 && age_q == ShortestField;
  end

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
  assign may_move = retimes_q || !flywheel;
  assign begins   = may_move && !vd_o && restarted_q;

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
