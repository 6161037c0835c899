// Watches the LEDs of the self-test under Verilator: first with a sound core, then with faults. PLANTED names a register
// of the core.
`timescale 1ns / 1ps

// Stands in for the PLL, whose input it passes on.
module EHXPLLL #(
    parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "",
    parameter CLKOP_ENABLE = "", CLKOP_DIV = 1, CLKOP_CPHASE = 0,
    parameter CLKOS_ENABLE = "", CLKOS_DIV = 1, CLKOS_CPHASE = 0
) (
    input  logic CLKI, CLKFB, RST, STDBY,
    output logic CLKOP, CLKOS, LOCK
);
  assign {CLKOP, CLKOS, LOCK} = {1'b0, CLKI, evaluation_board_test.locked};
endmodule

module evaluation_board_test;
  localparam logic [2:0] Dark = 3'b000, Running = 3'b100, Passed = 3'b101, Failed = 3'b110;
  localparam longint MostClocks = 100_000_000;

  logic clk = 1'b0, locked = 1'b0;
  logic [7:0] leds_n;
  longint clocks = 0;

  evaluation_board dut (
      .clk_12mhz(clk),
      .leds_n
  );

  always #1 clk = !clk;

  always @(posedge clk) begin
    clocks <= clocks + 1;
    if (clocks == MostClocks) $fatal(1, "FAIL: a round does not end");
  end

  task automatic expect_leds(input logic [2:0] pattern, input string situation);
    repeat (8) @(negedge clk);
    if (~leds_n[2:0] !== pattern) $fatal(1, "FAIL: %s: LEDs 2 to 0 show %b, not %b", situation, ~leds_n[2:0], pattern);
    $display("PASS: %s: LEDs %b at clock %0d", situation, pattern, clocks);
  endtask

  task automatic expect_verdict(input logic [2:0] pattern, input string situation);
    @(posedge dut.round_ends);
    expect_leds(pattern, situation);
  endtask

  task automatic restart;
    locked = 1'b0;
    expect_leds(Dark, "no lock");
    locked = 1'b1;
    @(negedge dut.u_test.core_rst_q);
    expect_leds(Running, "the first round");
  endtask

  initial begin
    restart();
    expect_verdict(Passed, "a sound core");
    expect_verdict(Passed, "its second round");

    @(posedge dut.u_test.core_rst_q);
    repeat (2) @(negedge clk);
    dut.u_test.outputs_q[0] = !dut.u_test.outputs_q[0];
    expect_verdict(Failed, "one output wrong on the last clock of the third");

    restart();
    force dut.u_test.core.`PLANTED = '0;
    expect_verdict(Failed, "the planted fault");
    $finish;
  end
endmodule
