// Chroma from its pin to i_out, q_out and cw_out: the shared decoder, hue, the colour limiter and the colour controls.
module ta8845_chroma (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic               burst_gate_i,
    input  logic               porch_i,
    input  logic        [ 7:0] hue_i,
    input  logic        [ 6:0] color_i,
    input  logic        [ 4:0] sub_color_i,
    input  logic               color_mute_i,
    input  logic        [ 1:0] color_limiter_i,
    input  logic signed [15:0] uni_gain_i,
    input  logic signed [15:0] chroma_i,
    input  logic               apc_forced_i,
    input  logic signed [11:0] apc_force_i,
    input  logic               killer_forced_i,
    input  logic signed [11:0] killer_force_i,
    output logic signed [14:0] i_o,              // clock 19
    output logic signed [14:0] q_o,
    output logic signed [12:0] cw_o,
    output logic signed [11:0] apc_o,
    output logic signed [11:0] killer_o
);
  localparam logic [9:0] QAxis = 10'd94;  // 33 degrees, in 1024ths of a turn
  localparam logic signed [15:0] OutputLimit = 16'sd7000;  // of I and Q (EI, EQ)

  logic signed [15:0] decoded[2];
  logic signed [15:0] color, sub_color, limit, cw_level, color_q, sub_color_q, saturation_q, gain_q;
  logic signed [11:0] cw, apc, killer;
  logic [9:0] axis;
  logic in_color, unused_acc_reducing, unused_cw;

  assign axis = QAxis + 10'd128 - 10'(hue_i);
  assign color = $signed(16'(color_i)) - 16'sd64;
  assign sub_color = $signed(16'(sub_color_i)) - 16'sd16;
  assign cw_level = (in_color ? 16'sd3300 : 16'sd1000) + tv_sample_pkg::scale(16'(cw), 16'sd4322);  // 0.54 Vpp (VF)
  assign unused_cw = ^cw_level[15:13];

  always_comb begin
    case (color_limiter_i)  // 2.5, 2.24 and 2 bursts, and off (VL)
      2'd0: limit = 16'sd4000;
      2'd1: limit = 16'sd3584;
      2'd2: limit = 16'sd3200;
      default: limit = 16'sd16383;
    endcase
  end

  tv_chroma_decoder #(
      .GateDelay(23),
      .Knee(156),  // 25 mVpp (ea)
      .BurstOut(1600),  // 0.8 Vpp (F1)
      .ColorOn(7),  // the burst that turns colour on (VBC)
      .ColorOff(2),  // and that keeps it on (VBK)
      .KillerStep(75),  // colour from 8.75 V (VKC)
      .ControlLimit(700),
      .StepPerCode(64),  // 1.7 Hz/mV (beta)
      .LoopGain(1)
  ) u_decoder (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .chroma_i,
      .gate_i(burst_gate_i),
      .axis_i(axis),
      .apc_forced_i,
      .apc_force_i,
      .killer_forced_i,
      .killer_force_i,
      .u_o(decoded[1]),
      .v_o(decoded[0]),
      .cw_o(cw),
      .apc_o(apc),
      .killer_o(killer),
      .color_o(in_color),
      .acc_reducing_o(unused_acc_reducing)
  );

  // Colour is two straight segments up to 4096; sub colour is a parabola through -2.9, 0 and +4.3 dB about 4096.
  always_ff @(posedge clk_i) begin
    {cw_o, apc_o, killer_o} <= rst_i ? '0 : {cw_level[12:0], apc, killer};
    if (rst_i) begin
      {color_q, sub_color_q, saturation_q, gain_q} <= '0;
    end else if (line_end_i) begin
      color_q      <= color_mute_i ? 16'sd0 : 16'sd1751 + color * (color < 0 ? 16'sd22 : 16'sd37);
      sub_color_q  <= 16'sd4096 + ((sub_color * (16'sd256 + 16'sd7 * sub_color)) >>> 1);
      saturation_q <= tv_sample_pkg::scale(color_q <<< 3, sub_color_q <<< 2);
      gain_q       <= tv_sample_pkg::scale(saturation_q, uni_gain_i);
    end
  end

  // The burst is blanked, which leaves the clamps behind i_in and q_in a clean porch.
  for (genvar a = 0; a < 2; a++) begin : g_axis
    logic signed [15:0] limited_q, scaled_q, out_q;
    logic unused_sign;

    assign unused_sign = out_q[15];

    always_ff @(posedge clk_i) begin
      if (rst_i) begin
        {limited_q, scaled_q, out_q} <= '0;
      end else begin
        limited_q <= tv_sample_pkg::limit(decoded[a], -limit, limit);  // clock 17
        scaled_q  <= tv_sample_pkg::scale(limited_q <<< 1, gain_q);  // clock 18
        out_q     <= porch_i ? 16'sd0 : tv_sample_pkg::limit(scaled_q, -OutputLimit, OutputLimit);
      end
    end
  end

  assign i_o = g_axis[0].out_q[14:0];
  assign q_o = g_axis[1].out_q[14:0];
endmodule
