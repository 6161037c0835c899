// The TA1318's V separator, countdown and VD.
module ta1318_vertical (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic [1:0] h_frequency_i,
    input  logic [2:0] v_frequency_i,
    input  logic       separate_i,     // V comes from vsync_i, not out of csync_i
    input  logic       csync_i,
    input  logic       vsync_i,
    input  logic       half_line_i,
    output logic       broad_o,        // csync_i is in its broad pulses
    output logic       vd_o
);
  localparam logic [2:0] FreeRun = 3'd2, Stop = 3'd7;
  localparam int PathTicks = 9;  // pin to pin, around the separator
  localparam int ShortestLines = 48;  // of a field, in every range of V_FREQUENCY
  localparam int VdHalfLines = 9;  // VD's width: VPW in the datasheet

  // The separator's trip time sets the delay from V sync to VD. The first is above the typical 11.8 us, so that a line
  // sync of 12 us, or one with a dropout, is no V sync.
  localparam int Trip0 = tv_timing_pkg::ticks_in_ns(13100) - PathTicks;
  localparam int Trip1 = tv_timing_pkg::ticks_in_ns(6800) - PathTicks;
  localparam int Trip2 = tv_timing_pkg::ticks_in_ns(6400) - PathTicks;
  localparam int Trip3 = tv_timing_pkg::ticks_in_ns(5200) - PathTicks;

  logic [8:0] trip;
  logic [10:0] free_run_last, last_line;
  logic [11:0] count;

  always_comb begin
    case (h_frequency_i)
      2'd0: {trip, free_run_last} = {9'(Trip0), 11'(262 - 1)};
      2'd1: {trip, free_run_last} = {9'(Trip1), 11'(525 - 1)};
      2'd2: {trip, free_run_last} = {9'(Trip2), 11'(562 - 1)};
      default: {trip, free_run_last} = {9'(Trip3), 11'(750 - 1)};
    endcase
    case (v_frequency_i)
      3'd1: last_line = 11'(849 - 1);
      FreeRun: last_line = free_run_last;
      3'd3: last_line = 11'(637 - 1);
      3'd4: last_line = 11'(613 - 1);
      3'd5: last_line = 11'(363 - 1);
      3'd6: last_line = 11'(307 - 1);
      default: last_line = 11'(1281 - 1);
    endcase
  end

  logic [8:0] unused_separator_charge;

  tv_integrator u_separator (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .level_i(csync_i && !separate_i),
      .full_i(trip),
      .charge_o(unused_separator_charge),
      .tripped_o(broad_o)
  );

  tv_v_countdown u_countdown (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .half_line_i,
      .vsync_i(separate_i ? vsync_i : broad_o),
      .follow_i(v_frequency_i != FreeRun),
      .earliest_i(12'(2 * ShortestLines)),
      .last_i({last_line, 1'b1}),
      .count_o(count)
  );

  assign vd_o = count < 12'(VdHalfLines) && v_frequency_i != Stop;
endmodule
