// One channel from the switch to the end of the pre-filter: 10 registers in bypass, and one more through the filter.
module tb1328_prefilter (
    input  logic                                       clk_i,
    input  logic                                       rst_i,
    input  logic                                       bypass_i,
    input  logic        [tv_low_pass_pkg::TuningBits-1:0] tuning_i,
    input  logic signed [                        14:0] offset_i,  // the input level that counts as the bias
    input  logic signed [                        13:0] video_i,
    output logic signed [                        12:0] video_o
);
  logic signed [13:0] selected_q;
  logic signed [15:0] shifted;
  logic signed [11:0] limited, limited_q, bypassed;  // the input stage clips 1.02 V either side of the bias
  logic signed [12:0] widened, filtered;

  assign shifted = 16'(selected_q) - 16'(offset_i);
  assign widened = 13'(limited_q);
  assign video_o = bypass_i ? 13'(bypassed) : filtered;

  tv_saturate #(
      .InBits(16),
      .OutBits(12)
  ) u_limit (
      .value_i(shifted),
      .value_o(limited)
  );

  always_ff @(posedge clk_i) begin
    selected_q <= rst_i ? '0 : video_i;
    limited_q  <= rst_i ? '0 : limited;
  end

  tv_low_pass u_filter (
      .clk_i,
      .rst_i  (rst_i || bypass_i),
      .tuning_i,
      .video_i(widened),
      .video_o(filtered)
  );

  tv_delay_line #(
      .Width(12),
      .Ticks(8)
  ) u_bypass (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .data_i(limited_q),
      .data_o(bypassed)
  );
endmodule
