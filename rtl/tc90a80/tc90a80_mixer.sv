// The chroma delay, the Y/C mixer and the output range. All signals are in codes.
module tc90a80_mixer (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 2:0] c_delay_i,  // sign and magnitude, in samples; bit 2 set is later
    input  logic               mix_i,
    input  logic               halve_i,
    input  logic signed [11:0] luma_i,
    input  logic signed [10:0] chroma_i,   // ChromaLead samples ahead of luma_i
    output logic signed [10:0] luma_o,
    output logic signed [10:0] chroma_o
);
  localparam int Bits = 11;
  localparam int Reach = 3;  // samples that C_DELAY can move chroma either way
  localparam int ChromaLead = tc90a80_pkg::EnhancerDelay + tc90a80_pkg::EqualizerDelay - tc90a80_pkg::CombDelay;

  logic [2:0] tap;
  logic [Bits*2*Reach-1:0] later_q;
  logic [Bits*(2*Reach+1)-1:0] taps;
  logic signed [10:0] earliest, chroma_q, luma;
  logic signed [12:0] sum, ranged;

  assign tap = c_delay_i[2] ? 3'(Reach) + 3'(c_delay_i[1:0]) : 3'(Reach) - 3'(c_delay_i[1:0]);
  assign taps = {later_q, earliest};
  assign sum = 13'(luma_i) + (mix_i ? 13'(chroma_q) : 13'sd0);
  assign ranged = halve_i ? sum >>> 1 : sum;

  tv_delay_line #(
      .Width(Bits),
      .Ticks(ChromaLead - 1 - Reach)
  ) u_chroma (
      .clk_i,
      .rst_i,
      .tick_i,
      .data_i(chroma_i),
      .data_o(earliest)
  );

  tv_saturate #(
      .InBits (13),
      .OutBits(11)
  ) u_luma (
      .value_i(ranged),
      .value_o(luma)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {later_q, chroma_q, luma_o, chroma_o} <= '0;
    end else if (tick_i) begin
      later_q <= taps[Bits*2*Reach-1:0];
      for (int i = 0; i <= 2 * Reach; i++) if (tap == 3'(i)) chroma_q <= taps[Bits*i+:Bits];
      luma_o   <= luma;
      chroma_o <= mix_i ? 11'sd0 : halve_i ? chroma_q >>> 1 : chroma_q;
    end
  end
endmodule
