// The vertical countdown, in half lines so that it keeps interlace. V sync restarts it once the window has opened;
// without V sync it restarts by itself at the end of the window.
module tv_v_countdown #(
    parameter int CountBits = 12
) (
    input  logic                 clk_i,
    input  logic                 rst_i,
    input  logic                 tick_i,
    input  logic                 half_line_i,
    input  logic                 vsync_i,
    input  logic                 follow_i,    // low: free run
    input  logic [CountBits-1:0] earliest_i,  // the first count at which V sync is taken
    input  logic [CountBits-1:0] last_i,      // the longest period, less one
    output logic [CountBits-1:0] count_o
);
  if (CountBits < 1) begin : g_check_count_bits
    CountBits_must_be_at_least_1 bad_parameter ();
  end

  logic [CountBits:0] past_earliest, past_last;  // their signs are quicker than comparisons
  logic vsync_q, triggered, runs_out;

  assign past_earliest = {1'b0, count_o} - {1'b0, earliest_i};
  assign past_last = {1'b0, count_o} - {1'b0, last_i};
  assign triggered = follow_i && vsync_i && !vsync_q && !past_earliest[CountBits];
  assign runs_out = half_line_i && !past_last[CountBits];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      vsync_q <= 1'b0;
      count_o <= '0;
    end else if (tick_i) begin
      vsync_q <= vsync_i;
      if (triggered || runs_out) count_o <= '0;
      else if (half_line_i) count_o <= count_o + 1'b1;
    end
  end
endmodule
