// One output: its own channel and the one that tint mixes in, each times a gain, plus the black offset. Three clocks.
module ta1383_output #(
    parameter bit SubtractsOther = 1'b0
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic signed [13:0] video_i,
    input  logic signed [14:0] gain_i,        // 4096 is unity
    input  logic signed [13:0] other_i,
    input  logic signed [14:0] other_gain_i,
    input  logic signed [13:0] offset_i,
    input  logic               blank_i,       // acts on the last clock, and leaves the offset alone on the pin
    output logic signed [13:0] video_o
);
  logic signed [28:0] own_q, other_q, rounded_offset;
  logic signed [16:0] sum_q;
  logic signed [13:0] offset_q, black_q, limited;

  assign rounded_offset = 29'($signed({offset_q, 12'h800}));

  tv_saturate #(.InBits(17), .OutBits(14)) u_rails (.value_i(sum_q), .value_o(limited));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {own_q, other_q, offset_q, sum_q, black_q, video_o} <= '0;
    end else begin
      own_q <= 29'(video_i) * 29'(gain_i);
      other_q <= 29'(other_i) * 29'(other_gain_i);
      offset_q <= offset_i;

      sum_q <= 17'(((SubtractsOther ? own_q - other_q : own_q + other_q) + rounded_offset) >>> 12);
      black_q <= offset_q;

      video_o <= blank_i ? black_q : limited;
    end
  end
endmodule
