// Turns HD or VD of either polarity into high pulses. The pin is negative once it has been high for LimitNs, and
// positive again after a shorter high pulse, or when it has been low for four times as long.
//
// The datasheet's HD-POL and VD-POL go by the high time. The TA1318 and TA1383 go by duty (their HD-DUTY rows), and so
// does tv_pulse_polarity: 14 us high at 15.7 kHz must be negative here and positive there.
module tb1328_polarity #(
    parameter int LimitNs = 13500
) (
    input  logic clk_i,
    input  logic rst_i,
    input  logic level_i,
    output logic negative_o,
    output logic pulse_o
);
  localparam int Limit = tb1328_pkg::clocks_in_ns(LimitNs);
  localparam int Width = $clog2(4 * Limit + 1);

  if (Limit < 1) begin : g_check_limit
    LimitNs_must_be_at_least_a_clock bad_parameter ();
  end

  logic [Width-1:0] held_q;
  logic level_q, long_held;

  assign long_held = held_q == Width'(4 * Limit);
  assign pulse_o   = level_i ^ negative_o;

  always_ff @(posedge clk_i) begin
    level_q <= !rst_i && level_i;
    if (rst_i) begin
      held_q     <= '0;
      negative_o <= 1'b0;
    end else if (level_i != level_q) begin
      held_q <= '0;
      if (level_q && held_q < Width'(Limit)) negative_o <= 1'b0;
    end else begin
      if (!long_held) held_q <= held_q + 1'b1;
      if (level_q ? held_q == Width'(Limit) : long_held) negative_o <= level_q;
    end
  end
endmodule
