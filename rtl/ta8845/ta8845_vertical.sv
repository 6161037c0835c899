// The TA8845's vertical countdown and what it times. position_q is the count on the oscillator's half-line grid, which
// keeps interlace. Whatever must start before V sync is timed from the length that the field is expected to have: the
// middle one of the last expectation and the last two fields, so that one odd field leaves no trace.
//
//   V sync, half lines -[countdown]-[position]-+-[expected length]- blanking, the first loop's mask
//                                              '- V pulse
module ta8845_vertical (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic [1:0] v_freq_i,
    input  logic [2:0] v_phase_i,
    input  logic       service_i,
    input  logic       vsync_i,
    input  logic       half_line_i,
    input  logic       line_end_i,
    output logic       masked_o,      // the first loop stops
    output logic       blank_o,
    output logic       compressed_o,  // the wider blanking of a 16:9 picture
    output logic       pulse_n_o
);
  // In half lines. A lead counts back from the last position of a field.
  localparam logic [9:0] NominalLast = 10'd524;
  localparam logic [9:0] PulsePreset = 10'd3;  // the preset of V_PHASE
  localparam logic [9:0] PulseEnd = 10'd16;
  localparam logic [9:0] BlankingLead = 10'd8;
  localparam logic [9:0] MaskEnd = 10'd12;  // of the first loop's mask (TCO4)
  localparam logic [9:0] BlankingEnd = 10'd37;  // 23 lines in all (TBPV)
  localparam logic [9:0] CompressionLead = 10'd10;
  localparam logic [9:0] CompressionEnd = 10'd56;

  logic [9:0] count, longest_last, position_q, pulse_start_q;
  logic [9:0] last_position_q, expected_last_q;  // of the field before, and of this one
  logic [9:0] shorter, longer;
  logic field_ending;

  assign longest_last = v_freq_i[1] ? (v_freq_i[0] ? 10'd624 : 10'd705) : (v_freq_i[0] ? NominalLast : 10'd593);
  assign shorter = position_q < last_position_q ? position_q : last_position_q;
  assign longer = position_q < last_position_q ? last_position_q : position_q;
  assign field_ending = position_q + BlankingLead >= expected_last_q;
  // The first loop stops around V sync, but not for the rest of a field whose V sync is missing.
  assign masked_o = (field_ending && position_q <= expected_last_q + MaskEnd) || position_q < MaskEnd;
  assign blank_o = field_ending || position_q < BlankingEnd;

  tv_v_countdown #(
      .CountBits(10)
  ) u_countdown (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .half_line_i,
      .vsync_i,
      .follow_i(!v_freq_i[0]),
      .earliest_i(10'd449),
      .last_i(longest_last),
      .count_o(count)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      position_q      <= '0;
      pulse_start_q   <= PulsePreset;
      last_position_q <= NominalLast;
      expected_last_q <= NominalLast;
      compressed_o    <= 1'b0;
      pulse_n_o       <= 1'b1;
    end else begin
      if (half_line_i) position_q <= count;
      // Only between pulses, so that a write never cuts one.
      if (half_line_i && position_q >= PulseEnd) pulse_start_q <= service_i ? PulseEnd : 10'(v_phase_i);
      if (half_line_i && count < position_q) begin
        last_position_q <= position_q;
        if (expected_last_q < shorter) expected_last_q <= shorter;
        if (expected_last_q > longer) expected_last_q <= longer;
      end
      if (line_end_i) compressed_o <= count + CompressionLead >= expected_last_q || count < CompressionEnd;
      pulse_n_o <= position_q < pulse_start_q || position_q >= PulseEnd;
    end
  end
endmodule
