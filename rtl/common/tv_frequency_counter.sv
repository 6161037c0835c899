// Measures the field between the first two V syncs after rearm_i: its length in time units, and the H pulses in a gate
// of GateUnits. The units start at V sync and the gate at an H pulse, so both counts are steady and round up; they stop
// at their top. A result stands until the next one, or turns to zero when V sync stays away for more than twice the
// field that it shows.
//
//   vsync   _|^|______________________________________________|^|_
//   units    | 1 | 2 | ... | GateStart | ...                  |      -> v_count_o
//   gate    _________________|^^^^ GateUnits ^^^^|________________
//   hsync   _|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_|_   -> h_count_o
module tv_frequency_counter #(
    parameter int VBits      = 7,
    parameter int HBits      = 7,
    parameter int GateStart  = 5,  // the unit in which the gate opens, past the equalizing and copy-guard pulses
    parameter int GateUnits  = 5,
    parameter int UnitCycles = 1
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic             tick_i,
    input  logic             unit_i,    // the time base: UnitCycles of these strobes make a unit
    input  logic             hsync_i,
    input  logic             vsync_i,
    input  logic             rearm_i,   // acts on any clock, tick or not
    output logic [VBits-1:0] v_count_o,
    output logic [HBits-1:0] h_count_o
);
  localparam int Slack = UnitCycles / 256;  // cycles by which jitter may pass a whole count without adding one
  localparam int DeafUnits = 2;  // a separator may give an edge for each broad pulse, as in 1080p24
  localparam int GateCycles = GateUnits * UnitCycles - Slack;
  localparam int CycleBits = $clog2(UnitCycles + 1), GateBits = $clog2(GateCycles + 1);

  if (VBits < 2 || VBits > 29) begin : g_check_v_bits
    VBits_must_be_from_2_to_29 bad_parameter ();
  end
  if (HBits < 1) begin : g_check_h_bits
    HBits_must_be_at_least_1 bad_parameter ();
  end
  if (GateUnits < 1) begin : g_check_gate_units
    GateUnits_must_be_at_least_1 bad_parameter ();
  end
  if (UnitCycles < 1) begin : g_check_unit_cycles
    UnitCycles_must_be_at_least_1 bad_parameter ();
  end
  if (GateStart < 1 || GateStart + GateUnits >= 2 << VBits) begin : g_check_gate_start
    GateStart_must_be_positive_and_end_the_gate_within_the_V_count bad_parameter ();
  end

  typedef enum logic [1:0] {
    Done,
    Armed,
    Counting
  } state_e;

  state_e state_q;
  logic [VBits:0] units_q;  // begun since the latest V sync
  logic [CycleBits-1:0] unit_left_q;
  logic [GateBits-1:0] gate_left_q;
  logic [HBits-1:0] pulses_q;
  logic hsync_q, vsync_q, v_edge, h_edge, gate_opens, gate_is_open, unit_begins, first_unit_begins, overdue;

  assign v_edge = vsync_i && !vsync_q && units_q > (VBits + 1)'(DeafUnits);
  assign h_edge = hsync_i && !hsync_q;
  assign gate_opens = h_edge && pulses_q == '0 && units_q >= (VBits + 1)'(GateStart)
      && units_q < (VBits + 1)'(GateStart + GateUnits);  // or the next V sync would count as a line
  assign gate_is_open = gate_left_q != '0;
  assign unit_begins = unit_i && unit_left_q == '0;
  assign first_unit_begins = unit_i && Slack == 0;  // on the tick of V sync itself
  assign overdue = unit_begins && units_q >= {v_count_o, 1'b0};

  // A strobe on the tick of an edge counts towards the time that the edge starts.
  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      hsync_q     <= 1'b0;
      vsync_q     <= 1'b0;
      units_q     <= '0;
      unit_left_q <= '0;
      gate_left_q <= '0;
      pulses_q    <= '0;
      v_count_o   <= '0;
      h_count_o   <= '0;
    end else if (tick_i) begin
      hsync_q <= hsync_i;
      vsync_q <= vsync_i;
      if (v_edge) begin
        units_q     <= (VBits + 1)'(first_unit_begins);
        unit_left_q <= first_unit_begins ? CycleBits'(UnitCycles - 1)
            : unit_i ? CycleBits'(Slack - 1) : CycleBits'(Slack);
        gate_left_q <= '0;
        pulses_q    <= '0;
        if (state_q == Counting) begin
          v_count_o <= units_q[VBits] ? '1 : units_q[VBits-1:0];
          h_count_o <= pulses_q;
        end
      end else begin
        if (unit_begins && !(&units_q)) units_q <= units_q + 1'b1;
        if (unit_i) unit_left_q <= unit_begins ? CycleBits'(UnitCycles - 1) : unit_left_q - 1'b1;
        if (gate_opens) gate_left_q <= unit_i ? GateBits'(GateCycles - 1) : GateBits'(GateCycles);
        else if (unit_i && gate_is_open) gate_left_q <= gate_left_q - 1'b1;
        if (gate_opens || (h_edge && gate_is_open && !(&pulses_q))) pulses_q <= pulses_q + 1'b1;
        if (overdue) begin
          v_count_o <= '0;
          h_count_o <= '0;
        end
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
