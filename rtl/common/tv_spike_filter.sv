// Follows a level once it has held for Ticks ticks in a row, so both edges are delayed alike.
module tv_spike_filter #(
    parameter int   Ticks = 3,
    parameter logic Idle  = 1'b0
) (
    input  logic clk_i,
    input  logic rst_i,
    input  logic tick_i,
    input  logic level_i,
    output logic level_o
);
  localparam int Width = $clog2(Ticks + 1);

  if (Ticks < 1) begin : g_check_ticks
    Ticks_must_be_at_least_1 bad_parameter ();
  end

  logic [Width-1:0] held_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      held_q  <= '0;
      level_o <= Idle;
    end else if (tick_i) begin
      if (level_i != level_o && held_q != Width'(Ticks - 1)) begin
        held_q <= held_q + 1'b1;
      end else begin
        held_q  <= '0;
        level_o <= level_i;
      end
    end
  end
endmodule
