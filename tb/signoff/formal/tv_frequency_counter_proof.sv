// Each result is the true count, or the top of its range if the true count is more; or zero, for a V sync that is overdue.
// The default widths are small, so that the covers can count past the top from reset.
module tv_frequency_counter_proof #(
    parameter int VBits     = 4,
    parameter int HBits     = 2,
    parameter int GateStart = 2,
    parameter int GateUnits = 3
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

  logic [VBits-1:0] v_count;
  logic [HBits-1:0] h_count;
  (* hierconn *) wire [1:0] \dut.state_q ;
  (* hierconn *) wire [VBits-1:0] \dut.units_q ;
  (* hierconn *) wire [HBits-1:0] \dut.pulses_q ;
  (* hierconn *) wire \dut.hsync_q , \dut.vsync_q ;

  tv_frequency_counter #(
      .VBits(VBits),
      .HBits(HBits),
      .GateStart(GateStart),
      .GateUnits(GateUnits)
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

  // The true counts have one more bit, which stays set: "past the top, by however much".
  logic [VBits:0] units_q, field_units_q;
  logic [HBits:0] pulses_q, field_pulses_q;
  logic [1:0] awaited_q;  // V syncs until the result
  logic known_q = 1'b0, hsync_q, vsync_q, v_edge, h_edge, unit, overdue;

  assign v_edge = tick_i && vsync_i && !vsync_q;
  assign h_edge = tick_i && hsync_i && !hsync_q;
  assign unit = tick_i && unit_i;
  assign overdue = unit && (awaited_q == 2 ? units_q > VTop / 2 : awaited_q == 1 && units_q >= VTop);

  always_ff @(posedge clk_i) begin
    if (tick_i) {hsync_q, vsync_q} <= {hsync_i, vsync_i};
    if (unit && units_q <= VTop) units_q <= units_q + 1'b1;
    if (h_edge && units_q >= GateStart && units_q < GateStart + GateUnits && pulses_q <= HTop) pulses_q <= pulses_q + 1'b1;
    if (overdue) {field_units_q, field_pulses_q} <= '0;
    if (v_edge) begin
      units_q  <= unit;
      pulses_q <= '0;
      if (awaited_q != 0) awaited_q <= awaited_q - 1'b1;
      if (awaited_q == 1) {field_units_q, field_pulses_q} <= {units_q, pulses_q};
    end
    if (rearm_i) awaited_q <= 2;
    if (rst_i) begin
      known_q <= 1'b1;
      {hsync_q, vsync_q, units_q, pulses_q, field_units_q, field_pulses_q, awaited_q} <= '0;
    end
  end

  function automatic int at_most(input int count, input int top);
    at_most = count < top ? count : top;
  endfunction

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
      assert (\dut.units_q == at_most(units_q, VTop) && \dut.pulses_q == at_most(pulses_q, HTop));
      assert ({\dut.hsync_q , \dut.vsync_q } == {hsync_q, vsync_q});
      assert (awaited_q < 3 && \dut.state_q == {awaited_q[0], awaited_q[1]});
    end
  end
`endif
endmodule
