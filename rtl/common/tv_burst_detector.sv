// Sums four cycles of demodulated burst, then turns the sum into a size and an angle by CORDIC. When the gate has been
// missing for 36 lines it reports an empty burst about once a line, so that the loops come to rest.
//
//   timer   0: idle | wait GateDelay | sum 32 ticks | Fold into the right half-plane | 12 turns | Done
module tv_burst_detector #(
    parameter int ClocksPerTick = 1,
    parameter int GateDelay     = 0   // ticks
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               gate_i,      // its rising edge starts a measurement
    input  logic signed [15:0] u_i,
    input  logic signed [15:0] v_i,
    output logic               measured_o,  // for one tick
    output logic        [21:0] size_o,      // 52.69 for each code of amplitude
    output logic        [11:0] angle_o      // from the -u axis; one turn
);
  localparam int Fold = GateDelay + 33;  // the timer counts from 1
  localparam int Done = Fold + 13;
  localparam int TimerBits = $clog2(Done + 1);
  localparam logic [15:0] EmptyLineStart = 16'(65536 - 1792);  // leaves about a line of ticks to the top of the count

  if (GateDelay < 0) begin : g_check_gate_delay
    GateDelay_must_be_at_least_0 bad_parameter ();
  end

  logic [TimerBits-1:0] timer_q;
  logic [15:0] silence_q, angle_q;
  logic signed [22:0] x_q, y_q;
  logic [3:0] turn_q;
  logic gate_q, empty_q, points_left, points_down;
  // One turn of the CORDIC, towards y = 0.
  logic signed [22:0] x_shifted, y_shifted, x_step, y_step, x_turned, y_turned, next_x, next_y;
  logic [15:0] turn_angle;

  // Of 2**-turn, at 65536 a turn. From the fifth on it equals its argument, and 10430 is a radian.
  function automatic logic [15:0] arctangent(input logic [3:0] turn);
    case (turn)
      4'd0: arctangent = 16'd8192;
      4'd1: arctangent = 16'd4836;
      4'd2: arctangent = 16'd2555;
      4'd3: arctangent = 16'd1297;
      default: arctangent = 16'd10430 >> turn;
    endcase
  endfunction

  assign points_left = x_q[22];
  assign points_down = y_q[22];
  assign measured_o = timer_q == TimerBits'(Done);
  assign size_o = x_q[21:0];
  assign angle_o = angle_q[15:4];
  assign x_shifted = x_q >>> turn_q;
  assign y_shifted = y_q >>> turn_q;
  assign x_turned = points_down ? x_q - x_step : x_q + x_step;
  assign y_turned = points_down ? y_q + y_step : y_q - y_step;

  tv_spare_clock #(ClocksPerTick, 46) u_steps (.clk_i, .value_i({y_shifted, x_shifted}), .value_o({x_step, y_step}));
  tv_spare_clock #(ClocksPerTick, 46) u_turned (.clk_i, .value_i({x_turned, y_turned}), .value_o({next_x, next_y}));
  tv_spare_clock #(ClocksPerTick, 16) u_angle (.clk_i, .value_i(arctangent(turn_q)), .value_o(turn_angle));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      timer_q <= '0;
      silence_q <= '0;
      gate_q <= 1'b0;
      empty_q <= 1'b0;
      x_q <= '0;
      y_q <= '0;
      angle_q <= '0;
      turn_q <= '0;
    end else if (tick_i) begin
      gate_q <= gate_i;
      if (timer_q == 0) begin
        x_q <= '0;
        y_q <= '0;
        if (gate_i && !gate_q) begin
          timer_q   <= TimerBits'(1);
          silence_q <= '0;
          empty_q   <= 1'b0;
        end else if (&silence_q) begin
          timer_q   <= TimerBits'(1);
          silence_q <= EmptyLineStart;
          empty_q   <= 1'b1;
        end else begin
          silence_q <= silence_q + 1'b1;
        end
      end else begin
        timer_q <= measured_o ? '0 : timer_q + 1'b1;
        if (timer_q < TimerBits'(Fold)) begin
          if (timer_q > TimerBits'(GateDelay) && !empty_q) begin
            x_q <= x_q + 23'(u_i);
            y_q <= y_q + 23'(v_i);
          end
        end else if (timer_q == TimerBits'(Fold)) begin
          x_q <= points_left ? -x_q : x_q;
          y_q <= points_left ? -y_q : y_q;
          angle_q <= points_left ? 16'h0008 : 16'h8008;  // with half a step, which rounds angle_o
          turn_q <= '0;
        end else if (!measured_o) begin
          x_q <= next_x;
          y_q <= next_y;
          angle_q <= points_down ? angle_q - turn_angle : angle_q + turn_angle;
          turn_q <= turn_q + 1'b1;
        end
      end
    end
  end
endmodule
