// Takes the comb's chroma out of the line and adds the vertical edge: the centre line's luma less the mean of its
// neighbours', cored, limited at the non-linear point and scaled. Delays count from the comb's input.
module tc90a80_enhancer (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               separate_i,    // line_i is composite
    input  logic        [ 2:0] gain_i,        // V_EMPH_GAIN
    input  logic        [ 2:0] non_linear_i,  // V_EMPH_NL
    input  logic        [ 1:0] core_i,        // V_EMPH_CORE
    input  logic signed [ 8:0] line_i,        // LSB, delay 0
    input  logic signed [13:0] above_step_i,
    input  logic signed [13:0] below_step_i,
    input  logic signed [10:0] chroma_i,
    output logic signed [10:0] luma_o         // codes, delay 11
);
  logic [3:0] eighths;
  logic [5:0] core_lsb, limit_lsb;
  logic signed [8:0] line, noise, limited, limited_q, emphasis;
  logic signed [10:0] luma;
  logic signed [11:0] edge_q, cored_q, bare_q, sum;

  assign eighths = gain_i < 3'd2 ? {1'b0, gain_i} : {gain_i - 3'd1, 1'b0};
  assign core_lsb = 6'(core_i);
  assign limit_lsb = {4'(non_linear_i) + 4'd1, 2'b00};

  tv_delay_line #(
      .Width(9),
      .Ticks(tc90a80_pkg::CombDelay)
  ) u_line (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(line_i),
      .data_o(line)
  );

  tc90a80_limiter u_core (
      .value_i(edge_q),
      .level_i(core_lsb),
      .value_o(noise)
  );

  tc90a80_limiter u_limit (
      .value_i(cored_q),
      .level_i(limit_lsb),
      .value_o(limited)
  );

  tc90a80_eighths u_gain (
      .clk_i,
      .rst_i,
      .tick_i,
      .value_i(limited_q),
      .gain_i(eighths),
      .value_o(emphasis)
  );

  tc90a80_pedestal_clip u_clip (
      .luma_i(bare_q),
      .emphasis_i(12'(emphasis)),
      .luma_o(sum)
  );

  tv_saturate #(
      .InBits (12),
      .OutBits(11)
  ) u_luma (
      .value_i(sum),
      .value_o(luma)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {edge_q, cored_q, limited_q, bare_q, luma_o} <= '0;
    end else if (tick_i) begin
      edge_q    <= 12'((15'(above_step_i) + 15'(below_step_i)) >>> 3);
      cored_q   <= edge_q - 12'(noise);
      limited_q <= limited;
      bare_q    <= (12'(line) <<< 2) - (separate_i ? 12'(chroma_i) : 12'sd0);
      luma_o    <= luma;
    end
  end
endmodule
