// The TA1383's HD pin. It changes its source only between pulses, so that none is cut short, and it waits 0 to 3 clocks
// after the tick, so that its edges fall where they belong within it.
module ta1383_sync_hd (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       tick_i,
    input  logic [1:0] clock_i,      // of the tick: 3 on the tick itself
    input  logic [3:0] pulses_i,     // the line loop's is the first
    input  logic [1:0] wanted_i,
    input  logic [1:0] loop_lag_i,   // clocks
    input  logic [1:0] input_lag_i,
    input  logic       negative_i,
    output logic       pulse_o,      // what this tick takes, before the polarity
    output logic       hd_o
);
  logic [1:0] source_q, lag_q;
  logic pulse_q, level_q;

  assign pulse_o = pulses_i[source_q];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {source_q, lag_q, pulse_q, level_q, hd_o} <= '0;
    end else begin
      if (clock_i == lag_q) hd_o <= level_q;
      if (tick_i) begin
        if (pulse_o && !pulse_q) lag_q <= source_q == '0 ? loop_lag_i : input_lag_i;
        if (!pulse_o && !pulses_i[wanted_i]) source_q <= wanted_i;
        pulse_q <= pulse_o;
        level_q <= pulse_o ^ negative_i;
      end
    end
  end
endmodule
