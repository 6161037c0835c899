// The TA1383's copy-guard detector: 31 sync pulses or more in a window of 17 lines. It slices at the V level, because
// pseudo-syncs may stop short of the sync tip.
module ta1383_sync_guard (
    input  logic clk_i,
    input  logic rst_i,
    input  logic tick_i,
    input  logic sliced_i,
    input  logic window_i,
    output logic guarded_o
);
  localparam int GlitchTicks = tv_timing_pkg::ticks_in_ns(300);

  logic [4:0] pulses_q;
  logic [3:0] unused_charge;
  logic pulse, pulse_q, window_q;

  // A high V level lets the burst through.
  tv_integrator #(
      .Width(4)
  ) u_glitch_filter (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(sliced_i),
      .full_i(4'(GlitchTicks)),
      .charge_o(unused_charge),
      .tripped_o(pulse)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {pulses_q, pulse_q, window_q, guarded_o} <= '0;
    end else if (tick_i) begin
      pulse_q  <= pulse;
      window_q <= window_i;
      if (window_q && !window_i) guarded_o <= &pulses_q;
      if (!window_i) pulses_q <= '0;
      else if (pulse && !pulse_q && !(&pulses_q)) pulses_q <= pulses_q + 1'b1;
    end
  end
endmodule
