// A gain in eighths. It rounds towards zero, so that a recursive filter around it has no dead band. Delay 1.
module tc90a80_eighths (
    input  logic              clk_i,
    input  logic              rst_i,
    input  logic              tick_i,
    input  logic signed [8:0] value_i,  // within +-128
    input  logic        [3:0] gain_i,   // up to 12
    output logic signed [8:0] value_o
);
  logic signed [11:0] gain, rounding;

  assign gain = {8'b0, gain_i};
  assign rounding = value_i < 0 ? 12'sd7 : 12'sd0;

  always_ff @(posedge clk_i) begin
    if (rst_i) value_o <= '0;
    else if (tick_i) value_o <= 9'((12'(value_i) * gain + rounding) >>> 3);
  end
endmodule
