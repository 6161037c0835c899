// TA1318: sync processor and H/V frequency counter. Clock 8 fsc = 28.636 MHz; latency 2 clocks.
// docs/ta1318.md has the block diagram and what is not modelled. Analogue ports are two's complement.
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
  logic [31:0] registers;
  logic [ 5:0] hd_phase;
  logic [ 2:0] v_frequency;
  logic [1:0] h_frequency, out1_sw, out2_sw, sepa_level, dac1_code, dac2_code, freq_det_sw, input_sw, byte_read;
  logic dac3_on, test, hd1_inv, hd2_inv, clp_phs, vd1_inv, vd2_inv;
  logic [6:0] address, v_count, h_count;
  logic power_on_q, present, unused_addressed;

  assign {h_frequency, out1_sw, out2_sw, sepa_level} = registers[7:0];
  assign {dac1_code, dac2_code, dac3_on, test, hd1_inv, hd2_inv} = registers[15:8];
  assign {v_frequency, clp_phs, freq_det_sw, input_sw} = registers[23:16];
  assign {hd_phase, vd1_inv, vd2_inv} = registers[31:24];
  assign address = address_sw >= 8'sd75 ? 7'h6e : address_sw >= 8'sd15 ? 7'h6d : 7'h6c;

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
      .status_i({present, h_count, power_on_q, v_count}),
      .sda_pull_o(sda_pull),
      .registers_o(registers),
      .addressed_o(unused_addressed),
      .byte_read_o(byte_read)
  );

  logic [2:0] hd_pins, vd_pins;
  logic [10:0] slice_level;
  logic sync1, sync2, hsync3, vsync3, loop_sync_q, counted_sync_q, vsync3_q;

  tv_synchronizer #(
      .Width(6)
  ) u_synchronizer (
      .clk_i(clk),
      .rst_i(rst),
      .pins_i({hd3_in, hd2_in, hd1_in, vd3_in, vd2_in, vd1_in}),
      .levels_o({hd_pins, vd_pins})
  );

  // The hysteresis band is centred on 10, 15, 20 and 25 IRE.
  assign slice_level = sepa_level[1] ? (sepa_level[0] ? 11'd87 : 11'd69) : (sepa_level[0] ? 11'd51 : 11'd33);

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

  logic half_line, odd_sector, broad, hd, vd, clamp, counted_v;

  ta1318_horizontal u_horizontal (
      .clk_i(clk),
      .rst_i(rst),
      .h_frequency_i(h_frequency),
      .lines_625_i(v_frequency == 3'd5),
      .hd_phase_i(hd_phase),
      .clp_phs_i(clp_phs),
      .sync_i(loop_sync_q),
      .hold_i(broad),
      .forced_i(afc_filter_forced),
      .force_i(afc_filter_force),
      .control_o(afc_filter),
      .pump_o(afc_filter_current),
      .half_line_o(half_line),
      .odd_sector_o(odd_sector),
      .present_o(present),
      .hd_o(hd),
      .clamp_o(clamp)
  );

  ta1318_vertical u_vertical (
      .clk_i(clk),
      .rst_i(rst),
      .h_frequency_i(h_frequency),
      .v_frequency_i(v_frequency),
      .separate_i(input_sw[1]),
      .csync_i(loop_sync_q),
      .vsync_i(vsync3_q),
      .half_line_i(half_line),
      .broad_o(broad),
      .vd_o(vd)
  );

  ta1318_counters u_counters (
      .clk_i(clk),
      .rst_i(rst),
      .h_frequency_i(h_frequency),
      .separate_i(freq_det_sw[1]),
      .csync_i(counted_sync_q),
      .vsync_i(vsync3_q),
      .odd_sector_i(odd_sector),
      .rearm_i(byte_read[1]),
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
      {loop_sync_q, counted_sync_q, vsync3_q} <= '0;
      {hd1_out, vd1_out, hd2_out, vd2_out, dac3} <= '1;
      {cp_out, dac1, dac2} <= '0;
    end else begin
      if (byte_read[0]) power_on_q <= 1'b0;
      loop_sync_q <= input_sw[1] ? hsync3 : input_sw[0] ? sync2 : sync1;
      counted_sync_q <= freq_det_sw[1] ? hsync3 : freq_det_sw[0] ? sync2 : sync1;
      vsync3_q <= vsync3;
      hd1_out <= hd_choices[out1_sw] ^ hd1_inv;
      vd1_out <= vd_choices[out1_sw] ^ vd1_inv;
      hd2_out <= hd_choices[out2_sw] ^ hd2_inv;
      vd2_out <= vd_choices[out2_sw] ^ vd2_inv;
      cp_out <= clamp;
      dac1 <= {1'b0, test ? {3{counted_v}} : {dac1_code, 1'b1}};
      dac2 <= {1'b0, test ? {3{counted_sync_q}} : {dac2_code, 1'b1}};
      dac3 <= !dac3_on;
    end
  end
endmodule
