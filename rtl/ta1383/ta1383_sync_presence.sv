// The TA1383's self-diagnosis: which of several wires carry pulses. Gaps are timed in units of 36 us, whatever the mode.
module ta1383_sync_presence #(
    parameter int Wires = 5
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic             tick_i,
    input  logic [Wires-1:0] levels_i,
    output logic [Wires-1:0] present_o
);
  logic [Wires-1:0] levels_q;
  logic [9:0] ticks_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      levels_q <= '0;
      ticks_q  <= '0;
    end else if (tick_i) begin
      levels_q <= levels_i;
      ticks_q  <= ticks_q + 1'b1;
    end
  end

  for (genvar w = 0; w < Wires; w++) begin : g_wire
    tv_activity_detector u_activity (
        .clk_i,
        .rst_i,
        .tick_i,
        .pulse_i(levels_i[w] && !levels_q[w]),
        .half_line_i(&ticks_q),
        .present_o(present_o[w])
    );
  end
endmodule
