// The AFC's charge pump. The leading edge of sync opens a gate of fixed length, in which the pump sinks current until
// the oscillator's reference edge and sources it afterwards. The loop is locked while that edge keeps falling in the
// gate; it then takes only the first sync near the edge, which masks half-line and copy-guard pulses. After a line
// that missed, "near" widens to a quarter of a line, so that a step in the input's phase is followed at once.
//
//   sync    ___|^^^^^^^^^^^^^^^^|______
//   pump    ---.        .^^^^^^^^.-----      source
//              '________'                    sink
//                       ^ the reference edge: phase_i turns from 31 to 0
module tv_phase_detector #(
    parameter int GateBits = 6,
    parameter int PumpBits = 4,
    parameter int ExtraLead = 0  // 32nds of a line by which the window opens sooner than 1/16 before the edge
) (
    input  logic                       clk_i,
    input  logic                       rst_i,
    input  logic                       tick_i,
    input  logic                       sync_i,
    input  logic                       hold_i,        // no gate opens while high
    input  logic        [GateBits-1:0] gate_ticks_i,
    input  logic        [PumpBits-2:0] current_i,     // not 0
    input  logic        [         4:0] phase_i,       // of the oscillator, in 32nds of a line
    input  logic                       mid_line_i,
    output logic signed [PumpBits-1:0] pump_o,
    output logic                       sync_edge_o,   // every leading edge
    output logic                       accepted_o,    // those that open a gate
    output logic                       missed_o,      // a line has passed without one
    output logic                       slewing_o,     // in lock, this line's gate has not held the reference edge
    output logic                       locked_o
);
  if (GateBits < 1) begin : g_check_gate_bits
    GateBits_must_be_at_least_1 bad_parameter ();
  end
  if (PumpBits < 2) begin : g_check_pump_bits
    PumpBits_must_be_at_least_2 bad_parameter ();
  end
  if (ExtraLead < 0 || ExtraLead > 6) begin : g_check_extra_lead
    ExtraLead_must_be_from_0_to_6 bad_parameter ();
  end

  logic [GateBits-1:0] left_q;
  logic sync_q, seen_q, reversed_q, centred_q, in_window, early, pumping, sinking;

  assign early = phase_i[4];
  assign sinking = pump_o[PumpBits-1];
  assign in_window = centred_q ? phase_i >= 5'(30 - ExtraLead) || phase_i == 5'd0 : phase_i[4] == phase_i[3];
  assign sync_edge_o = sync_i && !sync_q;
  assign accepted_o = sync_edge_o && !hold_i && pump_o == 0 && (!locked_o || (in_window && !seen_q));
  assign missed_o = mid_line_i && !seen_q;
  assign slewing_o = locked_o && !reversed_q;
  assign pumping = accepted_o || left_q != 0;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      sync_q     <= 1'b0;
      left_q     <= '0;
      pump_o     <= '0;
      seen_q     <= 1'b0;
      reversed_q <= 1'b0;
      centred_q  <= 1'b0;
    end else if (tick_i) begin
      sync_q <= sync_i;
      if (accepted_o) left_q <= gate_ticks_i - 1'b1;
      else if (left_q != 0) left_q <= left_q - 1'b1;
      pump_o     <= !pumping ? '0 : early ? -(PumpBits'(current_i)) : PumpBits'(current_i);
      seen_q     <= accepted_o || (seen_q && !mid_line_i);
      reversed_q <= (pumping && !early && sinking) || (reversed_q && !mid_line_i);
      if (mid_line_i) centred_q <= reversed_q;
    end
  end

  logic [4:0] unused_lock_charge;

  // In after 32 good lines, out after 16 bad ones: longer than any V sync.
  tv_integrator #(
      .Width(5),
      .Down (2)
  ) u_lock (
      .clk_i,
      .rst_i,
      .tick_i(tick_i && mid_line_i),
      .level_i(reversed_q),
      .full_i(5'd31),
      .charge_o(unused_lock_charge),
      .tripped_o(locked_o)
  );
endmodule
