// Compares the centre line with the line above or below it. Chroma inverts from line to line and luma does not, so a
// two-line comb is right when either the sum or the difference of the two bands vanishes.
module tc90a80_neighbour (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic signed [ 8:0] line_i,         // LSB
    input  logic signed [ 8:0] centre_i,
    input  logic signed [10:0] centre_band_i,  // codes, delay 3
    input  logic signed [13:0] centre_size_i,  // its envelope, delay 6
    output logic signed [11:0] difference_o,   // codes, delay 8: twice the two-line comb's chroma
    output logic signed [13:0] step_o,         // quarter codes, delay 6: the centre's luma less this line's
    output logic signed [14:0] cost_o,         // delay 7: how far to distrust that comb
    output logic               unrelated_o     // delay 7: this line shows something else altogether
);
  localparam int EdgeStep = 128;  // 8 LSB
  localparam int NoiseSize = 2;  // eighths of an envelope: 2 LSB
  localparam int BusySize = 64;  // 7 LSB
  localparam int BeatSamples = 12;  // how far to look back for fine luma on a colour
  localparam int PairDelay = tc90a80_pkg::BandDelay + 1;  // of sum_q and difference_q
  localparam int ChoiceDelay = tc90a80_pkg::CombDelay - 1;

  logic signed [9:0] apart_q;
  logic signed [10:0] band;
  logic signed [11:0] band_q, sum_q, difference_q, low_apart;
  logic signed [13:0] size, sum_size, difference_size, miss, step_size;
  logic signed [14:0] as_chroma, as_luma;
  logic one_is_empty, across_edge, mixed, was_mixed;

  tc90a80_three_tap #(
      .Bits    (9),
      .Spacing (2),
      .HighPass(1'b1)
  ) u_band (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(line_i),
      .sum_o(band)
  );

  tc90a80_three_tap #(
      .Bits   (10),
      .Spacing(2)
  ) u_notch (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(apart_q),
      .sum_o(low_apart)
  );

  tc90a80_three_tap #(
      .Bits   (12),
      .Spacing(1)
  ) u_step (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(low_apart),
      .sum_o(step_o)
  );

  tc90a80_envelope u_size (
      .clk_i,
      .rst_i,
      .tick_i,
      .band_i(band_q),
      .size_o(size)
  );

  tc90a80_envelope u_sum_size (
      .clk_i,
      .rst_i,
      .tick_i,
      .band_i(sum_q),
      .size_o(sum_size)
  );

  tc90a80_envelope u_difference_size (
      .clk_i,
      .rst_i,
      .tick_i,
      .band_i(difference_q),
      .size_o(difference_size)
  );

  tv_delay_line #(
      .Width(12),
      .Ticks(ChoiceDelay - PairDelay)
  ) u_difference (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(difference_q),
      .data_o(difference_o)
  );

  // Fine luma on a colour beats, and at each null one line's band is empty for a moment. That is no edge.
  tv_delay_line #(
      .Ticks(BeatSamples)
  ) u_mixed (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(mixed),
      .data_o(was_mixed)
  );

  assign mixed = miss > 14'(BusySize) && size > 14'(BusySize) && centre_size_i > 14'(BusySize);
  assign miss = sum_size < difference_size ? sum_size : difference_size;
  assign step_size = step_o < 0 ? ~step_o : step_o;
  // A luma edge speaks most against a match as fine luma, which two complementary colours also give.
  assign as_chroma = 15'(sum_size) + (15'(step_size) >>> 2);
  assign as_luma = 15'(difference_size) + 15'(step_size);
  assign one_is_empty = (size >>> 3) > centre_size_i + 14'(NoiseSize) || (centre_size_i >>> 3) > size + 14'(NoiseSize);
  assign across_edge = step_size > 14'(EdgeStep) && miss > (centre_size_i >>> 1);

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {apart_q, band_q, sum_q, difference_q, cost_o, unrelated_o} <= '0;
    end else if (tick_i) begin
      apart_q      <= 10'(centre_i) - 10'(line_i);
      band_q       <= 12'(band);
      sum_q        <= 12'(centre_band_i) + 12'(band);
      difference_q <= 12'(centre_band_i) - 12'(band);
      cost_o       <= as_chroma < as_luma ? as_chroma : as_luma;
      unrelated_o  <= (one_is_empty && !was_mixed) || across_edge;
    end
  end
endmodule
