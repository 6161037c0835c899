// Plays stimulus.hex into the core and compares every output with expected.hex on every clock. An X or Z is a
// difference. A record is {count of clocks, pins}; pins.svh and manifest.json give the place of each pin.
`timescale 1ns / 1ps

`define COMPARE(name, as_number, lsb, bits) \
  if (outputs[lsb+:bits] !== expected[lsb+:bits]) \
    $display("FAIL: %s at clock %0d (%0.6f ms): expected %0d, got %0d", name, clock, clock * 1e3 / ClockHz, \
             as_number(expected[lsb+:bits]), as_number(outputs[lsb+:bits]));

module replay;
  logic [63:0] clock;

  `include "pins.svh"

  localparam real HalfPeriodNs = 0.5e9 / ClockHz;

  logic [RepeatBits+StimulusBits-1:0] stimulus_records[0:StimulusRecords-1];
  logic [RepeatBits+ExpectedBits-1:0] expected_records[0:ExpectedRecords-1];
  logic [RepeatBits-1:0] stimulus_left, expected_left;
  integer stimulus_next, expected_next;
  logic [8*1024-1:0] wave_file;

  task tick;
    #HalfPeriodNs clk = 1'b1;
    #HalfPeriodNs clk = 1'b0;
  endtask

  // A record that is missing or malformed reads as X.
  task take_records;
    if (stimulus_left == 0) begin
      {stimulus_left, inputs} = stimulus_records[stimulus_next];
      stimulus_next = stimulus_next + 1;
      if (^{stimulus_left, inputs} === 1'bx || stimulus_left == 0)
        $fatal(1, "FAIL: stimulus.hex is damaged at line %0d (clock %0d)", stimulus_next, clock);
    end
    if (expected_left == 0) begin
      {expected_left, expected} = expected_records[expected_next];
      expected_next = expected_next + 1;
      if (^{expected_left, expected} === 1'bx || expected_left == 0)
        $fatal(1, "FAIL: expected.hex is damaged at line %0d (clock %0d)", expected_next, clock);
    end
  endtask

  initial begin
    $readmemh("stimulus.hex", stimulus_records);
    $readmemh("expected.hex", expected_records);
    if ($value$plusargs("wave=%s", wave_file)) begin
      $dumpfile(wave_file);
      $dumpvars(0, replay);
    end
    {stimulus_left, expected_left, stimulus_next, expected_next} = '0;

    clk = 1'b0;
    rst = 1'b1;
    idle_inputs;
    tick;
    rst = 1'b0;

    for (clock = 0; clock < Clocks; clock = clock + 1) begin
      if (stimulus_left == 0 || expected_left == 0) take_records;
      tick;
      if (outputs !== expected) begin
        name_differences;
        $fatal(1, "FAIL: the core differs from line %0d of expected.hex at clock %0d", expected_next, clock);
      end
      stimulus_left = stimulus_left - 1'b1;
      expected_left = expected_left - 1'b1;
    end

    if (stimulus_left != 0 || stimulus_next != StimulusRecords || expected_left != 0 ||
        expected_next != ExpectedRecords)
      $fatal(1, "FAIL: the hex files hold more than the vector's %0d clocks", Clocks);
    $display("PASS: every output matches on all %0d clocks", Clocks);
    $finish;
  end
endmodule
