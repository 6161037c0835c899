// One stereo output. Code 0 and the codes above 8 mute.
module tb1328_audio (
    input  logic                clk_i,
    input  logic                rst_i,
    input  logic        [  3:0] code_i,
    input  logic        [127:0] left_i,   // input n is bits [16 (n - 1) +: 16]
    input  logic        [127:0] right_i,
    output logic signed [ 15:0] left_o,
    output logic signed [ 15:0] right_o
);
  logic [2:0] index;
  logic muted;

  assign {muted, index} = code_i - 4'd1;

  always_ff @(posedge clk_i) begin
    left_o  <= rst_i || muted ? '0 : left_i[16*index+:16];
    right_o <= rst_i || muted ? '0 : right_i[16*index+:16];
  end
endmodule
