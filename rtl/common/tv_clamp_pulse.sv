// A pulse that follows the end of another, if that one was armed while it lasted. Once on its way it is not
// restarted, which would leave a runt.
module tv_clamp_pulse #(
    parameter int TimerBits = 7
) (
    input  logic                 clk_i,
    input  logic                 rst_i,
    input  logic                 tick_i,
    input  logic                 source_i,
    input  logic                 arm_i,
    input  logic [TimerBits-1:0] end_i,     // ticks from the end of source_i to the end of the pulse
    input  logic [TimerBits-1:0] width_i,
    output logic                 pulse_o
);
  if (TimerBits < 1) begin : g_check_timer_bits
    TimerBits_must_be_at_least_1 bad_parameter ();
  end

  logic [TimerBits-1:0] left_q;
  logic armed_q;

  assign pulse_o = left_q != 0 && left_q <= width_i;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      armed_q <= 1'b0;
      left_q  <= '0;
    end else if (tick_i) begin
      armed_q <= source_i && (armed_q || arm_i);
      if (left_q != 0) left_q <= left_q - 1'b1;
      else if (armed_q && !source_i) left_q <= end_i;
    end
  end
endmodule
