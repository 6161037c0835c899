// Pulses timed from the input's own edge: HD and the clamp pulse of the D5 and RGB modes. Pulses begin only in those
// modes, but one that has begun runs to its end.
module ta1383_sync_remade (
    input  logic clk_i,
    input  logic rst_i,
    input  logic tick_i,
    input  logic enable_i,
    input  logic hsync_i,
    output logic d5_hd_o,
    output logic d5_clamp_o,
    output logic rgb_pulse_o
);
  // The D5 mode's rows of the table. PathTicks is the time from pin to pin.
  localparam int PathTicks = 7;
  localparam int HdTicks = tv_timing_pkg::ticks_in_ns(2100);  // HDW4: the width of HD
  localparam int ClampStart = tv_timing_pkg::ticks_in_ns(850) - PathTicks;  // CPS4: from sync to the clamp pulse
  localparam int ClampEnd = ClampStart + tv_timing_pkg::ticks_in_ns(500);  // CPW4: the width of the clamp pulse
  localparam logic [6:0] Idle = 7'd96;  // edges are ignored until then: a broad pulse may start just after sync

  logic [6:0] age_q;
  logic hsync_q, begins;

  assign begins = enable_i && hsync_i && !hsync_q;

  // In the spare clocks between two ticks.
  always_ff @(posedge clk_i) begin
    d5_hd_o    <= age_q < 7'(HdTicks);
    d5_clamp_o <= age_q >= 7'(ClampStart) && age_q < 7'(ClampEnd);
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {hsync_q, rgb_pulse_o} <= '0;
      age_q <= Idle;
    end else if (tick_i) begin
      hsync_q     <= hsync_i;
      rgb_pulse_o <= begins || (hsync_i && rgb_pulse_o);
      if (age_q != Idle) age_q <= age_q + 1'b1;
      else if (begins) age_q <= '0;
    end
  end
endmodule
