// Plays a stimulus into a core again and again, from reset, and holds the signature of all its outputs on all clocks to
// the model's. core.svh, from scripts/selftest/pack.py, has the core, the sizes and that signature.
//
//   [clock count]-[page_player]-[core]-[outputs]-[signature]-[verdict]
//         '-- playing_q: the round's place along these registers
module signature_test (
    input  logic clk_i,
    input  logic rst_i,
    output logic passed_o,      // at least one whole round, and never a wrong one
    output logic failed_o,
    output logic round_ends_o
);
  // The vector's own declarations also serve its replay, and pad its records.
  /* verilator lint_off UNUSED */
  /* verilator lint_off UNDRIVEN */
  `include "core.svh"
  /* verilator lint_on UNDRIVEN */
  /* verilator lint_on UNUSED */

  localparam int ClockBits = $clog2(Turns) + OffsetBits;
  localparam int AtCore = 5, AtSignature = AtCore + 2, AtVerdict = AtSignature + 2;  // registers behind the count

  logic [ClockBits-1:0] clock_q;
  logic [AtVerdict:0] playing_q;
  logic [SignatureBits-1:0] outputs_q;
  logic core_rst_q, last_q, sound;

  assign clk = clk_i;
  assign rst = core_rst_q;
  assign round_ends_o = playing_q[AtVerdict] && !playing_q[AtVerdict-1];

  page_player #(
      .PinBits(StimulusBits),
      .ClockBits(ClockBits),
      .OffsetBits(OffsetBits),
      .Pages(Pages),
      .Turns(Turns)
  ) u_stimulus (
      .clk_i,
      .clock_i(clock_q),
      .pins_o (inputs)
  );

  signature #(
      .Bits(SignatureBits),
      .Expected(Signature)
  ) u_signature (
      .clk_i,
      .valid_i  (playing_q[AtSignature]),
      .word_i   (outputs_q),
      .matches_o(sound)
  );

  always_ff @(posedge clk_i) begin
    clock_q <= playing_q[0] && !last_q ? clock_q + 1'b1 : '0;
    last_q <= clock_q == ClockBits'(Clocks - 2);
    core_rst_q <= !playing_q[AtCore-1];
    outputs_q <= SignatureBits'(outputs);
    if (rst_i) begin
      {playing_q, passed_o, failed_o} <= '0;
    end else begin
      playing_q <= {playing_q[AtVerdict-1:0], playing_q[0] ? !last_q : playing_q == '0};
      if (round_ends_o) {passed_o, failed_o} <= sound && !failed_o ? 2'b10 : 2'b01;
    end
  end
endmodule
