// One video switch: the pins that a code of YCBCR_OUT or MON_OUT picks. A muted channel is 0, the bias level.
module tb1328_selector (
    input  logic        [ 3:0] code_i,
    input  logic        [ 3:1] cbcr_pin_i,
    input  logic        [ 3:1] clamp_i,
    input  logic signed [13:0] sy1_i,
    input  logic signed [13:0] sy2_i,
    input  logic signed [13:0] cvbs3_i,
    input  logic signed [13:0] y1_i,
    input  logic signed [13:0] y2_i,
    input  logic signed [13:0] y3_i,
    input  logic signed [13:0] sc1_i,
    input  logic signed [13:0] sc2_i,
    input  logic signed [13:0] cb1_i,
    input  logic signed [13:0] cb2_i,
    input  logic signed [13:0] cb3_i,
    input  logic signed [13:0] cr1_i,
    input  logic signed [13:0] cr2_i,
    input  logic signed [13:0] cr3_i,
    output logic signed [13:0] y_o,
    output logic signed [13:0] cb_o,
    output logic signed [13:0] cr_o,
    output logic               y_on_o,
    output logic               cb_on_o,
    output logic               cr_on_o,
    output logic               tip_o     // the pin on y_o is clamped, not biased
);
  logic signed [13:0] cb, cr;
  logic y_c1, y_c2, y_c3, tip1, tip2, tip3;

  assign {y_c3, y_c2, y_c1} = cbcr_pin_i;
  assign {tip3, tip2, tip1} = ~clamp_i | {y_c3, 1'b0, y_c1};

  always_comb begin
    y_o = '0;
    cb = '0;
    cr = '0;
    y_on_o = 1'b1;
    cb_on_o = 1'b1;
    cr_on_o = 1'b0;
    tip_o = 1'b1;
    case (code_i)
      4'd1: {y_o, cb} = {sy1_i, sc1_i};
      4'd2: {y_o, cb} = {sy2_i, sc2_i};
      4'd6: {y_o, cb, cb_on_o} = {cvbs3_i, cr2_i, y_c2};
      4'd7: {y_o, cb, cr, cr_on_o, tip_o} = {y1_i, cb1_i, cr1_i, !y_c1, tip1};
      4'd8: {y_o, cb, cr, cr_on_o, tip_o} = {y2_i, cb2_i, cr2_i, !y_c2, tip2};
      4'd9: {y_o, cb, cr, cr_on_o, tip_o} = {y3_i, cb3_i, cr3_i, !y_c3, tip3};
      4'd11: {y_o, cb_on_o, tip_o} = {cr1_i, 1'b0, y_c1};
      4'd12: {y_o, cb_on_o, tip_o} = {cr3_i, 1'b0, y_c3};
      default: {y_on_o, cb_on_o, tip_o} = '0;
    endcase
  end

  assign cb_o = cb_on_o ? cb : '0;
  assign cr_o = cr_on_o ? cr : '0;
endmodule
