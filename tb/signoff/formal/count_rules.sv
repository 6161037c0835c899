// From any state, a running count restarts, or adds its event and stops at its top.
module count_rules #(
    parameter int Bits = 8
) (
    input logic            clk_i,
    input logic            rst_i,
    input logic            restart_i,
    input logic            event_i,
    input logic [Bits-1:0] count_i
);
  logic sampled_q = 1'b0;
  logic [Bits:0] sum_q;

  always_ff @(posedge clk_i) begin
    sampled_q <= !rst_i;
    sum_q <= {1'b0, restart_i ? Bits'(0) : count_i} + event_i;
  end

  always_comb begin
    if (sampled_q) begin
      count_saturates : assert (count_i == (sum_q[Bits] ? {Bits{1'b1}} : sum_q[Bits-1:0]));
      counts_past_the_top : cover (sum_q[Bits]);
    end
  end
endmodule
