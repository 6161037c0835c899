// Each result is the true count, or the top of its range if the true count is more; or zero, for a V sync that is
// overdue. The observer counts cycles upwards from V sync and from the first pulse in the gate.
// The default widths are small, so that the covers can count past the top from reset.
module tv_frequency_counter_proof #(
    parameter int VBits      = 3,
    parameter int HBits      = 2,
    parameter int GateStart  = 2,
    parameter int GateUnits  = 3,
    parameter int UnitCycles = 2
) (
    input logic clk_i,
    input logic rst_i,
    input logic tick_i,
    input logic unit_i,
    input logic hsync_i,
    input logic vsync_i,
    input logic rearm_i
);
  localparam int VTop = 2 ** VBits - 1, HTop = 2 ** HBits - 1;
  localparam int Slack = UnitCycles / 256, GateCycles = GateUnits * UnitCycles - Slack;
  localparam int CycleBits = $clog2(UnitCycles + 1), GateBits = $clog2(GateCycles + 1);

  logic [VBits-1:0] v_count;
  logic [HBits-1:0] h_count;
  (* hierconn *) wire [1:0] \dut.state_q ;
  (* hierconn *) wire [VBits:0] \dut.units_q ;
  (* hierconn *) wire [CycleBits-1:0] \dut.unit_left_q ;
  (* hierconn *) wire [GateBits-1:0] \dut.gate_left_q ;
  (* hierconn *) wire [HBits-1:0] \dut.pulses_q ;
  (* hierconn *) wire \dut.hsync_q , \dut.vsync_q ;

  tv_frequency_counter #(
      .VBits(VBits),
      .HBits(HBits),
      .GateStart(GateStart),
      .GateUnits(GateUnits),
      .UnitCycles(UnitCycles)
  ) dut (
      .clk_i,
      .rst_i,
      .tick_i,
      .unit_i,
      .hsync_i,
      .vsync_i,
      .rearm_i,
      .v_count_o(v_count),
      .h_count_o(h_count)
  );

  function automatic int at_most(input int count, input int top);
    at_most = count < top ? count : top;
  endfunction

  // The true counts stop well past the top of the results.
  logic [VBits+1:0] units_q, field_units_q;
  logic [HBits:0] pulses_q, field_pulses_q;
  logic [CycleBits-1:0] into_unit_q, into_unit;
  logic [GateBits-1:0] into_gate_q;
  logic [1:0] awaited_q;  // V syncs until the result
  logic known_q = 1'b0, hsync_q, vsync_q, v_edge, cycle, unit, counted, overdue;

  assign v_edge = tick_i && vsync_i && !vsync_q && units_q > 2;
  assign cycle = tick_i && unit_i;
  assign into_unit = v_edge ? UnitCycles - 1 - Slack : into_unit_q;
  assign unit = cycle && into_unit == UnitCycles - 1;
  assign counted = tick_i && hsync_i && !hsync_q && units_q >= GateStart && into_gate_q < GateCycles
      && (pulses_q != 0 || units_q < GateStart + GateUnits);
  assign overdue = unit && !v_edge && units_q >= 2 * at_most(field_units_q, VTop);

  always_ff @(posedge clk_i) begin
    if (tick_i) {hsync_q, vsync_q} <= {hsync_i, vsync_i};
    into_unit_q <= unit ? '0 : into_unit + cycle;
    if (unit && !units_q[VBits+1]) units_q <= units_q + 1'b1;
    if (counted && pulses_q <= HTop) pulses_q <= pulses_q + 1'b1;
    if (cycle && (counted || pulses_q != 0) && into_gate_q < GateCycles) into_gate_q <= into_gate_q + 1'b1;
    if (overdue) {field_units_q, field_pulses_q} <= '0;
    if (v_edge) begin
      units_q <= unit;
      {pulses_q, into_gate_q} <= '0;
      if (awaited_q != 0) awaited_q <= awaited_q - 1'b1;
      if (awaited_q == 1) {field_units_q, field_pulses_q} <= {units_q, pulses_q};
    end
    if (rearm_i) awaited_q <= 2;
    if (rst_i) begin
      known_q <= 1'b1;
      into_unit_q <= UnitCycles - 1;
      {hsync_q, vsync_q, units_q, pulses_q, into_gate_q, field_units_q, field_pulses_q, awaited_q} <= '0;
    end
  end

  always_comb begin
    if (known_q) begin
      v_count_saturates : assert (v_count == at_most(field_units_q, VTop));
      h_count_saturates : assert (h_count == at_most(field_pulses_q, HTop));
      counts_within_range : cover (v_count > 0 && v_count < VTop && h_count > 0 && h_count < HTop);
      v_counts_past_the_top : cover (field_units_q > VTop);
      h_counts_past_the_top : cover (field_pulses_q > HTop);
    end
  end

`ifdef LEMMAS
  always_comb begin
    if (known_q) begin
      assert (\dut.units_q == at_most(units_q, 2 * VTop + 1) && \dut.pulses_q == at_most(pulses_q, HTop));
      assert (into_unit_q < UnitCycles && \dut.unit_left_q == UnitCycles - 1 - into_unit_q);
      assert (into_gate_q <= GateCycles && \dut.gate_left_q == (pulses_q == 0 ? 0 : GateCycles - into_gate_q));
      assert (pulses_q == 0 ? into_gate_q == 0 : units_q >= GateStart);
      assert (field_units_q != 0 || field_pulses_q == 0);
      assert ({\dut.hsync_q , \dut.vsync_q } == {hsync_q, vsync_q});
      assert (awaited_q < 3 && \dut.state_q == {awaited_q[0], awaited_q[1]});
    end
  end
`endif
endmodule
