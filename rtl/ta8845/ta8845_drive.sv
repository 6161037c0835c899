// The drive of G or B: a parabola through +-3 dB about 16384, less the colour temperature switch's share.
module ta8845_drive #(
    parameter int Cooling = 29205  // 32768 would be unity
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic        [ 6:0] drive_i,
    input  logic               color_temp_i,
    output logic signed [15:0] gain_o
);
  if (Cooling < 0 || Cooling > 32767) begin : g_check_cooling
    Cooling_must_be_0_to_32767 bad_parameter ();
  end

  logic signed [15:0] step, drive_q;

  assign step = $signed(16'(drive_i)) - 16'sd64;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {drive_q, gain_o} <= '0;
    end else if (line_end_i) begin
      drive_q <= 16'sd16384 + ((step * (16'sd366 + step)) >>> 2);
      gain_o  <= color_temp_i ? tv_sample_pkg::scale(drive_q, 16'(Cooling)) : drive_q;
    end
  end
endmodule
