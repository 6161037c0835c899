// Watches the LEDs of the self-test. Yosys's PLL cell is empty, so the testbench supplies its clock and its lock.
// With NETLIST defined the design is the synthesized one, into which no fault can be put by name.
`timescale 1ns / 1ps

module breakout_test;
  localparam logic [7:0] Dark = 8'b000, Running = 8'b100, Passed = 8'b101, Failed = 8'b110;
  localparam int MostClocks = 1000000;

  logic clk = 1'b0, locked = 1'b0;
  wire [7:0] leds;
  int clocks;

  breakout dut (
      .clk_12mhz(1'b0),
      .leds
  );

  always #17.544 clk = !clk;

  initial begin
    force dut.u_pll.PLLOUTGLOBAL = clk;
    force dut.u_pll.LOCK = locked;
  end

  task automatic expect_next(input logic [7:0] pattern, input string situation);
    logic [7:0] standing;
    standing = leds;
    for (clocks = 0; leds === standing && clocks < MostClocks; clocks++) @(negedge clk);
    if (leds !== pattern) $fatal(1, "FAIL: %s: the LEDs show %b, not %b", situation, leds, pattern);
    $display("PASS: %s: LEDs %b after %0d clocks", situation, leds, clocks);
  endtask

  task automatic restart;
    locked = 1'b0;
    repeat (8) @(negedge clk);
    if (leds !== Dark) $fatal(1, "FAIL: without lock the LEDs show %b", leds);
    locked = 1'b1;
    wait (leds === Running);
  endtask

  initial begin
    restart;
    expect_next(Passed, "a sound core");
`ifndef NETLIST
    repeat (5000) @(negedge clk);
    if (leds !== Passed) $fatal(1, "FAIL: in the second round the LEDs show %b", leds);
    force dut.u_selftest.core.cp_out = 1'b0;
    expect_next({5'd5, Failed[2:0]}, "cp_out stuck low in the second round");
    release dut.u_selftest.core.cp_out;

    restart;
    while (!dut.u_selftest.round_ends) @(negedge clk);
    dut.u_selftest.core.dac3 = !dut.u_selftest.core.dac3;
    expect_next({5'd14, Failed[2:0]}, "dac3 wrong on the last clock alone");
`endif
    $finish;
  end
endmodule
