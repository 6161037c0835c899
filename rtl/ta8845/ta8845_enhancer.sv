// Colour gamma bends positive R-Y, and Y's detail joins it after the knee, in proportion to positive I. Hi-bright lifts
// Y by a share of the largest colour difference.
module ta8845_enhancer (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               color_gamma_i,
    input  logic        [ 1:0] cde_i,
    input  logic        [ 1:0] hi_bright_i,
    input  logic signed [15:0] detail_i,       // clock 24
    input  logic signed [15:0] i_i,            // clock 25
    input  logic signed [15:0] red_i,          // clock 27
    input  logic signed [15:0] green_i,
    input  logic signed [15:0] blue_i,
    input  logic signed [15:0] y_i,            // clock 29
    output logic signed [15:0] y_o,            // clock 30
    output logic signed [15:0] red_o,
    output logic signed [15:0] green_o,
    output logic signed [15:0] blue_o
);
  localparam logic signed [15:0] GammaKnee = 16'sd1110;  // mV (Vgamma)
  localparam logic signed [15:0] GammaLoss = 16'sd10813;  // leaves a slope of 0.67 (dgamma)
  localparam logic signed [15:0] FullyRed = 16'sd1800;  // the I from which colour detail has its whole gain

  logic signed [15:0] full_gain, share, i27, detail29;
  logic signed [15:0] red28_q, blue28_q, excess_q, redness_q, of_two_q, bent_q, gain_q, of_three_q;

  assign share = 16'sd1311 * $signed(16'(hi_bright_i));  // 0.04 a code

  always_comb begin
    case (cde_i)  // 4, 14, 20 and 23 dB (GCD)
      2'd0: full_gain = 16'sd2120;
      2'd1: full_gain = 16'sd6620;
      2'd2: full_gain = 16'sd13235;
      default: full_gain = 16'sd18690;
    endcase
  end

  tv_delay_line #(.Width(16), .Ticks(2)) u_i27 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(i_i), .data_o(i27));
  tv_delay_line #(.Width(16), .Ticks(5)) u_detail29 (
      .clk_i, .rst_i, .tick_i(1'b1), .data_i(detail_i), .data_o(detail29));
  tv_delay_line #(.Width(16), .Ticks(3)) u_green30 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(green_i), .data_o(green_o));
  tv_delay_line #(.Width(16), .Ticks(2)) u_blue30 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(blue28_q), .data_o(blue_o));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {red28_q, blue28_q, excess_q, redness_q, of_two_q, bent_q, gain_q, of_three_q, red_o, y_o} <= '0;
    end else begin
      red28_q    <= red_i;
      blue28_q   <= blue_i;
      excess_q   <= tv_sample_pkg::larger(red_i - GammaKnee, 16'sd0);  // clock 28
      redness_q  <= tv_sample_pkg::limit(i27, 16'sd0, FullyRed);
      of_two_q   <= tv_sample_pkg::larger(red_i, green_i);
      bent_q     <= red28_q - tv_sample_pkg::scale(excess_q, color_gamma_i ? GammaLoss : 16'sd0);  // clock 29
      gain_q     <= tv_sample_pkg::scale(redness_q <<< 4, full_gain);
      of_three_q <= tv_sample_pkg::larger(of_two_q, blue28_q);
      red_o      <= bent_q + tv_sample_pkg::scale(detail29 <<< 3, gain_q);
      y_o        <= y_i + tv_sample_pkg::scale(of_three_q, share);
    end
  end
endmodule
