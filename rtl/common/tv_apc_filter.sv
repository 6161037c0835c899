// The APC filter pin. Each burst's phase error moves it for one line (the proportional term), and an eighth of that,
// limited against wind-up, stays (the integral term).
//
//   error -> x LoopGain -+-> kick, for a line ---------------+-> limit -> control
//                        '-> limit -> sum -> limit -> store -' / 8
module tv_apc_filter #(
    parameter int ClocksPerTick = 1,
    parameter int ControlLimit  = 1400,
    parameter int LoopGain      = 2      // codes for each step of error; 1 to 4
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               measured_i,
    input  logic               burst_i,     // there was one
    input  logic               color_i,     // holds the frequency over missing bursts
    input  logic signed [11:0] error_i,     // 4096 a turn; positive when the burst leads
    input  logic               forced_i,
    input  logic signed [11:0] force_i,
    output logic signed [11:0] control_o
);
  localparam logic [10:0] KickTicks = 11'd1920;  // the longest line
  localparam logic signed [15:0] Limit = 16'(ControlLimit);

  if (ControlLimit < 1 || ControlLimit > 2047) begin : g_check_control_limit
    ControlLimit_must_be_from_1_to_2047 bad_parameter ();
  end
  if (LoopGain < 1 || LoopGain > 4) begin : g_check_loop_gain
    LoopGain_must_be_from_1_to_4 bad_parameter ();
  end

  logic signed [15:0] kick_q, store_q, store_sum, charged, control_sum, driven;
  logic [10:0] kick_left_q;
  logic signed [7:0] small_error;

  function automatic logic signed [15:0] bounded(input logic signed [15:0] value, input logic signed [15:0] limit);
    bounded = value > limit ? limit : value < -limit ? -limit : value;
  endfunction

  tv_saturate #(.InBits(12), .OutBits(8)) u_error_limit (.value_i(error_i), .value_o(small_error));

  assign store_sum   = store_q + 16'(small_error) * 16'(LoopGain);
  assign control_sum = (store_q >>> 3) + kick_q;

  tv_spare_clock #(ClocksPerTick, 16) u_charged (.clk_i, .value_i(store_sum), .value_o(charged));
  tv_spare_clock #(ClocksPerTick, 16) u_driven (.clk_i, .value_i(control_sum), .value_o(driven));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      kick_q <= '0;
      kick_left_q <= '0;
      store_q <= '0;
      control_o <= '0;
    end else if (tick_i) begin
      if (measured_i && burst_i) begin
        kick_q <= 16'(error_i) * 16'(LoopGain);
        kick_left_q <= KickTicks;
      end else if (kick_left_q != 0) begin
        kick_left_q <= kick_left_q - 1'b1;
        if (kick_left_q == 1) kick_q <= '0;
      end
      if (forced_i) store_q <= bounded(16'(force_i), Limit) <<< 3;
      else if (measured_i && burst_i) store_q <= bounded(charged, Limit <<< 3);
      else if (measured_i && !color_i) store_q <= '0;
      control_o <= forced_i ? force_i : 12'(bounded(driven, Limit));
    end
  end
endmodule
