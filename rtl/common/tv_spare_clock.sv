// A pipeline stage that no tick can see. Logic between the registers of a block that ticks on every fourth clock may
// pass through three of these. Where every clock is a tick, it is a wire.
//
// value_i must depend only on registers that change on ticks. It needs no reset: the first tick is four clocks away.
module tv_spare_clock #(
    parameter int ClocksPerTick = 4,
    parameter int Bits          = 1
) (
    /* verilator lint_off UNUSEDSIGNAL */
    input  logic            clk_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic [Bits-1:0] value_i,
    output logic [Bits-1:0] value_o
);
  if (ClocksPerTick != 1 && ClocksPerTick < 4) begin : g_check_clocks_per_tick
    ClocksPerTick_must_be_1_or_at_least_4 bad_parameter ();
  end
  if (Bits < 1) begin : g_check_bits
    Bits_must_be_at_least_1 bad_parameter ();
  end

  if (ClocksPerTick > 1) begin : g_register
    always_ff @(posedge clk_i) value_o <= value_i;
  end else begin : g_wire
    assign value_o = value_i;
  end
endmodule
