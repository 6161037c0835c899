// The count of lines in a gate saturates, and the result is only ever that count at the end of a gate.
module tb1328_h_counter_proof (
    input logic clk_i,
    input logic rst_i,
    input logic line_i,
    input logic broad_i
);
  logic [7:0] count, count_q, lines_q;
  logic sampled_q = 1'b0, gate_ends, gate_ended_q;
  (* hierconn *) wire [18:0] \dut.elapsed_q ;
  (* hierconn *) wire [7:0] \dut.lines_q ;

  tb1328_h_counter dut (
      .clk_i,
      .rst_i,
      .line_i,
      .broad_i,
      .count_o(count)
  );

  assign gate_ends = \dut.elapsed_q == tb1328_pkg::clocks_in_ns(3000000) - 1;

  count_rules rules (
      .clk_i,
      .rst_i,
      .restart_i(gate_ends),
      .event_i(line_i),
      .count_i(\dut.lines_q )
  );

  always_ff @(posedge clk_i) {sampled_q, gate_ended_q, count_q, lines_q} <= {!rst_i, gate_ends, count, \dut.lines_q };

  always_comb if (sampled_q) result_is_the_count : assert (count == count_q || (gate_ended_q && count == lines_q));
endmodule
