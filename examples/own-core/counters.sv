// The frequency counters. After a read they count the periods Z from one V sync to the next, and the H syncs in 5 Z.
// Only rising edges are counted, so the polarity of the pulses does not matter.
module counters (
    input  logic       clk,
    input  logic       rst,
    input  logic       restart,
    input  logic       fast_mode,  // 33.75 or 45 kHz, where Z is 474.1 us and not 476.2 us
    input  logic       h_sync,
    input  logic       v_sync,
    output logic [6:0] v_count,
    output logic [6:0] h_count
);
  localparam logic [6:0] GateOpensAt = 4;  // periods of Z, so as to pass over the equalizing and copy-guard pulses

  logic h_before, v_before, armed, counting;
  logic [13:0] z_left;
  logic [16:0] gate_left;
  logic [6:0] periods, pulses;

  wire [13:0] z_clocks = fast_mode ? 14'd13576 : 14'd13636;
  wire h_edge = h_sync && !h_before, v_edge = v_sync && !v_before;

  always_ff @(posedge clk) begin
    {h_before, v_before} <= {h_sync, v_sync};

    z_left <= z_left == 1 ? z_clocks : z_left - 1'b1;
    if (z_left == 1 && !(&periods)) periods <= periods + 1'b1;

    // The gate opens with a pulse, and both counts start at 1: the datasheet's error is +1, -0.
    if (gate_left != 0) gate_left <= gate_left - 1'b1;
    if (h_edge && pulses == 0 && periods >= GateOpensAt) {pulses, gate_left} <= {7'd1, 17'(z_clocks) * 17'd5};
    else if (h_edge && gate_left != 0 && !(&pulses)) pulses <= pulses + 1'b1;

    if (v_edge) begin
      if (counting) {v_count, h_count} <= {periods, pulses};
      {armed, counting} <= {1'b0, armed};
      {z_left, periods, pulses, gate_left} <= {z_clocks, 7'd1, 7'd0, 17'd0};
    end
    if (rst || restart) {armed, counting, v_count, h_count} <= {2'b10, 14'd0};
  end
endmodule
