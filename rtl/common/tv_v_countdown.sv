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
  logic vsync_q, triggered;

  assign triggered = follow_i && vsync_i && !vsync_q && count_o >= earliest_i;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      vsync_q <= 1'b0;
      count_o <= '0;
    end else if (tick_i) begin
      vsync_q <= vsync_i;
      if (triggered || (half_line_i && count_o >= last_i)) count_o <= '0;
      else if (half_line_i) count_o <= count_o + 1'b1;
    end
  end
endmodule
