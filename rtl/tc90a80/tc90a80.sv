// TC90A80: three-line comb filter, noise reducer and skew corrector. Clock 8 fsc = 28.636 MHz; latency 67 clocks, and
// one line more through the comb. docs/tc90a80.md has the registers and what is not modelled.
//
//   ycin, yin -[adc]-+            +- line ---[enhancer]--[reducer: YNR]--[equalizer]-+         +-[dac]- yout
//                    +-[memories]-+              ^                                   +-[mixer]-+
//   cin -------[adc]-+     ^      +- 3 lines -[comb]-----[reducer: CNR]--------------+         +-[dac]- cout
//                          | slot
//   csyncin, kipvin ---[skew, hd_loop]--- hdpvout        scl, sda, test --[bus port]--[registers]-- mode1, input_clock
//
// In NR mode the memories also close a loop of one line around each reducer.
//
// Analogue ports are two's complement. The last two ports exist only with TV_PORTS_V2 defined, so that a design made
// for the first port list still fits, by position or with `.*` too.
module tc90a80 (
    input  logic               clk,
    input  logic               rst,       // synchronous
    input  logic               scl,
    input  logic               sda,       // the level on the wire
    input  logic               test,
    input  logic signed [12:0] ycin,      // 1.299 mV a code; read on every second clock, from the first after reset
    input  logic signed [12:0] yin,
    input  logic signed [12:0] cin,
    input  logic signed [ 7:0] kipvin,    // 50 mV a code
    input  logic               csyncin,
    output logic               sda_pull,  // high to pull the wire low
    output logic signed [ 9:0] yout,      // 3.7 V + 2.539 mV a code
    output logic signed [ 9:0] cout,
    output logic               hdpvout,
    output logic               mode1
`ifdef TV_PORTS_V2
    ,
    output logic               input_clock0,  // INPUT_CLOCK, for the board's PLL: its input is fsc times 1, 2, 4 or 8
    output logic               input_clock1
`endif
);
  localparam int ClearClocks = tv_timing_pkg::ticks_in_ns(8000);  // the datasheet asks for a pulse of 10 us

  logic [31:0] registers;
  logic [2:0] c_delay, cnr_lim, v_emph_gain, v_emph_nl, ynr_gain, ynr_lim;
  logic [1:0] input_clock, cnr_gain, y_eq_gain, y_eq_nc_lim, v_emph_core, ynr_mode;
  logic nr, skew, d_range, cnr_corr, mode1_high, y_eq_f0, ynr_corr, pulse_mh, sync_out, yc_mix;
  logic unused_addressed, unused_read, test_high, csync, clear;
  logic tick_q;  // every second clock: a sample of the video
  logic [7:0] test_clocks_q;

  assign clear = test_clocks_q == 8'(ClearClocks);

  tv_synchronizer #(
      .Width(2)
  ) u_synchronizer (
      .clk_i(clk),
      .rst_i(rst),
      .pins_i({test, csyncin}),
      .levels_o({test_high, csync})
  );

  tv_bus_port #(
      .Framing (tv_bus_pkg::Fixed),
      .Readable(1'b0)
  ) u_bus (
      .clk_i(clk),
      .rst_i(rst || clear),
      .scl_i(scl),
      .sda_i(sda),
      .address_i(7'h5a),
      .status_i(8'hff),
      .sda_pull_o(sda_pull),
      .registers_o(registers),
      .addressed_o(unused_addressed),
      .byte_read_o(unused_read)
  );

  tc90a80_registers u_registers (
      .registers_i(registers),
      .function_o(nr),
      .skew_o(skew),
      .c_delay_o(c_delay),
      .d_range_o(d_range),
      .input_clock_o(input_clock),
      .cnr_gain_o(cnr_gain),
      .cnr_lim_o(cnr_lim),
      .cnr_corr_o(cnr_corr),
      .mode1_o(mode1_high),
      .y_eq_f0_o(y_eq_f0),
      .y_eq_gain_o(y_eq_gain),
      .y_eq_nc_lim_o(y_eq_nc_lim),
      .ynr_corr_o(ynr_corr),
      .pulse_mh_o(pulse_mh),
      .sync_out_o(sync_out),
      .yc_mix_o(yc_mix),
      .v_emph_gain_o(v_emph_gain),
      .v_emph_nl_o(v_emph_nl),
      .v_emph_core_o(v_emph_core),
      .ynr_gain_o(ynr_gain),
      .ynr_lim_o(ynr_lim),
      .ynr_mode_o(ynr_mode)
  );

  always_ff @(posedge clk) begin
    if (rst) begin
      tick_q <= 1'b1;
      {test_clocks_q, mode1} <= '0;
    end else begin
      tick_q <= !tick_q;
      if (!test_high) test_clocks_q <= '0;
      else if (!clear) test_clocks_q <= test_clocks_q + 1'b1;
      mode1 <= mode1_high;
    end
  end

`ifdef TV_PORTS_V2
  always_ff @(posedge clk) {input_clock1, input_clock0} <= rst ? '0 : input_clock;
`else
  logic unused_input_clock;
  assign unused_input_clock = ^input_clock;
`endif

  logic [2:0] slot, emphasis_gain, ynr_eighths, cnr_eighths;
  logic killer, reducing, ycomb, ynr_narrow;
  logic signed [8:0] luma_sample, chroma_sample, line, centre, above, below;
  logic signed [10:0] luma, chroma, quiet_luma, quiet_chroma, ynr_last_line, cnr_last_line, luma_out, chroma_out;
  logic signed [11:0] equalized;
  logic signed [13:0] above_step, below_step;

  assign reducing = nr && !skew;  // the noise reducers have the memories
  assign {ycomb, ynr_narrow} = ynr_mode;
  assign emphasis_gain = nr || killer ? 3'd0 : v_emph_gain;
  assign ynr_eighths = reducing && !killer ? ynr_gain : 3'd0;
  assign cnr_eighths = cnr_gain == 2'd0 || killer ? 3'd0 : 3'd3 + 3'(cnr_gain);

  tc90a80_skew u_skew (
      .clk_i(clk),
      .rst_i(rst),
      .skew_i(skew),
      .add_pv_i(sync_out),
      .pulse_mh_i(pulse_mh),
      .csync_i(csync),
      .kipvin_i(kipvin),
      .killer_o(killer),
      .slot_o(slot),
      .hdpv_o(hdpvout)
  );

  tc90a80_adc u_luma_adc (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .pin_i(nr ? yin : ycin),
      .sample_o(luma_sample)
  );

  tc90a80_adc #(
      .ClampsTip(1'b0)
  ) u_chroma_adc (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .pin_i(cin),
      .sample_o(chroma_sample)
  );

  tc90a80_memories u_memories (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .nr_i(nr),
      .skew_i(skew),
      .ycomb_i(ycomb),
      .slot_i(slot),
      .luma_i(luma_sample),
      .chroma_i(chroma_sample),
      .ynr_in_i(luma),
      .ynr_out_i(quiet_luma),
      .cnr_out_i(quiet_chroma),
      .ynr_last_line_o(ynr_last_line),
      .cnr_last_line_o(cnr_last_line),
      .luma_o(line),
      .centre_o(centre),
      .above_o(above),
      .below_o(below)
  );

  tc90a80_comb u_comb (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .band_pass_i(nr || skew),
      .mute_i(!nr && killer),
      .above_i(above),
      .centre_i(centre),
      .below_i(below),
      .above_step_o(above_step),
      .below_step_o(below_step),
      .chroma_o(chroma)
  );

  tc90a80_enhancer u_enhancer (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .separate_i(!nr),
      .gain_i(emphasis_gain),
      .non_linear_i(v_emph_nl),
      .core_i(v_emph_core),
      .line_i(line),
      .above_step_i(above_step),
      .below_step_i(below_step),
      .chroma_i(chroma),
      .luma_o(luma)
  );

  tc90a80_reducer u_ynr (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .eighths_i(ynr_eighths),
      .limit_i(ynr_lim),
      .check_i(!ynr_corr),
      .narrow_i(ynr_narrow),
      .halve_i(ycomb),
      .signal_i(luma),
      .reference_i(ynr_last_line),
      .signal_o(quiet_luma)
  );

  // Without a line memory this is the chroma noise canceller: steady colour has nothing away from fsc.
  tc90a80_reducer #(
      .Inverted(1'b1)
  ) u_cnr (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .eighths_i(cnr_eighths),
      .limit_i(cnr_lim),
      .check_i(!cnr_corr),
      .narrow_i(!reducing),
      .halve_i(1'b0),
      .signal_i(chroma),
      .reference_i(reducing ? cnr_last_line : chroma),
      .signal_o(quiet_chroma)
  );

  tc90a80_equalizer u_equalizer (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .low_peak_i(y_eq_f0),
      .gain_i(y_eq_gain),
      .limit_i(y_eq_nc_lim),
      .luma_i(quiet_luma),
      .luma_o(equalized)
  );

  tc90a80_mixer u_mixer (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .c_delay_i(c_delay),
      .mix_i(yc_mix),
      .halve_i(d_range),
      .luma_i(equalized),
      .chroma_i(quiet_chroma),
      .luma_o(luma_out),
      .chroma_o(chroma_out)
  );

  tc90a80_dac #(
      .Zero(tc90a80_pkg::DacMin + tc90a80_pkg::CodesPerLsb * tc90a80_pkg::TipLsb)
  ) u_luma_dac (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .sample_i(luma_out),
      .pin_o(yout)
  );

  tc90a80_dac u_chroma_dac (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(tick_q),
      .sample_i(chroma_out),
      .pin_o(cout)
  );
endmodule
