// The monitor output behind its switch: clamp and Y/C mix, as many registers long as the main channels. Its code is twice
// as large as the inputs', which is the 6 dB. The sync tip sits at the resting level of 1.2 V.
module tb1328_monitor (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               yc_mix_i,
    input  logic               on_i,
    input  logic               tip_i,
    input  logic signed [13:0] y_i,
    input  logic signed [13:0] c_i,
    output logic signed [12:0] monitor_o
);
  localparam logic signed [13:0] TipOfBiasedPin = -14'sd1200;  // 2.3 V against 2.9 V
  localparam logic signed [15:0] Ground = -16'sd1200, Top = 16'sd3000;  // 1.5 V at the input

  logic signed [13:0] unused_mean, tip, offset_q, y_q, c_q, c_late_q;
  logic signed [14:0] clamped_q;
  logic signed [15:0] mixed_q;
  logic signed [12:0] limited;
  logic unused_moved;

  assign limited = 13'(mixed_q < Ground ? Ground : mixed_q > Top ? Top : mixed_q);

  tv_sync_clamp #(
      .Bits(14),
      .Samples(4),
      .Near(128),
      .HoldTicks(2),
      .Patience(1),
      .ShareBits(2)
  ) u_clamp (
      .clk_i,
      .rst_i,
      .sample_i(1'b1),
      .slow_i(1'b0),
      .pulsed_i(1'b1),
      .video_i(y_i),
      .mean_o(unused_mean),
      .tip_o(tip),
      .moved_o(unused_moved)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {offset_q, y_q, c_q, c_late_q} <= '0;
      {clamped_q, mixed_q} <= '0;
    end else begin
      offset_q  <= tip_i ? tip : on_i ? TipOfBiasedPin : '0;
      y_q       <= y_i;
      c_q       <= yc_mix_i ? c_i : '0;
      clamped_q <= 15'(y_q) - 15'(offset_q);
      c_late_q  <= c_q;
      mixed_q   <= 16'(clamped_q) + 16'(c_late_q);
    end
  end

  tv_delay_line #(
      .Width(13),
      .Ticks(14)
  ) u_latency (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .data_i(limited),
      .data_o(monitor_o)
  );
endmodule
