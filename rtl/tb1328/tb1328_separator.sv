// Splits composite sync into lines and fields. The mask shuts out pulses for 7/8 of a line after each H sync, and with
// or without it none counts for 2.2 us, so that noise cannot lengthen HD. A pulse of 0.2 line is V sync; further ones
// within the 290 us of a VD belong to the same field.
module tb1328_separator (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic [13:0] period_i,      // clocks a line
    input  logic        masked_i,
    input  logic        csync_i,
    output logic        line_o,        // a strobe
    output logic [13:0] since_line_o,  // clocks; stops at the top
    output logic        broad_o,
    output logic        field_o,       // a strobe
    output logic        in_field_sync_o
);
  localparam int VdClocks = tb1328_pkg::clocks_in_ns(290000);
  localparam logic [13:0] ShortestLine = 14'd256;

  logic [13:0] mask;
  logic [11:0] trip_q;
  logic [15:0] vd_left_q;
  logic csync_q, broad_q, past_shortest_q, past_mask_q;

  assign line_o = csync_i && !csync_q && past_shortest_q && (!masked_i || past_mask_q);
  assign mask = period_i - (period_i >> 3);
  assign field_o = broad_o && !broad_q && !in_field_sync_o;

  logic [11:0] unused_broad_charge;

  tv_integrator #(
      .Width(12)
  ) u_broad (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .level_i(csync_i),
      .full_i(trip_q),
      .charge_o(unused_broad_charge),
      .tripped_o(broad_o)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {csync_q, broad_q, in_field_sync_o} <= '0;
      {past_shortest_q, past_mask_q} <= '1;
      trip_q <= '0;
      since_line_o <= '1;
      vd_left_q <= '0;
    end else begin
      csync_q <= csync_i;
      broad_q <= broad_o;
      // These three compare the counts that the next clock will see.
      past_shortest_q <= !line_o && since_line_o >= ShortestLine - 1'b1;
      past_mask_q <= 15'(since_line_o) + 1'b1 >= 15'(mask);
      in_field_sync_o <= field_o || vd_left_q > 16'd1;
      trip_q  <= 12'((period_i >> 3) + (period_i >> 4) + (period_i >> 7));  // a little under 0.2, for the pipeline behind it
      if (line_o) since_line_o <= '0;
      else if (!(&since_line_o)) since_line_o <= since_line_o + 1'b1;
      if (field_o) vd_left_q <= 16'(VdClocks);
      else if (in_field_sync_o) vd_left_q <= vd_left_q - 1'b1;
    end
  end
endmodule
