// The register of a sync output. It holds each level for at least Clocks, so that neither noise nor a switch between
// sources leaves a runt, and it does not delay an edge that comes later than that.
module tb1328_pulse_guard #(
    parameter int Clocks = 29
) (
    input  logic clk_i,
    input  logic rst_i,
    input  logic level_i,
    output logic level_o
);
  localparam int Width = $clog2(Clocks);

  if (Clocks < 3) begin : g_check_clocks
    Clocks_must_be_at_least_3 bad_parameter ();
  end

  logic [Width-1:0] left_q;
  logic changed_q, free_q;

  // The count starts a clock after the edge, which keeps level_i's path short.
  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {level_o, changed_q, left_q} <= '0;
      free_q <= 1'b1;
    end else begin
      if (free_q) level_o <= level_i;
      changed_q <= free_q && level_i != level_o;
      free_q <= free_q ? level_i == level_o : left_q == Width'(1);
      if (changed_q) left_q <= Width'(Clocks - 2);
      else if (left_q != '0) left_q <= left_q - 1'b1;
    end
  end
endmodule
