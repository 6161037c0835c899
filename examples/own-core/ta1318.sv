// A small TA1318 for a set that needs only the bus, the DACs, the output switches and the frequency counters.
// It has no line loop, so the "synchronized" HD and VD always run free, and it has no clamp pulse.
// It follows the datasheet and shares nothing with the built-in core. docs/own-core.md measures it.
module ta1318 (
    input  logic               clk,         // 28.636364 MHz
    input  logic               rst,
    input  logic               scl,
    input  logic               sda,
    input  logic signed [ 7:0] address_sw,  // 100 mV a code
    input  logic signed [11:0] sync1_in,    // 2 mV a code
    input  logic signed [11:0] sync2_in,
    input  logic               hd1_in,
    input  logic               vd1_in,
    input  logic               hd2_in,
    input  logic               vd2_in,
    input  logic               hd3_in,
    input  logic               vd3_in,
    output logic               sda_pull,
    output logic               hd1_out,
    output logic               vd1_out,
    output logic               hd2_out,
    output logic               vd2_out,
    output logic               cp_out,
    output logic signed [ 3:0] dac1,        // 1 V a code
    output logic signed [ 3:0] dac2,
    output logic               dac3
);
  // The bus control map. CLP_PHS and HD_PHASE have nothing to act on.
  logic [31:0] written;
  logic [5:0] unused_hd_phase;
  logic [2:0] v_frequency;
  logic [1:0] h_frequency, out1_sw, out2_sw, sepa_level, dac1_code, dac2_code, freq_det_sw, input_sw;
  logic dac3_on, test, hd1_inv, hd2_inv, unused_clp_phs, vd1_inv, vd2_inv;
  assign {h_frequency, out1_sw, out2_sw, sepa_level} = written[7:0];
  assign {dac1_code, dac2_code, dac3_on, test, hd1_inv, hd2_inv} = written[15:8];
  assign {v_frequency, unused_clp_phs, freq_det_sw, input_sw} = written[23:16];
  assign {unused_hd_phase, vd1_inv, vd2_inv} = written[31:24];

  logic [11:0] h_seen;  // counts down for 143 us from each edge of the selected input
  logic [6:0] v_count, h_count;
  logic [1:0] sent, h_separated, v_separated;
  logic power_on, h_before, hd, vd;
  logic [1:0] hd3_history, vd3_history;

  wire [6:0] address = address_sw >= 75 ? 7'h6e : address_sw >= 15 ? 7'h6d : 7'h6c;
  wire [15:0] status = {power_on, v_count, h_seen != 0, h_count};
  wire [3:0] h_syncs = {{2{hd3_history[1]}}, h_separated}, v_syncs = {{2{vd3_history[1]}}, v_separated};
  wire h_sync = h_syncs[freq_det_sw], v_sync = v_syncs[freq_det_sw];

  i2c_port bus (.*);
  free_run oscillator (.*);
  counters counters (.*, .restart(sent[1]), .fast_mode(h_frequency[1]));
  separator sync1 (.clk, .rst, .luma(sync1_in), .level(sepa_level), .h_sync(h_separated[0]), .v_sync(v_separated[0]));
  separator sync2 (.clk, .rst, .luma(sync2_in), .level(sepa_level), .h_sync(h_separated[1]), .v_sync(v_separated[1]));

  always_ff @(posedge clk) begin
    hd3_history <= {hd3_history[0], hd3_in};
    vd3_history <= {vd3_history[0], vd3_in};
    h_before <= h_syncs[input_sw];
    if (h_syncs[input_sw] && !h_before) h_seen <= '1;
    else if (h_seen != 0) h_seen <= h_seen - 1'b1;
    if (sent[0]) power_on <= 1'b0;
    if (rst) {power_on, h_seen, h_before, hd3_history, vd3_history} <= {1'b1, 17'd0};
  end

  // As in the chip, the switches have no clock. "Normal" inverts an HD input and not a VD input.
  wire [3:0] hds = ~{hd, hd3_in, hd2_in, hd1_in}, vds = {!vd, vd3_in, vd2_in, vd1_in};
  assign hd1_out = hds[out1_sw] ^ hd1_inv;
  assign vd1_out = vds[out1_sw] ^ vd1_inv;
  assign hd2_out = hds[out2_sw] ^ hd2_inv;
  assign vd2_out = vds[out2_sw] ^ vd2_inv;
  assign cp_out = 1'b0;
  assign dac1 = {1'b0, test ? {3{v_sync}} : {dac1_code, 1'b1}};  // 1, 3, 5 or 7 V
  assign dac2 = {1'b0, test ? {3{h_sync}} : {dac2_code, 1'b1}};
  assign dac3 = !dac3_on;
endmodule
