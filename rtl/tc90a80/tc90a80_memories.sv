// The two line memories, and the switches that lend them to the comb, the noise reducers or the skew corrector.
//
//             first memory           second memory
//   YCS       one line               one more line
//   YCS skew  0.2 to 1 line          one more line, for the vertical enhancer
//   NR        YNR's line             CNR's line
//   NR skew   0.2 to 1 line of luma  the same of chroma
module tc90a80_memories (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               nr_i,
    input  logic               skew_i,
    input  logic               ycomb_i,           // YNR remembers its input, not its output
    input  logic        [ 2:0] slot_i,            // how late the line came, in 0.2 H
    input  logic signed [ 8:0] luma_i,            // LSB, from the converters
    input  logic signed [ 8:0] chroma_i,
    input  logic signed [10:0] ynr_in_i,          // codes
    input  logic signed [10:0] ynr_out_i,
    input  logic signed [10:0] cnr_out_i,
    output logic signed [10:0] ynr_last_line_o,   // in step with the reducers' inputs
    output logic signed [10:0] cnr_last_line_o,
    output logic signed [ 8:0] luma_o,            // LSB: the line that is to be shown
    output logic signed [ 8:0] centre_o,          // the same, or its chroma input
    output logic signed [ 8:0] above_o,
    output logic signed [ 8:0] below_o
);
  localparam int Line = tc90a80_pkg::LineSamples - 1;
  localparam int Recursion = Line - tc90a80_pkg::ReducerDelay;
  // Short by what the video path takes longer than hdpvout, so that HD falls on the sync of the corrected video.
  localparam int LongestSkew = Line - (tc90a80_pkg::LatencyClocks - tc90a80_pkg::SyncDelayClocks + 1) / 2;
  localparam int Step = tc90a80_pkg::SkewSamples;

  logic reducing;
  logic [9:0] skewed, first_distance, second_distance;
  logic signed [10:0] first_in, second_in, first, second;

  always_comb begin
    case (slot_i)
      3'd0: skewed = 10'(LongestSkew);
      3'd1: skewed = 10'(LongestSkew - Step);
      3'd2: skewed = 10'(LongestSkew - 2 * Step);
      3'd3: skewed = 10'(LongestSkew - 3 * Step);
      default: skewed = 10'(LongestSkew - 4 * Step);
    endcase
  end

  assign reducing = nr_i && !skew_i;
  assign first_in = !reducing ? {luma_i, 2'b00} : ycomb_i ? ynr_in_i : ynr_out_i;
  assign second_in = !nr_i ? first : skew_i ? {chroma_i, 2'b00} : cnr_out_i;
  assign first_distance = skew_i ? skewed : nr_i && !ycomb_i ? 10'(Recursion) : 10'(Line);
  assign second_distance = !nr_i ? 10'(Line) : skew_i ? skewed : 10'(Recursion);
  assign ynr_last_line_o = first;
  assign cnr_last_line_o = second;

  tc90a80_line_memory u_first (
      .clk_i,
      .rst_i,
      .tick_i,
      .distance_i(first_distance),
      .word_i(first_in),
      .word_o(first)
  );

  tc90a80_line_memory u_second (
      .clk_i,
      .rst_i,
      .tick_i,
      .distance_i(second_distance),
      .word_i(second_in),
      .word_o(second)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {luma_o, centre_o, above_o, below_o} <= '0;
    end else if (tick_i) begin
      luma_o   <= reducing ? luma_i : first[10:2];
      centre_o <= !nr_i ? first[10:2] : skew_i ? second[10:2] : chroma_i;
      above_o  <= second[10:2];
      below_o  <= skew_i ? second[10:2] : luma_i;
    end
  end
endmodule
