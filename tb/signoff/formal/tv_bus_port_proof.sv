// The whole bus side: the rules hold on the filtered lines, and the filtered lines are the pins less their spikes.
module tv_bus_port_proof #(
    parameter int ClocksPerTick = 1,
    parameter int Framing = 0,
    parameter int Registers = 4,
    parameter logic Readable = 1'b1,
    parameter int ReadBytes = 1
) (
    input logic                   clk_i,
    input logic                   rst_i,
    input logic                   scl_i,
    input logic                   sda_i,
    input logic [            6:0] address_i,
    input logic [8*ReadBytes-1:0] status_i
);
  localparam int SpikeClocks = 3 * ClocksPerTick, BridgeClocks = 9 * ClocksPerTick;

  logic sda_pull;
  (* hierconn *) wire \dut.scl , \dut.sda_clean , \dut.sda_q , \dut.bus_free_q ;
  (* hierconn *) wire [1:0] \dut.u_target.state_q ;
  (* hierconn *) wire [3:0] \dut.u_target.bits_q ;
  (* hierconn *) wire [7:0] \dut.u_target.shift_q ;
  (* hierconn *) wire [1:0] \dut.u_synchronizer.first_q , \dut.u_synchronizer.levels_o ;
  (* hierconn *) wire [$clog2(SpikeClocks+1)-1:0] \dut.u_scl_filter.held_q , \dut.u_sda_filter.held_q ;
  (* hierconn *) wire [$clog2(BridgeClocks+1)-1:0] \dut.waited_q ;

  tv_bus_port #(
      .ClocksPerTick(ClocksPerTick),
      .Framing(Framing),
      .Registers(Registers),
      .Readable(Readable),
      .ReadBytes(ReadBytes)
  ) dut (
      .clk_i,
      .rst_i,
      .scl_i,
      .sda_i,
      .address_i,
      .status_i,
      .sda_pull_o(sda_pull)
  );

  // The rules' deep covers are left to i2c_target_proof, where a bit takes two clocks.
  i2c_rules #(
      .Readable(Readable),
      .Covers  (1'b0)
  ) rules (
      .clk_i,
      .rst_i,
      .scl_i(\dut.scl ),
      .sda_i(\dut.sda_q ),
      .address_i,
      .sda_pull_i(sda_pull),
      .state_i(\dut.u_target.state_q ),
      .bits_i(\dut.u_target.bits_q ),
      .shift_i(\dut.u_target.shift_q )
  );

  filter_rules #(
      .Clocks(SpikeClocks)
  ) scl (
      .clk_i,
      .rst_i,
      .pin_i(scl_i),
      .line_i(\dut.scl ),
      .stages_i({\dut.u_synchronizer.levels_o [1], \dut.u_synchronizer.first_q [1]}),
      .held_i(\dut.u_scl_filter.held_q )
  );

  filter_rules #(
      .Clocks(SpikeClocks)
  ) sda (
      .clk_i,
      .rst_i,
      .pin_i(sda_i),
      .line_i(\dut.sda_clean ),
      .stages_i({\dut.u_synchronizer.levels_o [0], \dut.u_synchronizer.first_q [0]}),
      .held_i(\dut.u_sda_filter.held_q )
  );

  bridge_rules #(
      .Clocks(BridgeClocks)
  ) bridge (
      .clk_i,
      .rst_i,
      .scl_i(\dut.scl ),
      .sda_i(\dut.sda_clean ),
      .line_i(\dut.sda_q ),
      .bus_free_i(\dut.bus_free_q ),
      .waited_i(\dut.waited_q )
  );
endmodule
