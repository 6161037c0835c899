// The clock enable of the blocks that tick at 8 fsc inside a chip clocked at 32 fsc: every fourth clock after reset.
module tv_tick_rate (
    input  logic clk_i,
    input  logic rst_i,
    output logic tick_o
);
  logic [1:0] divider_q;

  always_ff @(posedge clk_i) begin
    divider_q <= rst_i ? '0 : divider_q + 1'b1;
    tick_o    <= !rst_i && divider_q == 2'd2;
  end
endmodule
