// Where in its tick the latest edge of the sync source fell. A tick lasts 35 ns, which is nearly three pixels of 1080i or
// 720p, so the line loop and HD take this into account.
module ta1383_sync_vernier (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic [1:0] clock_i,   // of the tick: 3 on the tick itself
    input  logic       source_i,
    output logic [1:0] clocks_o
);
  logic source_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {source_q, clocks_o} <= '0;
    end else begin
      source_q <= source_i;
      if (source_i != source_q) clocks_o <= clock_i;
    end
  end
endmodule
