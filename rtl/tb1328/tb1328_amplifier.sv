// An output amplifier of 0, -3 or +3 dB, three registers long. Its output rests at 1.3 V and cannot go below ground.
module tb1328_amplifier (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               on_i,
    input  logic        [ 1:0] gain_i,
    input  logic signed [14:0] video_i,
    output logic signed [12:0] video_o
);
  localparam logic signed [15:0] Ground = -16'sd2600, Top = 16'sd4095;

  logic signed [11:0] gain_q;  // 1024 is 0 dB
  logic signed [25:0] product_q;
  logic signed [15:0] scaled_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {gain_q, product_q, scaled_q, video_o} <= '0;
    end else begin
      gain_q    <= !on_i ? 12'sd0 : gain_i == 2'd1 ? 12'sd725 : gain_i == 2'd2 ? 12'sd1446 : 12'sd1024;
      product_q <= 26'(video_i) * 26'(gain_q);
      scaled_q  <= 16'((product_q + 26'sd512) >>> 10);
      video_o   <= 13'(scaled_q < Ground ? Ground : scaled_q > Top ? Top : scaled_q);
    end
  end
endmodule
