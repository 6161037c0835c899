// A noise reducer: what differs from the reference, as far as the limiter, is taken for noise, and a part of it is
// subtracted. With the correlation check the limiter folds back to nothing at twice its level, which spares real edges.
// All signals are in codes. Delay tc90a80_pkg::ReducerDelay.
//
//   signal -+--------------------------------------------------------(-)-+- signal
//           +-(-)--[notch at fsc, if narrow]--[limiter]--[eighths]----^  |
//              ^- reference <------[line memory, in a recursive mode]----+
module tc90a80_reducer #(
    parameter logic Inverted = 1'b0  // the reference is in opposite phase
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 2:0] eighths_i,
    input  logic        [ 2:0] limit_i,      // 2n + 1 LSB
    input  logic               check_i,
    input  logic               narrow_i,     // leave alone what differs near fsc
    input  logic               halve_i,
    input  logic signed [10:0] signal_i,
    input  logic signed [10:0] reference_i,
    output logic signed [10:0] signal_o
);
  logic signed [8:0] limited, twice_limited, noise_q, correction;
  logic signed [10:0] signal, reduced;
  logic signed [11:0] difference_q, wide, chosen, difference, remainder;
  logic signed [13:0] narrow;

  assign chosen = narrow_i ? 12'(narrow >>> 2) : wide;
  assign difference = halve_i ? chosen >>> 1 : chosen;
  assign remainder = 12'(signal) - 12'(correction);

  tc90a80_three_tap #(
      .Bits   (12),
      .Spacing(2)
  ) u_narrow (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(difference_q),
      .sum_o(narrow)
  );

  tv_delay_line #(
      .Width(12),
      .Ticks(tc90a80_pkg::BandDelay)
  ) u_wide (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(difference_q),
      .data_o(wide)
  );

  tc90a80_limiter u_limit (
      .value_i(difference),
      .level_i({2'b00, limit_i, 1'b1}),
      .value_o(limited)
  );

  tc90a80_limiter u_fold (
      .value_i(difference),
      .level_i({1'b0, limit_i, 2'b10}),
      .value_o(twice_limited)
  );

  tc90a80_eighths u_gain (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(noise_q),
      .gain_i({1'b0, eighths_i}),
      .value_o(correction)
  );

  tv_delay_line #(
      .Width(11),
      .Ticks(tc90a80_pkg::ReducerDelay - 1)
  ) u_signal (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(signal_i),
      .data_o(signal)
  );

  tv_saturate #(
      .InBits (12),
      .OutBits(11)
  ) u_reduced (
      .value_i(remainder),
      .value_o(reduced)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {difference_q, noise_q, signal_o} <= '0;
    end else if (tick_i) begin
      difference_q <= Inverted ? 12'(signal_i) + 12'(reference_i) : 12'(signal_i) - 12'(reference_i);
      noise_q      <= check_i ? (limited <<< 1) - twice_limited : limited;
      signal_o     <= reduced;
    end
  end
endmodule
