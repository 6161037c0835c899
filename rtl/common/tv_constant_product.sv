// A value times a constant, by shifts and adds, since synthesis would spend a whole multiplier on it.
module tv_constant_product #(
    parameter int InBits  = 8,
    parameter int OutBits = 16,
    parameter int Factor  = 1
) (
    input  logic signed [ InBits-1:0] value_i,
    output logic signed [OutBits-1:0] product_o
);
  // Factor = Added - Subtracted, with the fewest bits set: its canonical signed digits.
  localparam int Added = (3 * Factor & ~Factor) >>> 1;
  localparam int Subtracted = (Factor & ~(3 * Factor)) >>> 1;

  if (InBits < 1) begin : g_check_in_bits
    InBits_must_be_at_least_1 bad_parameter ();
  end
  if (OutBits < InBits || OutBits > 32) begin : g_check_out_bits
    OutBits_must_be_from_InBits_to_32 bad_parameter ();
  end
  if (Factor < -(1 << 28) || Factor > 1 << 28) begin : g_check_factor
    Factor_must_fit_in_29_bits bad_parameter ();
  end

  function automatic logic signed [OutBits-1:0] times_factor(input logic signed [OutBits-1:0] value);
    times_factor = '0;
    for (int i = 0; i < OutBits; i++) if (Added[i]) times_factor = times_factor + (value <<< i);
    for (int i = 0; i < OutBits; i++) if (Subtracted[i]) times_factor = times_factor - (value <<< i);
  endfunction

  logic signed [OutBits-1:0] widened;

  assign widened   = OutBits'(value_i);
  assign product_o = times_factor(widened);
endmodule
