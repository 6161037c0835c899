// Fourth-order Butterworth low-pass filter, one sample a clock, with nine registers from input to
// output. It saturates at the ends of its 13 bits, so leave room for overshoot. The tuning may change at any time,
// and takes effect a clock later.
module tv_low_pass (
    input  logic                                       clk_i,
    input  logic                                       rst_i,
    input  logic        [tv_low_pass_pkg::TuningBits-1:0] tuning_i,  // from tv_low_pass_pkg::tuning
    input  logic signed [                        12:0] video_i,
    output logic signed [                        12:0] video_o
);
  logic [tv_low_pass_pkg::SectionBits-1:0] first, second;
  logic signed [16:0] between, filtered;  // four guard bits
  logic signed [13:0] rounded;
  logic signed [12:0] limited;

  assign {second, first} = tuning_i;

  tv_biquad u_first (
      .clk_i,
      .rst_i,
      .section_i(first),
      .x_i({video_i, 4'd0}),
      .y_o(between)
  );

  tv_biquad u_second (
      .clk_i,
      .rst_i,
      .section_i(second),
      .x_i(between),
      .y_o(filtered)
  );

  assign rounded = 14'((18'(filtered) + 18'sd8) >>> 4);

  tv_saturate #(
      .InBits (14),
      .OutBits(13)
  ) u_limit (
      .value_i(rounded),
      .value_o(limited)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) video_o <= '0;
    else video_o <= limited;
  end
endmodule
