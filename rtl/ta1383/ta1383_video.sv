// The video path, from the input pins to the output pins, at 0.5 mV a code. Twelve registers with the filters off.
//
//   registers  ----------------------------> gains -+---------------------------------.
//   y1, y2, y3 -> input -+-> luma -.                v                                 v
//   cb, cr     -> input -+---------+-> switch -> matrix -> pre-filter -> Y_DL1 -> output -> y, cb, cr
//   u, v       ----------|---------'                                                  ^
//                        '-> blanking of colour, nine clocks ahead of the picture ----'
//
//   clocks        2         77         1         3         1 or 11       1 to 3   3
//
// A multiplier has a register directly before and after it, since place and route leaves its own ones unused.
module ta1383_video (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 2:0] input_sw_i,
    input  logic        [ 1:0] matrix_sw_i,
    input  logic        [ 1:0] bandwidth_i,
    input  logic               gain_sw_i,
    input  logic               c_trap_i,
    input  logic        [ 4:0] sub_cont_i,
    input  logic        [ 4:0] sub_color_i,
    input  logic        [ 3:0] sub_tint_i,
    input  logic        [ 1:0] y_dl1_i,
    input  logic        [ 1:0] y_dl2_i,
    input  logic        [ 7:0] y_black_adj_i,
    input  logic        [ 7:0] cb_black_adj_i,
    input  logic        [ 7:0] cr_black_adj_i,
    input  logic               clamp_i,
    input  logic               full_field_i,    // clamps pins 28 and 29 all the time
    input  logic signed [13:0] y1_i,
    input  logic signed [13:0] y2_i,
    input  logic signed [13:0] y3_i,
    input  logic signed [13:0] cb_i,
    input  logic signed [13:0] cr_i,
    input  logic signed [13:0] u_i,
    input  logic signed [13:0] v_i,
    output logic signed [13:0] y_o,
    output logic signed [13:0] cb_o,
    output logic signed [13:0] cr_o
);
  localparam logic [1:0] Mute = 2'd3;  // of BANDWIDTH
  // The pre-filters' taps. They are 3 dB down at 10.3 and 14.6 MHz, and at 4.2 and 6.5 MHz.
  localparam logic [79:0] LumaFilter1 = {8'd54, 8'd50, 8'd38, 8'd21, 8'd7, -8'd2, -8'd6, -8'd5, -8'd2, 8'd0};
  localparam logic [79:0] LumaFilter2 = {8'd80, 8'd65, 8'd31, 8'd3, -8'd6, -8'd4, -8'd1, 8'd0, 8'd0, 8'd0};
  localparam logic [79:0] ColorFilter1 = {8'd26, 8'd25, 8'd23, 8'd21, 8'd17, 8'd13, 8'd9, 8'd5, 8'd2, 8'd0};
  localparam logic [79:0] ColorFilter2 = {8'd38, 8'd36, 8'd31, 8'd23, 8'd14, 8'd7, 8'd2, -8'd1, -8'd2, -8'd1};
  // About blanking: 1.5 Vpp of NTSC luma and 1.4 Vpp on pin 30, with sync; and 0.98 V either way on pins 28 and 29.
  localparam logic signed [13:0] NtscLow = -14'sd858, NtscHigh = 14'sd2142, SyncLow = -14'sd840, High = 14'sd1960;

  logic ntsc, blank;
  logic [125:0] matrix;
  logic signed [14:0] contrast, color_cos, color_sin;
  logic signed [13:0] y_offset, cb_offset, cr_offset, ntsc_luma;
  logic signed [13:0] y_late_q, y_later_q, y_q, cb_late_q, cb_q, cr_late_q, cr_q;

  assign ntsc = input_sw_i <= ta1383_pkg::Ntsc2Pin4;

  ta1383_gains u_gains (
      .clk_i,
      .rst_i,
      .input_sw_i,
      .matrix_sw_i,
      .mute_i     (bandwidth_i == Mute),
      .gain_sw_i,
      .sub_cont_i,
      .sub_color_i,
      .sub_tint_i,
      .y_black_adj_i,
      .cb_black_adj_i,
      .cr_black_adj_i,
      .matrix_o   (matrix),
      .contrast_o (contrast),
      .color_cos_o(color_cos),
      .color_sin_o(color_sin),
      .y_offset_o (y_offset),
      .cb_offset_o(cb_offset),
      .cr_offset_o(cr_offset)
  );

  // Y or G, the blue channel, the red channel. Icarus takes a genvar in a port connection for a new wire.
  for (genvar i = 0; i < 3; i++) begin : g_channel
    localparam bit IsY = i == 0;
    localparam int Row = 42 * (2 - i);

    /* verilator lint_off UNUSEDSIGNAL */
    logic signed [14:0] early;  // only that of Y is used
    /* verilator lint_on UNUSEDSIGNAL */
    logic signed [13:0] pin, clamped, decoded, selected_q, mixed, filtered;

    assign pin = i == 1 ? cb_i : i == 2 ? cr_i : input_sw_i < ta1383_pkg::Ntsc2Pin4 ? y1_i : ntsc ? y2_i : y3_i;
    assign decoded = i == 1 ? u_i : i == 2 ? v_i : ntsc_luma;

    ta1383_input u_input (
        .clk_i,
        .rst_i,
        .tick_i,
        .clamp_i(clamp_i || (!IsY && full_field_i)),
        .low_i  (!IsY ? -High : ntsc ? NtscLow : SyncLow),
        .high_i (IsY && ntsc ? NtscHigh : High),
        .video_i(pin),
        .early_o(early),
        .video_o(clamped)
    );

    always_ff @(posedge clk_i) selected_q <= rst_i ? '0 : ntsc ? decoded : clamped;

    ta1383_matrix u_matrix (
        .clk_i,
        .rst_i,
        .weights_i(matrix[Row+:42]),
        .y_i      (g_channel[0].selected_q),
        .b_i      (g_channel[1].selected_q),
        .r_i      (g_channel[2].selected_q),
        .sum_o    (mixed)
    );

    ta1383_prefilter #(
        .Filter1(IsY ? LumaFilter1 : ColorFilter1),
        .Filter2(IsY ? LumaFilter2 : ColorFilter2)
    ) u_prefilter (
        .clk_i,
        .rst_i,
        .bandwidth_i,
        .video_i(mixed),
        .video_o(filtered)
    );
  end

  ta1383_luma u_luma (
      .clk_i,
      .rst_i,
      .y_dl2_i,
      .c_trap_i,
      .luma_i(g_channel[0].clamped),
      .luma_o(ntsc_luma)
  );

  ta1383_blanking u_blanking (
      .clk_i,
      .rst_i,
      .baseband_i(!ntsc),
      .clamped_i (g_channel[0].early),
      .blank_o   (blank)
  );

  // Y_DL1 puts Y a clock before colour, with it, or a clock after.
  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      y_late_q <= '0;
      y_later_q <= '0;
      y_q <= '0;
      cb_late_q <= '0;
      cb_q <= '0;
      cr_late_q <= '0;
      cr_q <= '0;
    end else begin
      y_late_q <= g_channel[0].filtered;
      y_later_q <= y_late_q;
      y_q <= y_dl1_i[1] ? y_later_q : y_dl1_i[0] ? y_late_q : g_channel[0].filtered;
      cb_late_q <= g_channel[1].filtered;
      cb_q <= cb_late_q;
      cr_late_q <= g_channel[2].filtered;
      cr_q <= cr_late_q;
    end
  end

  for (genvar i = 0; i < 3; i++) begin : g_output
    localparam bit IsY = i == 0, IsBlue = i == 1;

    logic signed [13:0] pin;

    ta1383_output #(
        .SubtractsOther(IsBlue)
    ) u_output (
        .clk_i,
        .rst_i,
        .video_i     (IsY ? y_q : IsBlue ? cb_q : cr_q),
        .gain_i      (IsY ? contrast : color_cos),
        .other_i     (IsBlue ? cr_q : cb_q),
        .other_gain_i(IsY ? 15'sd0 : color_sin),
        .offset_i    (IsY ? y_offset : IsBlue ? cb_offset : cr_offset),
        .blank_i     (!IsY && blank),
        .video_o     (pin)
    );
  end

  assign {y_o, cb_o, cr_o} = {g_output[0].pin, g_output[1].pin, g_output[2].pin};
endmodule
