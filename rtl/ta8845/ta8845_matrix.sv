// I and Q to three colour differences. An axis at p degrees with amplitude a takes 8 a cos(123 - p) of I and
// 8 a cos(33 - p) of Q; the weights count 4096ths.
module ta8845_matrix (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic        [ 1:0] ry_phase_i,
    input  logic               ry_amp_i,
    input  logic               gy_phase_i,
    input  logic               gy_amp_i,
    input  logic signed [15:0] i_i,         // clock 25
    input  logic signed [15:0] q_i,
    output logic signed [15:0] red_o,       // clock 27
    output logic signed [15:0] green_o,
    output logic signed [15:0] blue_o
);
  localparam logic signed [15:0] BlueFromI = -16'sd17847;
  localparam logic signed [15:0] BlueFromQ = 16'sd27482;

  logic signed [15:0] red_i_cosine, red_q_cosine, red_size, green_size;
  logic signed [15:0] red_from_i_q, red_from_q_q, green_from_i_q, green_from_q_q;
  logic signed [15:0] q26_q, red_part_q, green_part_q, blue_part_q;

  assign red_size   = ry_amp_i ? 16'sd26214 : 16'sd24904;  // 0.80, 0.76
  assign green_size = gy_amp_i ? 16'sd10813 : 16'sd10158;  // 0.33, 0.31

  always_comb begin
    case (ry_phase_i)  // 99, 96, 93 and 90 degrees
      2'd0: {red_i_cosine, red_q_cosine} = {16'sd29935, 16'sd13328};
      2'd1: {red_i_cosine, red_q_cosine} = {16'sd29197, 16'sd14876};
      2'd2: {red_i_cosine, red_q_cosine} = {16'sd28378, 16'sd16384};
      default: {red_i_cosine, red_q_cosine} = {16'sd27482, 16'sd17847};
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {red_from_i_q, red_from_q_q, green_from_i_q, green_from_q_q} <= '0;
    end else if (line_end_i) begin
      red_from_i_q   <= tv_sample_pkg::scale(red_i_cosine, red_size);
      red_from_q_q   <= tv_sample_pkg::scale(red_q_cosine, red_size);
      green_from_i_q <= tv_sample_pkg::scale(gy_phase_i ? -16'sd14876 : -16'sd17364, green_size);  // 240, 245 degrees
      green_from_q_q <= tv_sample_pkg::scale(gy_phase_i ? -16'sd29197 : -16'sd27789, green_size);
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {q26_q, red_part_q, green_part_q, blue_part_q, red_o, green_o, blue_o} <= '0;
    end else begin
      q26_q        <= q_i;
      red_part_q   <= tv_sample_pkg::scale(i_i <<< 1, red_from_i_q);  // clock 26
      green_part_q <= tv_sample_pkg::scale(i_i <<< 1, green_from_i_q);
      blue_part_q  <= tv_sample_pkg::scale(i_i <<< 1, BlueFromI);
      red_o        <= red_part_q + tv_sample_pkg::scale(q26_q <<< 1, red_from_q_q);
      green_o      <= green_part_q + tv_sample_pkg::scale(q26_q <<< 1, green_from_q_q);
      blue_o       <= blue_part_q + tv_sample_pkg::scale(q26_q <<< 1, BlueFromQ);
    end
  end
endmodule
