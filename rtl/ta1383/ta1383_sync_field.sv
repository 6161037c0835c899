// What the TA1383 learns from the input's V sync, in half lines of its oscillator: whether it is there, whether it is
// standard, which field this is, and when the next is due.
module ta1383_sync_field (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        tick_i,
    input  logic        low_rate_i,     // 15.734 kHz
    input  logic [10:0] usual_i,        // the period to expect after the first V sync
    input  logic        half_line_i,
    input  logic        second_half_i,  // of the line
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
  logic [10:0] since_q, period_q;
  logic [11:0] to_go;
  logic vsync_q;

  assign v_edge_o = vsync_i && !vsync_q && credible_i && since_q >= 11'd32;
  assign present_o = !(&since_q);
  assign regular_o = since_q == 11'd525 && locked_i;
  assign to_go = 12'(period_q) - 12'(since_q);
  assign interval_o = present_o && (since_q < 11'd12 || to_go <= (low_rate_i ? 12'd6 : 12'd2));
  assign after_v_o = since_q >= 11'd14 && since_q < 11'd48;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {vsync_q, period_q, even_o} <= '0;
      since_q <= '1;
    end else if (tick_i) begin
      vsync_q <= vsync_i;
      if (v_edge_o) begin
        since_q  <= '0;
        period_q <= present_o ? since_q : usual_i;
        even_o   <= second_half_i;
      end else if (half_line_i && present_o) begin
        since_q <= since_q + 1'b1;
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
