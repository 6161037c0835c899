// The filter (1, 2, 1) or (-1, 2, -1) with its taps Spacing samples apart. Delay Spacing + 1; gain up to 4.
module tc90a80_three_tap #(
    parameter int   Bits     = 9,
    parameter int   Spacing  = 1,
    parameter logic HighPass = 1'b0
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   tick_i,
    input  logic signed [Bits-1:0] value_i,
    output logic signed [Bits+1:0] sum_o
);
  if (Bits < 2) begin : g_check_bits
    Bits_must_be_at_least_2 bad_parameter ();
  end
  if (Spacing < 1) begin : g_check_spacing
    Spacing_must_be_at_least_1 bad_parameter ();
  end

  logic signed [Bits-1:0] earlier;
  logic signed [Bits+1:0] newest, oldest, pair, earlier_pair;

  assign newest = (Bits + 2)'(value_i);
  assign oldest = (Bits + 2)'(earlier);
  assign pair   = HighPass ? (newest <<< 1) - oldest : (newest <<< 1) + oldest;

  // Transposed, so that there is one adder between registers.
  tv_delay_line #(
      .Width(2 * Bits + 2),
      .Ticks(Spacing)
  ) u_taps (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i({value_i, pair}),
      .data_o({earlier, earlier_pair})
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) sum_o <= '0;
    else if (tick_i) sum_o <= HighPass ? earlier_pair - newest : earlier_pair + newest;
  end
endmodule
