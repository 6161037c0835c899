// Narrows a signed value, stopping at the ends of the narrow range.
module tv_saturate #(
    parameter int InBits  = 9,
    parameter int OutBits = 8
) (
    input  logic signed [ InBits-1:0] value_i,
    output logic signed [OutBits-1:0] value_o
);
  if (OutBits < 2 || OutBits > InBits) begin : g_check_out_bits
    OutBits_must_be_from_2_to_InBits bad_parameter ();
  end

  logic negative, fits;

  assign negative = value_i[InBits-1];
  assign fits = value_i[InBits-1:OutBits-1] == {(InBits - OutBits + 1) {negative}};
  assign value_o = fits ? value_i[OutBits-1:0] : {negative, {(OutBits - 1) {!negative}}};
endmodule
