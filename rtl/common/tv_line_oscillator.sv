// The H oscillator, as a phase accumulator that turns once a line. A higher control voltage lowers its frequency.
//
//   rest_step_i -> - -> step -> + -> phase -+-> phase_o
//                  ^            ^-----------'
//   control_i x slope_i
module tv_line_oscillator #(
    parameter int ControlBits = 10,
    parameter int SlopeBits   = 2
) (
    input  logic                                    clk_i,
    input  logic                                    rst_i,
    input  logic                                    tick_i,
    input  logic        [                     15:0] rest_step_i,
    input  logic        [            SlopeBits-1:0] slope_i,      // steps for each code of control_i
    input  logic signed [          ControlBits-1:0] control_i,
    output logic        [tv_timing_pkg::PhaseBits-1:0] phase_o,      // 0 at the loop's reference edge
    output logic                                    half_line_o,  // a tick at 7/16 and 15/16, clear of H and V edges
    output logic                                    mid_line_o    // the one at 7/16
);
  localparam int PhaseBits = tv_timing_pkg::PhaseBits;

  if (ControlBits < 1 || ControlBits > 16) begin : g_check_control_bits
    ControlBits_must_be_from_1_to_16 bad_parameter ();
  end
  if (SlopeBits < 1 || SlopeBits > 16) begin : g_check_slope_bits
    SlopeBits_must_be_from_1_to_16 bad_parameter ();
  end

  logic [15:0] step_q, control;
  logic [3:0] sixteenth;
  logic second_half, second_half_q;

  // By shifts and adds: the slope has too few bits to be worth a multiplier.
  function automatic logic [15:0] times(input logic [15:0] value, input logic [SlopeBits-1:0] slope);
    times = '0;
    for (int i = 0; i < SlopeBits; i++) times = times + (slope[i] ? value << i : 16'd0);
  endfunction

  assign control     = 16'(control_i);
  assign sixteenth   = phase_o[PhaseBits-1-:4];
  assign second_half = sixteenth >= 4'd7 && sixteenth != 4'd15;
  assign half_line_o = second_half != second_half_q;
  assign mid_line_o  = half_line_o && second_half;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      step_q        <= '0;
      phase_o       <= '0;
      second_half_q <= 1'b0;
    end else if (tick_i) begin
      step_q        <= rest_step_i - times(control, slope_i);
      phase_o       <= phase_o + PhaseBits'(step_q);
      second_half_q <= second_half;
    end
  end
endmodule
