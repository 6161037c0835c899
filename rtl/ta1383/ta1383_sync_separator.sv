// From the TA1383's sync pins to the loop's H and V sync: four clamps and slicers, the input switch and the filters.
//
//   pins 2, 4, 30 -> slicers -+- H level -> ghost guard -> sliced -+-> 0.3 us filter, at 15.734 kHz -> hsync_o
//                             '- V level -----'--------------------|-+
//   hd_i -> polarity ----------------------------------------------' +-> V separator -> vsync_o
//   vd_i -> polarity -> stretcher -----------------------------------'
module ta1383_sync_separator (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 1:0] rate_i,           // 15.734, 31.5, 33.75 or 45 kHz
    input  logic        [ 1:0] pin_i,            // which of the first three video pins
    input  logic               separate_i,       // HD and VD instead
    input  logic               prompt_vd_i,      // VD is not delayed by a quarter line
    input  logic               ghost_guard_i,    // the H level rises to the V level when lines lose their sync
    input  logic        [ 1:0] h_sep_lvl_i,
    input  logic        [ 1:0] v_sep_lvl_i,
    input  logic        [ 1:0] d_sy2_sep_lvl_i,
    input  logic signed [11:0] sync1_i,          // 2 mV a code
    input  logic signed [11:0] sync2_i,
    input  logic signed [11:0] d_sync2_i,
    input  logic signed [13:0] d_sync1_i,        // 0.5 mV a code
    input  logic               hd_i,
    input  logic               vd_i,
    output logic        [ 3:0] pin_syncs_o,      // of pins 2, 4, 30 and 6
    output logic               sliced_o,         // of the chosen one
    output logic               v_sliced_o,       // the same at the V level
    output logic               hd_o,             // high pulses
    output logic               vd_o,
    output logic               clocked_o,        // hd_i or the sync of pin 30, whichever is the source, on every clock
    output logic               hsync_o,
    output logic               vsync_o
);
  // Codes of 2 mV above the tip for the four settings, highest first.
  localparam logic [43:0] NtscH = {11'd57, 11'd49, 11'd39, 11'd29};  // 20, 27, 34 and 40 % of 286 mV
  localparam logic [43:0] NtscV = {11'd100, 11'd86, 11'd72, 11'd57};  // 40, 50, 60 and 70 %
  localparam logic [43:0] TwoLevel = {11'd75, 11'd60, 11'd45, 11'd30};  // 20, 30, 40 and 50 % of 300 mV
  localparam logic [43:0] ThreeLevel = {11'd73, 11'd60, 11'd45, 11'd35};  // the table's VthH20 to VthH23: 70 to 146 mV
  localparam logic [43:0] Pin6 = {11'd72, 11'd61, 11'd48, 11'd33};  // the table's VthD20 to VthD23: 67 to 145 mV

  // The V separator's trip time sets the delay from V sync to VD, at each rate.
  localparam int PathTicks = 9;  // pin to pin, around the separator
  localparam int Trip0 = tv_timing_pkg::ticks_in_ns(14000) - PathTicks;
  localparam int Trip1 = tv_timing_pkg::ticks_in_ns(7850) - PathTicks;
  localparam int Trip2 = tv_timing_pkg::ticks_in_ns(7250) - PathTicks;
  localparam int Trip3 = tv_timing_pkg::ticks_in_ns(5720) - PathTicks;
  localparam int GlitchTicks = tv_timing_pkg::ticks_in_ns(300);

  logic [43:0] h_levels, v_levels;
  logic [23:0] videos;
  logic [10:0] h_level, v_level;
  logic [ 2:0] v_syncs;
  logic [ 1:0] pulse_pins;
  logic [ 8:0] trip;
  logic sync_lost, ghosted, source, clean, delayed, long_vd;

  always_comb begin
    case (rate_i)
      ta1383_pkg::Rate15k: {h_levels, v_levels, trip} = {NtscH, NtscV, 9'(Trip0)};
      ta1383_pkg::Rate31k: {h_levels, v_levels, trip} = {TwoLevel, TwoLevel, 9'(Trip1)};
      ta1383_pkg::Rate45k: {h_levels, v_levels, trip} = {ThreeLevel, ThreeLevel, 9'(Trip3)};
      default: {h_levels, v_levels, trip} = {ThreeLevel, ThreeLevel, 9'(Trip2)};
    endcase
  end

  function automatic logic [10:0] level(input logic [43:0] levels, input logic [1:0] setting);
    level = setting[1] ? (setting[0] ? levels[43:33] : levels[32:22]) : setting[0] ? levels[21:11] : levels[10:0];
  endfunction

  assign videos  = {sync2_i, sync1_i};
  assign h_level = level(h_levels, h_sep_lvl_i);
  assign v_level = level(v_levels, v_sep_lvl_i);

  for (genvar p = 0; p < 2; p++) begin : g_pin
    tv_slicer #(
        .Levels(2)
    ) u_slicer (
        .clk_i,
        .rst_i,
        .sample_i(tick_i),
        .slow_i  (1'b0),
        .video_i (videos[12*p+:12]),
        .level_i ({v_level, h_level}),
        .sync_o  ({v_syncs[p], pin_syncs_o[p]})
    );
  end

  // Pin 30 takes the formats whose pixels are shorter than a tick, so it is sliced on every clock.
  tv_slicer #(
      .Bits(14),
      .Samples(4),
      .Near(128),
      .Hysteresis(24),
      .Levels(2)
  ) u_pin30_slicer (
      .clk_i,
      .rst_i,
      .sample_i(1'b1),
      .slow_i  (1'b0),
      .video_i (d_sync1_i),
      .level_i ({v_level, 2'b0, h_level, 2'b0}),
      .sync_o  ({v_syncs[2], pin_syncs_o[2]})
  );

  tv_slicer u_pin6_slicer (
      .clk_i,
      .rst_i,
      .sample_i(tick_i),
      .slow_i  (1'b0),
      .video_i (d_sync2_i),
      .level_i (level(Pin6, d_sy2_sep_lvl_i)),
      .sync_o  (pin_syncs_o[3])
  );

  assign clocked_o = separate_i ? pulse_pins[1] : pin_i[1] && pin_syncs_o[2];

  tv_synchronizer #(
      .Width(2)
  ) u_synchronizer (
      .clk_i,
      .rst_i,
      .pins_i  ({hd_i, vd_i}),
      .levels_o(pulse_pins)
  );

  // Negative above a high share of 4/8, positive again below 4/9.
  tv_pulse_polarity #(
      .HdUpWhenNegative(5),
      .HdDown(4)
  ) u_polarity (
      .clk_i,
      .rst_i,
      .tick_i,
      .hd_i(pulse_pins[1]),
      .vd_i(pulse_pins[0]),
      .hsync_o(hd_o),
      .vsync_o(vd_o)
  );

  logic [10:0] unused_sync_gap_charge;

  // A ghost deepens V sync, which pulls the clamp from under the H syncs that follow: 71 us pass without one.
  tv_integrator #(
      .Width(11),
      .Down (2047)
  ) u_sync_gap (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(ghost_guard_i && !pin_syncs_o[pin_i]),
      .full_i({11{1'b1}}),
      .charge_o(unused_sync_gap_charge),
      .tripped_o(sync_lost)
  );

  logic [19:0] unused_ghost_memory_charge;

  // Remembers it for two fields.
  tv_integrator #(
      .Width(20),
      .Up(1 << 19)
  ) u_ghost_memory (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(sync_lost),
      .full_i({20{1'b1}}),
      .charge_o(unused_ghost_memory_charge),
      .tripped_o(ghosted)
  );

  assign v_sliced_o = v_syncs[pin_i];
  assign sliced_o = ghost_guard_i && ghosted ? v_sliced_o : pin_syncs_o[pin_i];
  assign source = separate_i ? hd_o : sliced_o;

  logic [3:0] unused_glitch_filter_charge;

  // At 15.734 kHz two stages drop pulses of 0.3 us and make the delay from sync to the loop (the table's SPH).
  tv_integrator #(
      .Width(4)
  ) u_glitch_filter (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(source),
      .full_i(4'(GlitchTicks)),
      .charge_o(unused_glitch_filter_charge),
      .tripped_o(clean)
  );

  logic [3:0] unused_delay_charge;

  tv_integrator #(
      .Width(4)
  ) u_delay (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(clean),
      .full_i(4'(GlitchTicks)),
      .charge_o(unused_delay_charge),
      .tripped_o(delayed)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) hsync_o <= 1'b0;
    else if (tick_i) hsync_o <= rate_i == ta1383_pkg::Rate15k ? delayed : source;
  end

  logic [8:0] unused_vd_stretcher_charge;

  // 18 us more, so that the narrowest VD gets through the V separator.
  tv_integrator #(
      .Up(511)
  ) u_vd_stretcher (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(vd_o),
      .full_i(9'd511),
      .charge_o(unused_vd_stretcher_charge),
      .tripped_o(long_vd)
  );

  logic [8:0] unused_v_separator_charge;

  tv_integrator u_v_separator (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(separate_i ? long_vd : v_sliced_o),
      .full_i(prompt_vd_i ? 9'd0 : trip),
      .charge_o(unused_v_separator_charge),
      .tripped_o(vsync_o)
  );
endmodule
