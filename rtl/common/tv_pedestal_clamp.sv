// A keyed clamp: finds the level of a signal while the gate is high, for the chip to subtract. The error is summed over
// the gate, which averages a burst away, and applied when the gate ends or after 2**Shift ticks. So a gate of n ticks
// corrects n / 2**Shift of the error, and the level holds still for the rest of the line.
module tv_pedestal_clamp #(
    parameter int ClocksPerTick = 1,
    parameter int Bits          = 12,
    parameter int Shift         = 7
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   tick_i,
    input  logic                   gate_i,
    input  logic signed [Bits-1:0] video_i,
    output logic signed [Bits-1:0] level_o
);
  localparam int ChargeBits = Bits + Shift;

  // The charge moves towards the samples and no further, so it stays in range.
  logic signed [ChargeBits-1:0] charge_q;
  logic [Shift:0] ticks_q;
  logic signed [ChargeBits-1:0] less_level, drained;

  assign less_level = charge_q - ChargeBits'(level_o);

  tv_spare_clock #(ClocksPerTick, ChargeBits) u_drained (.clk_i, .value_i(less_level), .value_o(drained));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      charge_q <= '0;
      ticks_q  <= '0;
      level_o  <= '0;
    end else if (tick_i) begin
      if (gate_i && !ticks_q[Shift]) begin
        charge_q <= drained + ChargeBits'(video_i);
        ticks_q  <= ticks_q + 1'b1;
      end else begin
        level_o <= charge_q[ChargeBits-1:Shift];
        ticks_q <= '0;
      end
    end
  end
endmodule
