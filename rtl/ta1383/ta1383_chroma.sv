// The chroma block: input switch, take-off filter, decoder, burst blanking and the CW pin. U and V leave 78 clocks
// after the chroma enters, at 0.5 mV a code for a burst of 286 mVpp.
//
//   c1, c2 -> take-off -+-> decoder -+-> limit -> blank the burst -> interpolators -> u, v
//                       '-- TEST ----+-> subcarrier, lifted in colour -> interpolator -> cw
module ta1383_chroma (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 2:0] input_sw_i,
    input  logic        [ 2:0] tof_f0_i,
    input  logic        [ 2:0] tof_q_i,
    input  logic        [ 1:0] test_i,
    input  logic signed [15:0] c1_i,
    input  logic signed [15:0] c2_i,
    input  logic               burst_gate_i,
    input  logic               apc_forced_i,
    input  logic signed [11:0] apc_force_i,
    output logic signed [13:0] u_o,
    output logic signed [13:0] v_o,
    output logic signed [13:0] cw_o,
    output logic signed [11:0] apc_o,
    output logic               color_o,
    output logic               acc_o,
    output logic               subcarrier_cycle_o
);
  localparam logic [5:0] BlankTicks = 6'd52;  // after the gate: to the end of the decoded burst
  localparam logic signed [13:0] ColorLift = 14'sd3400;  // 1.7 V

  logic signed [15:0] selected, filtered, u, v;
  logic signed [11:0] cw, unused_killer, u_limited, v_limited;
  logic signed [10:0] test_limited;
  logic signed [15:0] five_cw;
  logic signed [13:0] u_blanked, v_blanked, subcarrier_q, lift_q, cw_swing, cw_pin;
  logic [5:0] blank_left_q;
  logic blank, cw_negative, cw_negative_q;

  assign selected = input_sw_i < ta1383_pkg::Ntsc2Pin4 ? c1_i : input_sw_i == ta1383_pkg::Ntsc2Pin4 ? c2_i : '0;

  ta1383_take_off u_take_off (
      .clk_i,
      .rst_i,
      .tick_i,
      .tof_f0_i,
      .tof_q_i,
      .chroma_i(selected),
      .chroma_o(filtered)
  );

  // Peak codes of 0.125 mV: a knee at 25 mVpp, colour on at 5.4 and off at 4.6 mVpp. The APC pulls 1 Hz/mV to 1.4 kHz.
  tv_chroma_decoder #(
      .ClocksPerTick(4),
      .GateDelay    (26),
      .Knee         (101),
      .BurstOut     (286),
      .ColorOn      (22),
      .ColorOff     (18),
      .KillerStep   (1),
      .ControlLimit (1400),
      .StepPerCode  (37),
      .LoopGain     (2)
  ) u_decoder (
      .clk_i,
      .rst_i,
      .tick_i,
      .chroma_i       (filtered),
      .gate_i         (burst_gate_i),
      .axis_i         (10'd0),
      .apc_forced_i,
      .apc_force_i,
      .killer_forced_i(1'b0),
      .killer_force_i (12'sd0),
      .u_o            (u),
      .v_o            (v),
      .cw_o           (cw),
      .apc_o,
      .killer_o       (unused_killer),
      .color_o,
      .acc_reducing_o (acc_o)
  );

  tv_saturate #(.InBits(16), .OutBits(12)) u_u_rails (.value_i(u), .value_o(u_limited));
  tv_saturate #(.InBits(16), .OutBits(12)) u_v_rails (.value_i(v), .value_o(v_limited));
  tv_saturate #(.InBits(16), .OutBits(11)) u_test_rails (.value_i(filtered), .value_o(test_limited));
  tv_constant_product #(12, 16, 5) u_cw_size (.value_i(cw), .product_o(five_cw));

  assign blank = burst_gate_i || blank_left_q != 0;
  assign u_blanked = blank ? '0 : 14'(u_limited);
  assign v_blanked = blank ? '0 : 14'(v_limited);
  // TEST = 2 shows the take-off filter's output, eight times as large, in place of the 600 mVpp subcarrier.
  assign cw_swing = test_i == ta1383_pkg::TestTakeOff ? 14'(test_limited) <<< 1 : subcarrier_q;
  assign cw_pin = cw_swing + lift_q;
  assign cw_negative = cw[11];
  assign subcarrier_cycle_o = cw_negative_q && !cw_negative;

  // In the spare clocks between two ticks.
  always_ff @(posedge clk_i) begin
    subcarrier_q <= 14'(five_cw >>> 4);
    lift_q <= color_o ? ColorLift : '0;
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      blank_left_q  <= '0;
      cw_negative_q <= 1'b0;
    end else if (tick_i) begin
      blank_left_q  <= burst_gate_i ? BlankTicks : blank_left_q - 6'(blank);
      cw_negative_q <= cw_negative;
    end
  end

  ta1383_interpolator u_u (.clk_i, .rst_i, .tick_i, .value_i(u_blanked), .value_o(u_o));
  ta1383_interpolator u_v (.clk_i, .rst_i, .tick_i, .value_i(v_blanked), .value_o(v_o));
  ta1383_interpolator u_cw (.clk_i, .rst_i, .tick_i, .value_i(cw_pin), .value_o(cw_o));
endmodule
