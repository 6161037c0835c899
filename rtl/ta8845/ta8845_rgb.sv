// Half tone, the monitor output, and the three output channels with everything that can replace the TV picture.
// Ports for three channels have R in their lowest bits.
module ta8845_rgb (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic               clamp_i,
    input  logic               v_blank_i,
    input  logic               flyback_i,         // through its synchronizer
    input  logic               ys_i,
    input  logic               ym_i,
    input  logic               osd_ys_i,
    input  logic        [ 2:0] osd_i,
    input  logic signed [ 7:0] mute_pin_i,        // 0.1 V a code
    input  logic               video_mute_i,
    input  logic               service_i,
    input  logic               blue_back_i,
    input  logic               forced_tv_n_i,
    input  logic               osd_contrast_i,
    input  logic               wps_i,
    input  logic               color_temp_i,
    input  logic        [ 1:0] monitor_sel_i,
    input  logic        [ 4:0] sub_contrast_i,
    input  logic        [ 6:0] rgb_brightness_i,
    input  logic        [ 6:0] g_drive_i,
    input  logic        [ 6:0] b_drive_i,
    input  logic        [23:0] cutoffs_i,
    input  logic signed [12:0] brightness_i,
    input  logic signed [15:0] analog_gain_i,
    input  logic        [41:0] analog_i,
    input  logic signed [15:0] y_i,               // clock 30
    input  logic        [47:0] colors_i,
    output logic        [41:0] pins_o,            // clock 36
    output logic signed [14:0] monitor_o
);
  localparam logic signed [15:0] Supply = 16'sd12000;

  // Millivolts from the cut-off level.
  localparam logic signed [15:0] TvFloor = -16'sd700;  // the black clip (VBPS); also mute and the OSD's low level
  localparam logic signed [15:0] AnalogFloor = -16'sd900;
  localparam logic signed [15:0] AnalogCeiling = 16'sd3700;
  localparam logic signed [15:0] BlueBackLevel = 16'sd1100;

  // Ys and Ym wait for analogue RGB; nothing else waits. The number is that of the register that each steers.
  logic [2:0] osd35;
  logic ys29, ym29, ym31, ys32, ys33_q, ys35, osd_ys35, mute35, akb35, v_blank36;

  tv_synchronizer #(.Width(6)) u_synchronizer (
      .clk_i, .rst_i, .pins_i({ys_i, ym_i, osd_ys_i, osd_i}), .levels_o({ys29, ym29, osd_ys35, osd35}));
  tv_delay_line #(.Ticks(2)) u_ym31 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(ym29), .data_o(ym31));
  tv_delay_line #(.Ticks(3)) u_ys32 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(ys29), .data_o(ys32));
  tv_delay_line #(.Ticks(2)) u_ys35 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(ys33_q), .data_o(ys35));
  tv_delay_line #(.Width(2)) u_mute35 (
      .clk_i, .rst_i, .tick_i(1'b1), .data_i({mute_pin_i >= 8'sd30, mute_pin_i >= 8'sd90}), .data_o({mute35, akb35}));
  tv_delay_line #(.Ticks(2)) u_v_blank36 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(v_blank_i), .data_o(v_blank36));

  logic signed [15:0] toned[3], drives[3];
  logic signed [15:0] sub_contrast, contrast, black, shown, rest, monitor, y_toned_q, tv_gain_q, analog_black_q;
  logic unused_sign;

  assign sub_contrast = $signed(16'(sub_contrast_i)) - 16'sd16;
  assign contrast = ys33_q && forced_tv_n_i ? analog_gain_i : tv_gain_q;
  assign black = ys33_q && forced_tv_n_i ? analog_black_q : 16'(brightness_i);
  assign shown = &monitor_sel_i ? y_toned_q : monitor_sel_i[1] ? toned[0] : monitor_sel_i[0] ? toned[2] : toned[1];
  assign rest = &monitor_sel_i ? 16'sd3800 + 16'(brightness_i) : 16'sd3900;
  assign monitor = tv_sample_pkg::limit(shown + rest, 16'sd0, Supply);
  assign unused_sign = monitor[15];
  assign drives[0] = 16'sd16384;

  // -1 and -2 dB
  ta8845_drive #(.Cooling(29205)) u_g_drive (
      .clk_i, .rst_i, .line_end_i, .drive_i(g_drive_i), .color_temp_i, .gain_o(drives[1]));
  ta8845_drive #(.Cooling(26029)) u_b_drive (
      .clk_i, .rst_i, .line_end_i, .drive_i(b_drive_i), .color_temp_i, .gain_o(drives[2]));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {ys33_q, y_toned_q, monitor_o, tv_gain_q, analog_black_q} <= '0;
    end else begin
      ys33_q    <= ys32;
      y_toned_q <= ym31 ? y_i >>> 1 : y_i;  // clock 31
      monitor_o <= monitor[14:0];
      if (line_end_i) begin
        tv_gain_q      <= 16'sd8192 + sub_contrast * (16'sd248 + (sub_contrast <<< 2));  // a parabola through +-3.9 dB
        analog_black_q <= 16'sd13 * ($signed(16'(rgb_brightness_i)) - 16'sd64);
      end
    end
  end

  for (genvar c = 0; c < 3; c++) begin : g_channel
    logic signed [15:0] color, toned_q, floor, ceiling;
    logic lit;

    assign lit = osd35[c];
    assign color = colors_i[16*c+:16];
    assign toned[c] = toned_q;

    always_ff @(posedge clk_i) toned_q <= rst_i ? 16'sd0 : ym31 ? color >>> 1 : color;

    always_comb begin
      if (akb35 || service_i) {floor, ceiling} = '0;
      else if (osd_ys35 && lit) {floor, ceiling} = {2{osd_contrast_i ? 16'sd2400 : 16'sd1900}};
      else if (osd_ys35 || mute35 || video_mute_i) {floor, ceiling} = {2{TvFloor}};
      else if (blue_back_i) {floor, ceiling} = {2{c == 2 ? BlueBackLevel : TvFloor}};
      else if (ys35 && forced_tv_n_i) {floor, ceiling} = {AnalogFloor, AnalogCeiling};
      else {floor, ceiling} = {TvFloor, wps_i ? 16'sd2700 : 16'sd2500};
    end

    ta8845_channel u_channel (
        .clk_i,
        .rst_i,
        .clamp_i,
        .analog_i(analog_i[14*c+:14]),
        .y_i(y_toned_q),
        .color_i(toned_q),
        .inset_i(ys32 && forced_tv_n_i),
        .contrast_i(contrast),
        .black_i(black),
        .drive_i(drives[c]),
        .floor_i(floor),
        .ceiling_i(ceiling),
        .cutoff_i(cutoffs_i[8*c+:8]),
        .blank_i(v_blank36 || flyback_i),
        .pin_o(pins_o[14*c+:14])
    );
  end
endmodule
