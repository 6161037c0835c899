// A delay of up to 1023 samples in block RAM. Reset cannot clear the RAM, so words not written since then read as 0.
module tc90a80_line_memory (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 9:0] distance_i,  // 1 or more; the read register adds one sample
    input  logic signed [10:0] word_i,
    output logic signed [10:0] word_o
);
  logic [10:0] words[1024];
  logic [10:0] read_q;
  logic [9:0] write_at_q, read_at;
  logic behind_start, wrapped_q, written_q;

  assign {behind_start, read_at} = {1'b0, write_at_q} - {1'b0, distance_i};
  assign word_o = written_q ? read_q : '0;

  always_ff @(posedge clk_i) begin
    if (tick_i) begin
      words[write_at_q] <= word_i;
      read_q <= words[read_at];
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      write_at_q <= '0;
      wrapped_q  <= 1'b0;
      written_q  <= 1'b0;
    end else if (tick_i) begin
      write_at_q <= write_at_q + 1'b1;
      wrapped_q  <= wrapped_q || &write_at_q;
      written_q  <= wrapped_q || !behind_start;
    end
  end
endmodule
