// One axis: a product detector, a low-pass of an 8-tap and a 4-tap mean (zeros at fsc and, twice, at 2 fsc), and the
// ACC amplifier. At baseband_o a carrier in phase with the axis gives its own amplitude.
module tv_chroma_demodulator #(
    parameter int ClocksPerTick = 1
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 9:0] phase_i,
    input  logic signed [15:0] chroma_i,    // one tick later than phase_i
    input  logic        [15:0] gain_i,      // 4096 is unity; may take one spare clock
    output logic signed [15:0] baseband_o,  // ahead of the amplifier
    output logic signed [15:0] color_o
);
  logic signed [11:0] carrier;
  logic signed [18:0] mixed_q;
  logic signed [19:0] sum2;
  logic signed [20:0] sum4;
  logic signed [21:0] sum8;
  logic signed [22:0] sum16;
  logic signed [23:0] sum32;
  logic signed [17:0] mean;
  logic signed [31:0] times_gain, product;
  logic signed [19:0] amplified_q;
  logic signed [15:0] mean_limited, amplified_limited;
  logic started_q;  // the ROM's register has no reset

  tv_sine_rom #(ClocksPerTick) u_carrier (.clk_i, .tick_i, .phase_i, .sine_o(carrier));

  tv_pair_sum #(.Bits(19), .Lag(1)) u_sum2 (.clk_i, .rst_i, .tick_i, .value_i(mixed_q), .sum_o(sum2));
  tv_pair_sum #(.Bits(20), .Lag(2)) u_sum4 (.clk_i, .rst_i, .tick_i, .value_i(sum2), .sum_o(sum4));
  tv_pair_sum #(.Bits(21), .Lag(4)) u_sum8 (.clk_i, .rst_i, .tick_i, .value_i(sum4), .sum_o(sum8));
  tv_pair_sum #(.Bits(22), .Lag(1)) u_sum16 (.clk_i, .rst_i, .tick_i, .value_i(sum8), .sum_o(sum16));
  tv_pair_sum #(.Bits(23), .Lag(2)) u_sum32 (.clk_i, .rst_i, .tick_i, .value_i(sum16), .sum_o(sum32));

  assign mean = 18'((25'(sum32) + 25'sd64) >>> 7);
  assign times_gain = 32'(baseband_o) * $signed(32'(gain_i));

  tv_spare_clock #(ClocksPerTick, 32) u_product (.clk_i, .value_i(times_gain), .value_o(product));
  tv_saturate #(.InBits(18), .OutBits(16)) u_mean_rails (.value_i(mean), .value_o(mean_limited));
  tv_saturate #(.InBits(20), .OutBits(16)) u_output_rails (.value_i(amplified_q), .value_o(amplified_limited));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      started_q   <= 1'b0;
      mixed_q     <= '0;
      baseband_o  <= '0;
      amplified_q <= '0;
      color_o     <= '0;
    end else if (tick_i) begin
      started_q <= 1'b1;
      if (started_q) mixed_q <= 19'((27'(chroma_i) * 27'(carrier)) >>> 8);
      baseband_o  <= mean_limited;
      amplified_q <= 20'((product + 32'sd2048) >>> 12);
      color_o     <= amplified_limited;
    end
  end
endmodule
