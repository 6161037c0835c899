// The TA1318's sync circuits. The AFC loop's oscillator times the other two, and V sync holds the loop.
//
//   loop_sync ------+--[horizontal]-- hd, clamp, control
//                   |   ^ hold  | half lines, phase
//                   '--[vertical]---- vd
//   vsync3 ---------+---'       |
//   counted_sync ---'--[counters]---- the bus
module ta1318_sync (
    input  logic              clk_i,
    input  logic              rst_i,
    input  logic        [1:0] h_frequency_i,
    input  logic        [2:0] v_frequency_i,
    input  logic        [5:0] hd_phase_i,
    input  logic              clp_phs_i,
    input  logic              loop_separate_i,     // the countdown takes V from vsync3_i, not out of loop_sync_i
    input  logic              counted_separate_i,  // likewise the counters
    input  logic              loop_sync_i,         // H or composite sync, as INPUT_SW chooses it
    input  logic              counted_sync_i,      // as FREQ_DET_SW does
    input  logic              vsync3_i,            // vd3_in, as a high pulse
    input  logic              forced_i,            // a supply holds the AFC filter pin at force_i
    input  logic signed [9:0] force_i,
    input  logic              rearm_i,             // starts the counters' next measurement
    output logic              hd_o,
    output logic              vd_o,
    output logic              clamp_o,
    output logic signed [9:0] control_o,           // the AFC filter pin's voltage
    output logic signed [3:0] pump_o,              // and its current
    output logic              present_o,           // loop_sync_i has pulses
    output logic              counted_h_o,         // the counters' inputs
    output logic              counted_v_o,
    output logic        [6:0] v_count_o,
    output logic        [6:0] h_count_o
);
  localparam logic [2:0] Lines625 = 3'd5;  // a code of V_FREQUENCY

  logic loop_sync_q, vsync3_q, half_line, odd_sector, broad;

  always_ff @(posedge clk_i)
    {loop_sync_q, counted_h_o, vsync3_q} <= rst_i ? '0 : {loop_sync_i, counted_sync_i, vsync3_i};

  ta1318_horizontal u_horizontal (
      .clk_i,
      .rst_i,
      .h_frequency_i,
      .lines_625_i(v_frequency_i == Lines625),
      .hd_phase_i,
      .clp_phs_i,
      .sync_i(loop_sync_q),
      .hold_i(broad),
      .forced_i,
      .force_i,
      .control_o,
      .pump_o,
      .half_line_o(half_line),
      .odd_sector_o(odd_sector),
      .present_o,
      .hd_o,
      .clamp_o
  );

  ta1318_vertical u_vertical (
      .clk_i,
      .rst_i,
      .h_frequency_i,
      .v_frequency_i,
      .separate_i(loop_separate_i),
      .csync_i(loop_sync_q),
      .vsync_i(vsync3_q),
      .half_line_i(half_line),
      .broad_o(broad),
      .vd_o
  );

  ta1318_counters u_counters (
      .clk_i,
      .rst_i,
      .h_frequency_i,
      .separate_i(counted_separate_i),
      .csync_i(counted_h_o),
      .vsync_i(vsync3_q),
      .odd_sector_i(odd_sector),
      .rearm_i,
      .counted_v_o,
      .v_count_o,
      .h_count_o
  );
endmodule
