// TA1318: sync processor and H/V frequency counter. Clock 8 fsc = 28.636 MHz; latency 2 clocks.
// docs/ta1318.md says what is not modelled. Analogue ports are two's complement.
//
//   sync1_in, sync2_in --[slicers]---+--[INPUT_SW]------[ sync circuits: AFC loop, ]--- cp_out, afc_filter
//   hd3_in, vd3_in ------[polarity]--+--[FREQ_DET_SW]---[ V countdown, counters    ]--.
//                                                                                     | synchronized HD and VD
//   hd1_in .. vd3_in ---------------------------------------------[output switches]<--'
//                                                                         '------------ hd1_out .. vd2_out
//   scl, sda, address_sw --[bus port]-- registers --[DACs]----------------------------- dac1, dac2, dac3
module ta1318 (
    input  logic               clk,
    input  logic               rst,                 // synchronous
    input  logic               scl,
    input  logic               sda,                 // the level on the wire
    input  logic signed [ 7:0] address_sw,          // 0.1 V a code
    input  logic signed [11:0] sync1_in,            // 2 mV a code
    input  logic signed [11:0] sync2_in,
    input  logic               hd1_in,
    input  logic               vd1_in,
    input  logic               hd2_in,
    input  logic               vd2_in,
    input  logic               hd3_in,
    input  logic               vd3_in,
    input  logic signed [ 9:0] afc_filter_force,
    input  logic               afc_filter_forced,
    output logic               sda_pull,            // high to pull the wire low
    output logic               hd1_out,
    output logic               vd1_out,
    output logic               hd2_out,
    output logic               vd2_out,
    output logic               cp_out,
    output logic signed [ 3:0] dac1,                // 1 V a code
    output logic signed [ 3:0] dac2,
    output logic               dac3,
    output logic signed [ 9:0] afc_filter,          // 6.3 V + 0.569 mV a code
    output logic signed [ 3:0] afc_filter_current   // 129 uA a code
);
  localparam logic signed [7:0] MiddleAddressFrom = 8'sd15, HighAddressFrom = 8'sd75;  // codes of 0.1 V
  // In codes of 2 mV above the sync tip. SEPA_LEVEL centres the hysteresis on 10, 15, 20 or 25 IRE.
  localparam int LowestSlice = 33, SliceStep = 18;

  logic [31:0] registers;
  logic [15:0] status;
  logic [ 5:0] hd_phase;
  logic [ 2:0] v_frequency;
  logic [1:0] h_frequency, hd1_vd1_out_sw, hd2_vd2_out_sw, sepa_level, dac1_code, dac2_code, freq_det_sw, input_sw;
  logic dac3_on, test, hd1_inv, hd2_inv, clp_phs, vd1_inv, vd2_inv;
  logic [6:0] address, v_count, h_count;
  logic [1:0] byte_read;
  logic power_on_q, present, unused_addressed;

  assign address = address_sw >= HighAddressFrom ? 7'h6e : address_sw >= MiddleAddressFrom ? 7'h6d : 7'h6c;

  tv_bus_port #(
      .Registers(4),
      .Presets  (32'h80808080),
      .ReadBytes(2)
  ) u_bus (
      .clk_i(clk),
      .rst_i(rst),
      .scl_i(scl),
      .sda_i(sda),
      .address_i(address),
      .status_i(status),
      .sda_pull_o(sda_pull),
      .registers_o(registers),
      .addressed_o(unused_addressed),
      .byte_read_o(byte_read)
  );

  ta1318_registers u_registers (
      .registers_i(registers),
      .h_frequency_o(h_frequency),
      .hd1_vd1_out_sw_o(hd1_vd1_out_sw),
      .hd2_vd2_out_sw_o(hd2_vd2_out_sw),
      .sepa_level_o(sepa_level),
      .dac1_o(dac1_code),
      .dac2_o(dac2_code),
      .dac3_o(dac3_on),
      .test_o(test),
      .hd1_inv_o(hd1_inv),
      .hd2_inv_o(hd2_inv),
      .v_frequency_o(v_frequency),
      .clp_phs_o(clp_phs),
      .freq_det_sw_o(freq_det_sw),
      .input_sw_o(input_sw),
      .hd_phase_o(hd_phase),
      .vd1_inv_o(vd1_inv),
      .vd2_inv_o(vd2_inv),
      .por_i(power_on_q),
      .v_freq_det_i(v_count),
      .hd_in_i(present),
      .h_freq_det_i(h_count),
      .status_o(status)
  );

  logic [2:0] hd_pins, vd_pins;
  logic [10:0] slice_level;
  logic sync1, sync2, hsync3, vsync3;

  tv_synchronizer #(
      .Width(6)
  ) u_synchronizer (
      .clk_i(clk),
      .rst_i(rst),
      .pins_i({hd3_in, hd2_in, hd1_in, vd3_in, vd2_in, vd1_in}),
      .levels_o({hd_pins, vd_pins})
  );

  assign slice_level = sepa_level[1]
      ? (sepa_level[0] ? 11'(LowestSlice + 3 * SliceStep) : 11'(LowestSlice + 2 * SliceStep))
      : (sepa_level[0] ? 11'(LowestSlice + SliceStep) : 11'(LowestSlice));

  tv_slicer u_slicer1 (
      .clk_i(clk),
      .rst_i(rst),
      .sample_i(1'b1),
      .slow_i(1'b0),
      .video_i(sync1_in),
      .level_i(slice_level),
      .sync_o(sync1)
  );

  tv_slicer u_slicer2 (
      .clk_i(clk),
      .rst_i(rst),
      .sample_i(1'b1),
      .slow_i(1'b0),
      .video_i(sync2_in),
      .level_i(slice_level),
      .sync_o(sync2)
  );

  tv_pulse_polarity u_polarity (
      .clk_i(clk),
      .rst_i(rst),
      .tick_i(1'b1),
      .hd_i(hd_pins[2]),
      .vd_i(vd_pins[2]),
      .hsync_o(hsync3),
      .vsync_o(vsync3)
  );

  logic hd, vd, clamp, counted_h, counted_v;

  ta1318_sync u_sync (
      .clk_i(clk),
      .rst_i(rst),
      .h_frequency_i(h_frequency),
      .v_frequency_i(v_frequency),
      .hd_phase_i(hd_phase),
      .clp_phs_i(clp_phs),
      .loop_separate_i(input_sw[1]),
      .counted_separate_i(freq_det_sw[1]),
      .loop_sync_i(input_sw[1] ? hsync3 : input_sw[0] ? sync2 : sync1),
      .counted_sync_i(freq_det_sw[1] ? hsync3 : freq_det_sw[0] ? sync2 : sync1),
      .vsync3_i(vsync3),
      .forced_i(afc_filter_forced),
      .force_i(afc_filter_force),
      .rearm_i(byte_read[1]),
      .hd_o(hd),
      .vd_o(vd),
      .clamp_o(clamp),
      .control_o(afc_filter),
      .pump_o(afc_filter_current),
      .present_o(present),
      .counted_h_o(counted_h),
      .counted_v_o(counted_v),
      .v_count_o(v_count),
      .h_count_o(h_count)
  );

  // With its INV bit clear an HD input is inverted and a VD input is not; the synchronized pulses come out negative.
  logic [3:0] hd_choices, vd_choices;
  assign hd_choices = ~{hd, hd_pins};
  assign vd_choices = {!vd, vd_pins};

  always_ff @(posedge clk) begin
    if (rst) begin
      power_on_q <= 1'b1;
      {hd1_out, vd1_out, hd2_out, vd2_out, dac3} <= '1;
      {cp_out, dac1, dac2} <= '0;
    end else begin
      if (byte_read[0]) power_on_q <= 1'b0;
      hd1_out <= hd_choices[hd1_vd1_out_sw] ^ hd1_inv;
      vd1_out <= vd_choices[hd1_vd1_out_sw] ^ vd1_inv;
      hd2_out <= hd_choices[hd2_vd2_out_sw] ^ hd2_inv;
      vd2_out <= vd_choices[hd2_vd2_out_sw] ^ vd2_inv;
      cp_out <= clamp;
      dac1 <= {1'b0, test ? {3{counted_v}} : {dac1_code, 1'b1}};
      dac2 <= {1'b0, test ? {3{counted_h}} : {dac2_code, 1'b1}};
      dac3 <= !dac3_on;
    end
  end
endmodule
