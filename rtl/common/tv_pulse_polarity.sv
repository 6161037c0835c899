// Turns HD and VD of either polarity into high pulses.
// HD is negative above a high share of HdDown / (4 + HdDown), and positive again below HdDown / (HdUpWhenNegative +
// HdDown). The defaults are the TA1318's (note HA03).
module tv_pulse_polarity #(
    parameter int HdUpWhenNegative = 7,
    parameter int HdDown           = 8
) (
    input  logic clk_i,
    input  logic rst_i,
    input  logic tick_i,
    input  logic hd_i,
    input  logic vd_i,
    output logic hsync_o,
    output logic vsync_o
);
  localparam int HdUp = 4;

  if (HdUpWhenNegative < HdUp || HdUpWhenNegative > 255) begin : g_check_up
    HdUpWhenNegative_must_be_4_to_255 bad_parameter ();
  end
  if (HdDown < 1 || HdDown > 255) begin : g_check_down
    HdDown_must_be_1_to_255 bad_parameter ();
  end

  logic hd_negative, vd_negative;

  logic [12:0] unused_hd_duty_charge;

  tv_integrator #(
      .Width(13),
      .Up(HdUp),
      .UpWhenTripped(HdUpWhenNegative),
      .Down(HdDown)
  ) u_hd_duty (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(hd_i),
      .full_i({13{1'b1}}),
      .charge_o(unused_hd_duty_charge),
      .tripped_o(hd_negative)
  );

  logic [16:0] unused_vd_duty_charge;

  // 4.6 ms from rail to rail: more than the widest VD, 47 lines at 15.75 kHz.
  tv_integrator #(
      .Width(17)
  ) u_vd_duty (
      .clk_i,
      .rst_i,
      .tick_i,
      .level_i(vd_i),
      .full_i({17{1'b1}}),
      .charge_o(unused_vd_duty_charge),
      .tripped_o(vd_negative)
  );

  assign hsync_o = hd_i ^ hd_negative;
  assign vsync_o = vd_i ^ vd_negative;
endmodule
