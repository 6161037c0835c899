// Plays a golden vector into a core again and again, and compares every output on every clock. The bundle in the working
// folder gives the core and the records; core.svh is its pins.svh without the testbench's tasks.
module selftest (
    input  logic       clk_i,
    input  logic       rst_i,
    output logic       passed_o,     // at least one whole round, and never a difference
    output logic       failed_o,
    output logic [4:0] failed_bit_o  // the lowest bit of an expected record that differed first
);
  // The vector's own file, which also serves its replay and pads its records.
  /* verilator lint_off UNUSED */
  `include "core.svh"
  /* verilator lint_on UNUSED */

  logic [2:0] phase_q;  // ones shift in: the core leaves reset, and a clock later its outputs count
  logic round_ends, unused_last;
  logic [4:0] lowest_bit;

  assign clk = clk_i;
  assign rst = !phase_q[1];

  record_player #(
      .File("stimulus.hex"),
      .Records(StimulusRecords),
      .RepeatBits(RepeatBits),
      .PinBits(StimulusBits)
  ) u_stimulus (
      .clk_i,
      .rst_i (rst),
      .pins_o(inputs),
      .last_o(unused_last)
  );

  record_player #(
      .File("expected.hex"),
      .Records(ExpectedRecords),
      .RepeatBits(RepeatBits),
      .PinBits(ExpectedBits)
  ) u_expected (
      .clk_i,
      .rst_i (!phase_q[2]),
      .pins_o(expected),
      .last_o(round_ends)
  );

  always_comb begin
    lowest_bit = '0;
    for (int i = ExpectedBits - 1; i >= 0; i--) if (outputs[i] != expected[i]) lowest_bit = 5'(i);
  end

  always_ff @(posedge clk_i) begin
    phase_q <= rst_i || (phase_q[2] && round_ends) ? '0 : {phase_q[1:0], 1'b1};
    if (rst_i) begin
      {passed_o, failed_o, failed_bit_o} <= '0;
    end else if (phase_q[2] && !failed_o) begin
      if (outputs == expected) passed_o <= passed_o || round_ends;
      else {passed_o, failed_o, failed_bit_o} <= {2'b01, lowest_bit};
    end
  end
endmodule
