// Holds a value within +-level_i. What it cuts off is the value with coring.
module tc90a80_limiter #(
    parameter int Bits = 12
) (
    input  logic signed [Bits-1:0] value_i,
    input  logic        [     5:0] level_i,  // LSB, up to 32
    output logic signed [     8:0] value_o   // codes, as value_i
);
  if (Bits < 9) begin : g_check_bits
    Bits_must_be_at_least_9 bad_parameter ();
  end

  logic signed [8:0] high, low;

  assign high = {1'b0, level_i, 2'b00};
  assign low = -high;
  assign value_o = value_i > Bits'(high) ? high : value_i < Bits'(low) ? low : value_i[8:0];
endmodule
