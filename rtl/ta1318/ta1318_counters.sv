// The TA1318's H and V frequency counters. Their time unit Z is 240 cycles of the AFC's 503 kHz oscillator, so the
// readings shift when the loop is pulled.
module ta1318_counters (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic [1:0] h_frequency_i,
    input  logic       separate_i,     // V comes from vsync_i, not out of csync_i
    input  logic       csync_i,
    input  logic       vsync_i,
    input  logic       half_line_i,
    input  logic       rearm_i,
    output logic       counted_v_o,
    output logic [6:0] v_count_o,
    output logic [6:0] h_count_o
);
  localparam int TripTicks = tv_timing_pkg::ticks_in_ns(9000);
  localparam logic [11:0] UnitEighths = 12'(240 * 8);

  logic [10:0] eighths_q;  // of an oscillator cycle
  logic [11:0] eighths_a_half_line, moved;
  logic unit, broad;

  always_comb begin
    case (h_frequency_i)  // the oscillator is divided by 32, 16, 15 or 11.25
      2'd0: eighths_a_half_line = 12'd128;
      2'd1: eighths_a_half_line = 12'd64;
      2'd2: eighths_a_half_line = 12'd60;
      default: eighths_a_half_line = 12'd45;
    endcase
  end

  assign moved = 12'(eighths_q) + eighths_a_half_line;
  assign unit = half_line_i && moved >= UnitEighths;
  assign counted_v_o = separate_i ? vsync_i : broad;

  always_ff @(posedge clk_i) begin
    if (rst_i) eighths_q <= '0;
    else if (half_line_i) eighths_q <= 11'(unit ? moved - UnitEighths : moved);
  end

  logic [8:0] unused_separator_charge;

  tv_integrator u_separator (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .level_i(csync_i),
      .full_i(9'(TripTicks)),
      .charge_o(unused_separator_charge),
      .tripped_o(broad)
  );

  tv_frequency_counter u_counter (
      .clk_i,
      .rst_i,
      .tick_i (1'b1),
      .unit_i (unit),
      .hsync_i(csync_i),
      .vsync_i(counted_v_o),
      .rearm_i,
      .v_count_o,
      .h_count_o
  );
endmodule
