// Measures the line period of composite sync. It believes an interval only after 32 that agree within 1/16, which is more
// than any run of half-line or copy-guard pulses.
module tb1328_period_meter (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        csync_i,
    output logic [13:0] period_o  // clocks
);
  localparam logic [13:0] Period625i = 14'd7331;

  logic [13:0] since_q, shortest_q;
  logic [14:0] longest_q;
  logic [4:0] agreeing_q;
  logic csync_q, agrees_q;

  always_ff @(posedge clk_i) begin
    csync_q  <= !rst_i && csync_i;
    agrees_q <= !rst_i && since_q >= shortest_q && 15'(since_q) <= longest_q && !(&since_q[13:1]);  // a clock ahead
    if (rst_i) begin
      since_q    <= '0;
      shortest_q <= '0;
      longest_q  <= '0;
      agreeing_q <= '0;
      period_o   <= Period625i;
    end else if (csync_i && !csync_q) begin
      since_q    <= '0;
      shortest_q <= since_q - (since_q >> 4);
      longest_q  <= 15'(since_q) + 15'(since_q[13:4]);
      if (!agrees_q) agreeing_q <= '0;
      else if (&agreeing_q) period_o <= since_q;
      else agreeing_q <= agreeing_q + 1'b1;
    end else if (!(&since_q)) begin
      since_q <= since_q + 1'b1;
    end
  end
endmodule
