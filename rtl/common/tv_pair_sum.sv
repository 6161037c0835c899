// A sample plus the one Lag ticks before it. In a chain these make moving means.
module tv_pair_sum #(
    parameter int Bits = 8,
    parameter int Lag  = 1
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   tick_i,
    input  logic signed [Bits-1:0] value_i,
    output logic signed [  Bits:0] sum_o
);
  if (Bits < 1) begin : g_check_bits
    Bits_must_be_at_least_1 bad_parameter ();
  end
  if (Lag < 1) begin : g_check_lag
    Lag_must_be_at_least_1 bad_parameter ();
  end

  (* mem2reg *) logic signed [Bits-1:0] history_q[Lag];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      for (int i = 0; i < Lag; i++) history_q[i] <= '0;
      sum_o <= '0;
    end else if (tick_i) begin
      history_q[0] <= value_i;
      for (int i = 1; i < Lag; i++) history_q[i] <= history_q[i-1];
      sum_o <= (Bits + 1)'(value_i) + (Bits + 1)'(history_q[Lag-1]);
    end
  end
endmodule
