// The adaptive comb. For each sample it takes chroma from both neighbouring lines, from the one that matches clearly
// better, or, when neither has anything to do with the centre line, from the band-pass alone.
module tc90a80_comb (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               band_pass_i,   // never comb
    input  logic               mute_i,
    input  logic signed [ 8:0] above_i,       // LSB
    input  logic signed [ 8:0] centre_i,
    input  logic signed [ 8:0] below_i,
    output logic signed [13:0] above_step_o,  // quarter codes, delay 6: the centre's luma less that line's
    output logic signed [13:0] below_step_o,
    output logic signed [10:0] chroma_o       // codes, delay 9
);
  localparam int NoiseCost = 16;  // 2 LSB

  logic signed [10:0] band, late_band;
  logic signed [11:0] band_q, above_difference, below_difference;
  logic signed [13:0] size;
  logic signed [14:0] above_cost, below_cost;
  logic above_unrelated, below_unrelated, alone, above_wins, below_wins, use_above_q, use_below_q;

  tc90a80_three_tap #(
      .Bits    (9),
      .Spacing (2),
      .HighPass(1'b1)
  ) u_band (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(centre_i),
      .sum_o(band)
  );

  tc90a80_envelope u_size (
      .clk_i,
      .rst_i,
      .tick_i,
      .band_i(band_q),
      .size_o(size)
  );

  tv_delay_line #(
      .Width(11),
      .Ticks(tc90a80_pkg::CombDelay - 1 - tc90a80_pkg::BandDelay)
  ) u_late_band (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(band),
      .data_o(late_band)
  );

  tc90a80_neighbour u_above (
      .clk_i,
      .rst_i,
      .tick_i,
      .line_i(above_i),
      .centre_i,
      .centre_band_i(band),
      .centre_size_i(size),
      .difference_o(above_difference),
      .step_o(above_step_o),
      .cost_o(above_cost),
      .unrelated_o(above_unrelated)
  );

  tc90a80_neighbour u_below (
      .clk_i,
      .rst_i,
      .tick_i,
      .line_i(below_i),
      .centre_i,
      .centre_band_i(band),
      .centre_size_i(size),
      .difference_o(below_difference),
      .step_o(below_step_o),
      .cost_o(below_cost),
      .unrelated_o(below_unrelated)
  );

  assign alone = band_pass_i || (above_unrelated && below_unrelated);
  assign above_wins = above_cost + 15'(NoiseCost) < (below_cost >>> 1);
  assign below_wins = below_cost + 15'(NoiseCost) < (above_cost >>> 1);

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {band_q, use_above_q, use_below_q, chroma_o} <= '0;
    end else if (tick_i) begin
      band_q      <= 12'(band);
      use_above_q <= !alone && (above_wins || !(below_wins || above_unrelated));
      use_below_q <= !alone && (below_wins || !(above_wins || below_unrelated));
      if (mute_i) chroma_o <= '0;
      else if (use_above_q && use_below_q) chroma_o <= 11'((13'(above_difference) + 13'(below_difference)) >>> 2);
      else if (use_above_q) chroma_o <= above_difference[11:1];
      else if (use_below_q) chroma_o <= below_difference[11:1];
      else chroma_o <= late_band;
    end
  end
endmodule
