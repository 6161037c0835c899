// The bit level alone, with lines that may change on every clock.
module tv_i2c_target_proof #(
    parameter logic Readable = 1'b1
) (
    input logic       clk_i,
    input logic       rst_i,
    input logic       scl_i,
    input logic       sda_i,
    input logic [6:0] address_i,
    input logic [7:0] read_data_i
);
  logic sda_pull;
  // Yosys joins these to the signals of the same name when it flattens the design.
  (* hierconn *) wire [1:0] \dut.state_q ;
  (* hierconn *) wire [3:0] \dut.bits_q ;
  (* hierconn *) wire [7:0] \dut.shift_q ;

  tv_i2c_target #(
      .Readable(Readable)
  ) dut (
      .clk_i,
      .rst_i,
      .scl_i,
      .sda_i,
      .address_i,
      .read_data_i,
      .sda_pull_o(sda_pull)
  );

  i2c_rules #(
      .Readable(Readable)
  ) rules (
      .clk_i,
      .rst_i,
      .scl_i,
      .sda_i,
      .address_i,
      .sda_pull_i(sda_pull),
      .state_i(\dut.state_q ),
      .bits_i(\dut.bits_q ),
      .shift_i(\dut.shift_q )
  );
endmodule
