// An output amplifier of 0, -3 or +3 dB, two registers long. Its output rests at 1.3 V and cannot go below ground.
module tb1328_amplifier (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               on_i,
    input  logic        [ 1:0] gain_i,
    input  logic signed [14:0] video_i,
    output logic signed [12:0] video_o
);
  localparam logic signed [15:0] Ground = -16'sd2600, Top = 16'sd4095;

  logic signed [25:0] gain;  // 1024 is 0 dB
  logic signed [15:0] scaled_q;

  assign gain = !on_i ? 26'sd0 : gain_i == 2'd1 ? 26'sd725 : gain_i == 2'd2 ? 26'sd1446 : 26'sd1024;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      scaled_q <= '0;
      video_o  <= '0;
    end else begin
      scaled_q <= 16'((26'(video_i) * gain + 26'sd512) >>> 10);
      video_o  <= 13'(scaled_q < Ground ? Ground : scaled_q > Top ? Top : scaled_q);
    end
  end
endmodule
