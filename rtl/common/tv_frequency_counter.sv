// Measures the field between the first two V syncs after rearm_i: its length in time units, and the H pulses in a gate
// that opens GateStart units in, past the equalizing and copy-guard pulses. Both counts stop at their top. A result
// stands until the next one, or turns to zero when the V sync that it waits for does not come.
module tv_frequency_counter #(
    parameter int VBits     = 7,
    parameter int HBits     = 7,
    parameter int GateStart = 5,
    parameter int GateUnits = 5
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic             tick_i,
    input  logic             unit_i,    // the time base
    input  logic             hsync_i,
    input  logic             vsync_i,
    input  logic             rearm_i,   // acts on any clock, tick or not
    output logic [VBits-1:0] v_count_o,
    output logic [HBits-1:0] h_count_o
);
  typedef enum logic [1:0] {
    Done,
    Armed,
    Counting
  } state_e;

  state_e state_q;
  logic [VBits-1:0] units_q;  // since the latest V sync
  logic [HBits-1:0] pulses_q;
  logic hsync_q, vsync_q, v_edge, in_gate, overdue;

  assign v_edge  = vsync_i && !vsync_q;
  assign in_gate = units_q >= VBits'(GateStart) && units_q < VBits'(GateStart + GateUnits);
  assign overdue = (state_q == Armed && units_q[VBits-1]) || (state_q == Counting && &units_q);

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      hsync_q   <= 1'b0;
      vsync_q   <= 1'b0;
      units_q   <= '0;
      pulses_q  <= '0;
      v_count_o <= '0;
      h_count_o <= '0;
    end else if (tick_i) begin
      hsync_q <= hsync_i;
      vsync_q <= vsync_i;
      if (v_edge) units_q <= VBits'(unit_i);
      else if (unit_i && !(&units_q)) units_q <= units_q + 1'b1;
      if (v_edge) pulses_q <= '0;
      else if (hsync_i && !hsync_q && in_gate && !(&pulses_q)) pulses_q <= pulses_q + 1'b1;
      if (v_edge && state_q == Counting) begin
        v_count_o <= units_q;
        h_count_o <= pulses_q;
      end else if (unit_i && overdue) begin
        v_count_o <= '0;
        h_count_o <= '0;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) state_q <= Done;
    else if (rearm_i) state_q <= Armed;
    else if (tick_i && v_edge && state_q == Armed) state_q <= Counting;
    else if (tick_i && v_edge) state_q <= Done;
  end
endmodule
