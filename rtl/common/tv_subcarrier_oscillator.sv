// The crystal oscillator of the APC. A tick is an eighth of a nominal cycle; the control voltage pulls the frequency by
// moving a slow phase, once in 64 ticks.
module tv_subcarrier_oscillator #(
    parameter int ClocksPerTick = 1,
    parameter int ControlLimit  = 1400,  // codes beyond which the crystal pulls no further
    parameter int StepPerCode   = 37     // in 0.02667 Hz
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic signed [11:0] control_i,
    output logic        [ 9:0] phase_o     // one turn
);
  localparam logic signed [11:0] Limit = 12'(ControlLimit);

  if (ControlLimit < 1 || ControlLimit > 2047) begin : g_check_control_limit
    ControlLimit_must_be_from_1_to_2047 bad_parameter ();
  end
  if (StepPerCode < 1 || StepPerCode > 4096) begin : g_check_step_per_code
    StepPerCode_must_be_from_1_to_4096 bad_parameter ();
  end

  logic [5:0] count_q;
  logic [23:0] drift_q;
  logic signed [11:0] limited, pull;
  logic signed [23:0] product, step;

  assign limited = control_i > Limit ? Limit : control_i < -Limit ? -Limit : control_i;
  assign phase_o = {count_q[2:0], 7'b0} + drift_q[23:14];

  tv_spare_clock #(ClocksPerTick, 12) u_pull (.clk_i, .value_i(limited), .value_o(pull));
  tv_constant_product #(12, 24, StepPerCode) u_slope (.value_i(pull), .product_o(product));
  tv_spare_clock #(ClocksPerTick, 24) u_step (.clk_i, .value_i(product), .value_o(step));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      count_q <= '0;
      drift_q <= '0;
    end else if (tick_i) begin
      count_q <= count_q + 1'b1;
      if (&count_q) drift_q <= drift_q + step;
    end
  end
endmodule
