// One row of the matrix: a weighted sum of the three channels, in three clocks. No row can leave the 14 bits.
module ta1383_matrix (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [41:0] weights_i,  // 4096 is unity
    input  logic signed [13:0] y_i,
    input  logic signed [13:0] b_i,
    input  logic signed [13:0] r_i,
    output logic signed [13:0] sum_o
);
  localparam logic signed [25:0] Rounding = 26'sd2048;

  logic signed [13:0] y_weight, b_weight, r_weight;
  logic signed [25:0] y_q, b_q, r_q, yb_q, r_late_q;

  assign {y_weight, b_weight, r_weight} = weights_i;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      y_q <= '0;
      b_q <= '0;
      r_q <= '0;
      yb_q <= '0;
      r_late_q <= '0;
      sum_o <= '0;
    end else begin
      y_q <= 26'(y_i) * 26'(y_weight);
      b_q <= 26'(b_i) * 26'(b_weight);
      r_q <= 26'(r_i) * 26'(r_weight);
      yb_q <= y_q + b_q;
      r_late_q <= r_q + Rounding;
      sum_o <= 14'((yb_q + r_late_q) >>> 12);
    end
  end
endmodule
