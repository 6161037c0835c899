// A user's design around a core, as cores_test.c fits it to one: it addresses the core on the bus, and all outputs
// must be 0 or 1 on every clock after reset. core.svh declares the released ports and connects them.
module user_design;
  `include "core.svh"

  logic [9:0] bits = {1'b0, Address, 1'b0, 1'b1};  // start, address, write, and the wire released for the answer
  logic sent = 1'b1, acknowledged = 1'b0;

  always @* sda = sent && !sda_pull;

  task automatic run(input int clocks);
    repeat (clocks) begin
      #1 clk = 1'b1;
      #1 clk = 1'b0;
      if (!rst && unknown) $fatal(1, "an output is X or Z");
    end
  endtask

  initial begin
    {rst, scl} = 2'b11;
    run(8);
    rst = 1'b0;
    run(2 * Microsecond);
    for (int i = 9; i >= 0; i--) begin
      sent = bits[i];
      run(Microsecond);
      scl = 1'b1;
      run(Microsecond);
      acknowledged = !sda;
      scl = 1'b0;
      run(Microsecond / 2);
    end
    if (acknowledged) $display("acknowledged");
    $finish;
  end
endmodule
