// The TA8845's vertical countdown and what it times. position_q is the count on the oscillator's half-line grid, which
// keeps interlace. Whatever must start before V sync is timed from the length of the field before.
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
  localparam logic [9:0] PulseEnd = 10'd16;
  localparam logic [9:0] BlankingLead = 10'd8;
  localparam logic [9:0] MaskEnd = 10'd12;  // TCO4
  localparam logic [9:0] BlankingEnd = 10'd37;  // TBPV
  localparam logic [9:0] CompressionLead = 10'd10;
  localparam logic [9:0] CompressionEnd = 10'd56;

  logic [9:0] count, longest_last, position_q, last_position_q;
  logic field_ending;

  assign longest_last = v_freq_i[1] ? (v_freq_i[0] ? 10'd624 : 10'd705) : (v_freq_i[0] ? NominalLast : 10'd593);
  assign field_ending = position_q + BlankingLead >= last_position_q;
  assign masked_o = field_ending || position_q < MaskEnd;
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
      last_position_q <= NominalLast;
      compressed_o    <= 1'b0;
      pulse_n_o       <= 1'b1;
    end else begin
      if (half_line_i) position_q <= count;
      if (half_line_i && count < position_q) last_position_q <= position_q;
      if (line_end_i) compressed_o <= count + CompressionLead >= last_position_q || count < CompressionEnd;
      pulse_n_o <= service_i || position_q < 10'(v_phase_i) || position_q >= PulseEnd;
    end
  end
endmodule
