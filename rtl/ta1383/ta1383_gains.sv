// Turns the registers into the factors of the matrix and the output stage, two clocks later. 4096 is unity.
module ta1383_gains (
    input  logic                clk_i,
    input  logic                rst_i,
    input  logic        [  2:0] input_sw_i,
    input  logic        [  1:0] matrix_sw_i,
    input  logic                mute_i,
    input  logic                gain_sw_i,
    input  logic        [  4:0] sub_cont_i,
    input  logic        [  4:0] sub_color_i,
    input  logic        [  3:0] sub_tint_i,
    input  logic        [  7:0] y_black_adj_i,
    input  logic        [  7:0] cb_black_adj_i,
    input  logic        [  7:0] cr_black_adj_i,
    output logic        [125:0] matrix_o,        // the rows of Y, Cb and Cr, from the top bit down
    output logic signed [ 14:0] contrast_o,
    output logic signed [ 14:0] color_cos_o,
    output logic signed [ 14:0] color_sin_o,
    output logic signed [ 13:0] y_offset_o,      // codes
    output logic signed [ 13:0] cb_offset_o,
    output logic signed [ 13:0] cr_offset_o
);
  localparam logic signed [13:0] MutedY = -14'sd286;  // -20 IRE
  localparam logic [1:0] Yuv = 2'd0, Rgb = 2'd1, YCbCr = 2'd2, YPbPr = 2'd3;  // the sources

  logic [1:0] source;
  logic [2:0] conversion_q;
  logic signed [14:0] contrast_q, color_q, tint_cos_q, tint_sin_q;
  logic signed [13:0] y_black_q, cb_black_q, cr_black_q, muted_y_q;

  // The weights of Y or G, of the blue input and of the red one.
  function automatic logic [41:0] row(input logic signed [13:0] y, input logic signed [13:0] b,
                                      input logic signed [13:0] r);
    row = {y, b, r};
  endfunction

  // BT.601 and BT.709. Y from pin 30 runs 2 % high, which two rows of the table need.
  function automatic logic [125:0] weights(input logic [2:0] conversion);
    case (conversion)
      3'd0:  // YUV to YCbCr
      weights = {row(4096, 0, 0), row(0, 4697, 0), row(0, 0, 3330)};
      3'd1:  // RGB to YCbCr
      weights = {row(2452, 476, 1249), row(-1357, 2048, -691), row(-1715, -333, 2048)};
      3'd2:  // YCbCr to YCbCr
      weights = {row(4178, 0, 0), row(0, 4096, 0), row(0, 0, 4096)};
      3'd3:  // YPbPr to YCbCr
      weights = {row(4178, 424, 819), row(0, 4054, -453), row(0, -297, 4028)};
      3'd4:  // YUV to YPbPr
      weights = {row(4096, -555, -708), row(0, 4785, 382), row(0, 353, 3415)};
      3'd5:  // RGB to YPbPr
      weights = {row(2988, 302, 888), row(-1579, 2048, -469), row(-1860, -188, 2048)};
      3'd6:  // YCbCr to YPbPr
      weights = {row(4178, -494, -889), row(0, 4172, 469), row(0, 307, 4200)};
      default:  // YPbPr to YPbPr
      weights = {row(4178, 0, 0), row(0, 4096, 0), row(0, 0, 4096)};
    endcase
  endfunction

  // These three go through the codes in a loop, which makes each a small table and leaves no multiplier.
  // -3 dB at code 0 and +3 dB at code 31.
  function automatic logic signed [14:0] sub_gain(input logic [4:0] code);
    sub_gain = '0;
    for (int step = -16; step < 16; step++)
      if (code == 5'(step + 16)) sub_gain = 15'(4096 + step * (step < 0 ? 75 : 113));
  endfunction

  // 7 degrees either way.
  function automatic logic signed [14:0] tint_sin(input logic [3:0] code);
    tint_sin = '0;
    for (int step = -8; step < 8; step++) if (code == 4'(step + 8)) tint_sin = 15'(step * (step < 0 ? 62 : 71));
  endfunction

  function automatic logic signed [14:0] tint_cos(input logic [3:0] code);
    tint_cos = '0;
    for (int step = -8; step < 8; step++) if (code == 4'(step + 8)) tint_cos = 15'(4096 - 9 * step * step / 16);
  endfunction

  // 140 mV either way, which is 141 / 64 codes a step; code 0 is off.
  function automatic logic signed [13:0] black_offset(input logic [7:0] code);
    logic signed [15:0] step, sixty_fourths;
    step = {{9{!code[7]}}, code[6:0]};
    sixty_fourths = (step <<< 7) + (step <<< 3) + (step <<< 2) + step + 16'sd32;
    black_offset = code == 0 ? '0 : 14'(sixty_fourths >>> 6);
  endfunction

  assign source = input_sw_i <= ta1383_pkg::Ntsc2Pin4 ? Yuv
      : input_sw_i == ta1383_pkg::RgbPin30 || input_sw_i == ta1383_pkg::RgbHdVd ? Rgb
      : matrix_sw_i[0] ? YPbPr : YCbCr;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {conversion_q, contrast_q, color_q, tint_cos_q, tint_sin_q} <= '0;
      {y_black_q, cb_black_q, cr_black_q, muted_y_q} <= '0;
    end else begin
      conversion_q <= {matrix_sw_i[1], source};
      contrast_q <= mute_i ? '0 : sub_gain(sub_cont_i) <<< !gain_sw_i;
      color_q <= mute_i ? '0 : sub_gain(sub_color_i) <<< !gain_sw_i;
      tint_cos_q <= tint_cos(sub_tint_i);
      tint_sin_q <= tint_sin(sub_tint_i);
      y_black_q <= black_offset(y_black_adj_i);
      cb_black_q <= black_offset(cb_black_adj_i);
      cr_black_q <= black_offset(cr_black_adj_i);
      muted_y_q <= mute_i ? MutedY <<< !gain_sw_i : '0;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {matrix_o, contrast_o, color_cos_o, color_sin_o} <= '0;
      {y_offset_o, cb_offset_o, cr_offset_o} <= '0;
    end else begin
      matrix_o <= weights(conversion_q);
      contrast_o <= contrast_q;
      color_cos_o <= 15'((27'(color_q) * 27'(tint_cos_q)) >>> 12);
      color_sin_o <= 15'((27'(color_q) * 27'(tint_sin_q)) >>> 12);
      y_offset_o <= y_black_q + muted_y_q;
      cb_offset_o <= cb_black_q;
      cr_offset_o <= cr_black_q;
    end
  end
endmodule
