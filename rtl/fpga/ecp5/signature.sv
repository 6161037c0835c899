// Folds a stream of words into one, and says a clock later whether that is the expected one. The fold is a shift with the
// taps of CRC-32, which can be undone, so one wrong word always shows. scripts/selftest/pack.py does the same.
module signature #(
    parameter int Bits = 32,  // a multiple of 16, and at least 32
    parameter logic [Bits-1:0] Expected = '0
) (
    input  logic            clk_i,
    input  logic            valid_i,   // low starts afresh
    input  logic [Bits-1:0] word_i,
    output logic            matches_o
);
  localparam int GroupBits = 16, Groups = Bits / GroupBits;
  localparam logic [Bits-1:0] Taps = Bits'(32'h04c11db7);

  logic [Bits-1:0] folded_q;
  logic [Groups-1:0] group_matches_q;

  assign matches_o = &group_matches_q;

  always_ff @(posedge clk_i) begin
    folded_q <= valid_i ? (folded_q << 1) ^ (folded_q[Bits-1] ? Taps : '0) ^ word_i : '0;
    for (int i = 0; i < Groups; i++)
      group_matches_q[i] <= folded_q[i*GroupBits+:GroupBits] == Expected[i*GroupBits+:GroupBits];
  end
endmodule
