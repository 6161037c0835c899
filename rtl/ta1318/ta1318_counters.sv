// The TA1318's H and V frequency counters. Their time unit Z is 240 cycles of the AFC's 503 kHz oscillator, so the
// readings shift when the loop is pulled.
module ta1318_counters (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic [1:0] h_frequency_i,
    input  logic       separate_i,     // V comes from vsync_i, not out of csync_i
    input  logic       csync_i,
    input  logic       vsync_i,
    input  logic       odd_sector_i,   // flips 128 times a line
    input  logic       rearm_i,
    output logic       counted_v_o,
    output logic [6:0] v_count_o,
    output logic [6:0] h_count_o
);
  localparam int TripTicks = tv_timing_pkg::ticks_in_ns(9000);  // a longer pulse is V sync

  // The time base is the 503 kHz oscillator's half cycles, each of 256 parts. Each of a line's 128 sectors adds four
  // times the divider's ratio.
  logic [7:0] parts_q, parts_a_sector, parts;
  logic odd_sector_q, half_cycle, broad;

  always_comb begin
    case (h_frequency_i)  // the oscillator is divided by 32, 16, 15 or 11.25
      2'd0: parts_a_sector = 8'd128;
      2'd1: parts_a_sector = 8'd64;
      2'd2: parts_a_sector = 8'd60;
      default: parts_a_sector = 8'd45;
    endcase
  end

  assign {half_cycle, parts} = 9'(parts_q) + (odd_sector_i != odd_sector_q ? 9'(parts_a_sector) : 9'd0);
  assign counted_v_o = separate_i ? vsync_i : broad;

  always_ff @(posedge clk_i) {odd_sector_q, parts_q} <= rst_i ? '0 : {odd_sector_i, parts};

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

  tv_frequency_counter #(
      .GateStart (6),
      .GateUnits (5),
      .UnitCycles(2 * 240)
  ) u_counter (
      .clk_i,
      .rst_i,
      .tick_i (1'b1),
      .unit_i (half_cycle),
      .hsync_i(csync_i),
      .vsync_i(counted_v_o),
      .rearm_i,
      .v_count_o,
      .h_count_o
  );
endmodule
