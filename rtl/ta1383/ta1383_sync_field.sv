// What the TA1383 learns from the input's V sync, in half lines of its oscillator: whether it is there, whether it is
// standard, which field this is, and when the next is due.
module ta1383_sync_field (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        tick_i,
    input  logic        low_rate_i,     // 15.734 kHz
    input  logic [10:0] usual_i,        // the period to expect after the first V sync
    input  logic        half_line_i,
    input  logic [ 7:0] phase_i,        // 256ths of a line
    input  logic        locked_i,
    input  logic        vsync_i,
    input  logic        credible_i,     // low while a dead pin may look like V sync
    output logic        v_edge_o,
    output logic        present_o,
    output logic        regular_o,      // a V sync now would end a field of 262.5 lines
    output logic        standard_o,     // in after three such fields, out after three others
    output logic        even_o,
    output logic        interval_o,     // from three lines (one at the higher rates) before V sync is due, to six after
    output logic        after_v_o       // 17 lines from the seventh after V sync: 11 to 27 in 525I
);
  // In half lines.
  localparam logic [10:0] DeafFor = 11'd32, StandardField = 11'd525, Gone = 11'd2047;
  localparam logic [10:0] IntervalEnd = 11'd12, GuardStart = 11'd14, GuardEnd = 11'd48;
  localparam logic [11:0] LowRateLead = 12'd6, HighRateLead = 12'd2;  // of the interval, before V sync is due
  localparam logic [7:0] FirstCount = 8'd112, SecondCount = 8'd240;  // the phases of half_line_i

  logic [10:0] since_q, period_q;  // half lines since V sync, and between the last two
  logic [11:0] to_go_q;
  logic vsync_q, listening_q, second_half_q, low_rate_interval_q, high_rate_interval_q;

  assign v_edge_o = vsync_i && !vsync_q && credible_i && listening_q;
  assign interval_o = low_rate_i ? low_rate_interval_q : high_rate_interval_q;

  // In the spare clocks between two ticks.
  always_ff @(posedge clk_i) begin
    listening_q          <= since_q >= DeafFor;
    regular_o            <= since_q == StandardField && locked_i;
    after_v_o            <= since_q >= GuardStart && since_q < GuardEnd;
    second_half_q        <= phase_i >= FirstCount && phase_i < SecondCount;
    to_go_q              <= 12'(period_q) - 12'(since_q);
    low_rate_interval_q  <= present_o && (since_q < IntervalEnd || to_go_q <= LowRateLead);
    high_rate_interval_q <= present_o && (since_q < IntervalEnd || to_go_q <= HighRateLead);
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {vsync_q, period_q, even_o, present_o} <= '0;
      since_q <= Gone;
    end else if (tick_i) begin
      vsync_q <= vsync_i;
      if (v_edge_o) begin
        since_q   <= '0;
        present_o <= 1'b1;
        period_q  <= present_o ? since_q : usual_i;
        even_o    <= second_half_q;
      end else if (half_line_i && present_o) begin
        since_q   <= since_q + 1'b1;
        present_o <= since_q != Gone - 1'b1;
      end
    end
  end

  logic [1:0] unused_standard_charge;

  tv_integrator #(
      .Width(2)
  ) u_standard (
      .clk_i,
      .rst_i,
      .tick_i(tick_i && (v_edge_o || (half_line_i && !present_o))),
      .level_i(regular_o),
      .full_i(2'd2),
      .charge_o(unused_standard_charge),
      .tripped_o(standard_o)
  );
endmodule
