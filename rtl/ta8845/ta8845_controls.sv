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
  localparam logic signed [15:0] UniColorPreset = 16'sd508;  // at the pin; that of brightness is 0
  localparam logic signed [15:0] RgbContrastPreset = 16'sd256;

  logic signed [15:0] brightness_dac, brightness, uni_color, rgb_contrast, uni_law, rgb_law;
  logic signed [12:0] brightness_pin;
  logic signed [10:0] uni_color_pin, rgb_contrast_pin;

  assign brightness_dac = (($signed(16'(brightness_i)) - 16'sd128) * 16'sd75) >>> 3;  // 9.4 mV a code (GBR)

  // A circuit on a DAC's pin moves it as far from the DAC's voltage as the force is from the preset's, so that the
  // control goes on working under ABL and ACL.
  assign brightness = brightness_dac + (brightness_forced_i ? 16'(brightness_force_i) : 16'sd0);
  assign uni_color = $signed({7'b0, uni_color_i, 2'b0})
      + (uni_color_forced_i ? 16'(uni_color_force_i) - UniColorPreset : 16'sd0);
  assign rgb_contrast = $signed({7'b0, rgb_contrast_i, 2'b0})
      + (rgb_contrast_forced_i ? 16'(rgb_contrast_force_i) - RgbContrastPreset : 16'sd0);

  tv_saturate #(.InBits(16), .OutBits(13)) u_brightness (.value_i(brightness), .value_o(brightness_pin));
  tv_saturate #(.InBits(16), .OutBits(11)) u_uni_color (.value_i(uni_color), .value_o(uni_color_pin));
  tv_saturate #(.InBits(16), .OutBits(11)) u_rgb_contrast (.value_i(rgb_contrast), .value_o(rgb_contrast_pin));

  // (code + 22) / 149, from the pin's four codes a step: 0 to 595.
  assign uni_law = tv_sample_pkg::limit(16'(uni_color_o), -16'sd88, 16'sd507) + 16'sd88;
  assign rgb_law = tv_sample_pkg::limit(16'(rgb_contrast_o), -16'sd88, 16'sd507) + 16'sd88;

  always_ff @(posedge clk_i) begin
    test_o <= rst_i ? '0 : test_dacs_i[8*test_sel_i+:8] - 8'd128;
    if (rst_i) begin
      {brightness_o, uni_color_o, rgb_contrast_o, uni_gain_o, analog_gain_o} <= '0;
    end else if (line_end_i) begin
      brightness_o   <= brightness_pin;
      uni_color_o    <= uni_color_pin;
      rgb_contrast_o <= rgb_contrast_pin;
      uni_gain_o     <= uni_law * 16'sd55;
      analog_gain_o  <= rgb_law * 16'sd35;  // up to 5.1 V/V (GTX)
    end
  end
endmodule
