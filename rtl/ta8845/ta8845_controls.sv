// The TA8845's control DACs: the three with a pin of their own, and the test output.
module ta8845_controls (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic        [ 7:0] brightness_i,
    input  logic        [ 6:0] uni_color_i,
    input  logic        [ 6:0] rgb_contrast_i,
    input  logic        [63:0] test_dacs_i,            // eight bits each, by TEST_SEL
    input  logic        [ 2:0] test_sel_i,
    input  logic               brightness_forced_i,
    input  logic signed [12:0] brightness_force_i,
    input  logic               uni_color_forced_i,
    input  logic signed [10:0] uni_color_force_i,
    input  logic               rgb_contrast_forced_i,
    input  logic signed [10:0] rgb_contrast_force_i,
    output logic signed [12:0] brightness_o,
    output logic signed [10:0] uni_color_o,
    output logic signed [10:0] rgb_contrast_o,
    output logic signed [ 7:0] test_o,
    output logic signed [15:0] uni_gain_o,             // 32768 would be unity
    output logic signed [15:0] analog_gain_o           // 8192 gives 2 V/V
);
  logic signed [15:0] brightness, uni_law, rgb_law;

  assign brightness = $signed(16'(brightness_i)) - 16'sd128;

  // (code + 22) / 149, from the pin's four codes a step: 0 to 595.
  assign uni_law = tv_sample_pkg::limit(16'(uni_color_o), -16'sd88, 16'sd507) + 16'sd88;
  assign rgb_law = tv_sample_pkg::limit(16'(rgb_contrast_o), -16'sd88, 16'sd507) + 16'sd88;

  always_ff @(posedge clk_i) begin
    test_o <= rst_i ? '0 : test_dacs_i[8*test_sel_i+:8] - 8'd128;
    if (rst_i) begin
      {brightness_o, uni_color_o, rgb_contrast_o, uni_gain_o, analog_gain_o} <= '0;
    end else if (line_end_i) begin
      brightness_o   <= brightness_forced_i ? brightness_force_i : 13'((brightness * 16'sd75) >>> 3);  // GBR
      uni_color_o    <= uni_color_forced_i ? uni_color_force_i : {2'b0, uni_color_i, 2'b0};
      rgb_contrast_o <= rgb_contrast_forced_i ? rgb_contrast_force_i : {2'b0, rgb_contrast_i, 2'b0};
      uni_gain_o     <= uni_law * 16'sd55;
      analog_gain_o  <= rgb_law * 16'sd35;  // GTX
    end
  end
endmodule
