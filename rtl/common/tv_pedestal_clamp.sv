// A keyed clamp: finds the level of a signal while the gate is high, for the chip to subtract. The error is summed over
// the gate, which averages a burst away, and applied when the gate ends or after 2**Shift ticks. So a gate of n ticks
// corrects n / 2**Shift of the error, and the level holds still for the rest of the line.
//
// A dropout can fill a gate. So a gate that would move the level by more than SmallStep is ignored, unless the two
// before it asked for as much.
//
//   video -> - -> sum over the gate -> charge -> at its end, if trusted -> level_o
//            ^---------------------------------------------------------------'
module tv_pedestal_clamp #(
    parameter int ClocksPerTick = 1,
    parameter int Bits          = 12,
    parameter int Shift         = 7
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   tick_i,
    input  logic                   gate_i,
    input  logic signed [Bits-1:0] video_i,
    output logic signed [Bits-1:0] level_o
);
  localparam int ChargeBits = Bits + Shift;
  localparam logic signed [Bits:0] SmallStep = 8;  // codes
  localparam logic [1:0] MostDoubts = 2'd2;

  if (Bits < 4) begin : g_check_bits
    Bits_must_be_at_least_4 bad_parameter ();
  end
  if (Shift < 1) begin : g_check_shift
    Shift_must_be_at_least_1 bad_parameter ();
  end

  // The charge moves towards the samples and no further, so it stays in range.
  logic signed [ChargeBits-1:0] charge_q;
  logic [Shift:0] ticks_q;
  logic signed [ChargeBits-1:0] less_level, drained;
  logic signed [Bits-1:0] wanted;
  logic signed [Bits:0] difference, step;
  logic [1:0] doubts_q;
  logic in_reach, is_small;

  assign less_level = charge_q - ChargeBits'(level_o);
  assign wanted = charge_q[ChargeBits-1:Shift];
  assign difference = (Bits + 1)'(wanted) - (Bits + 1)'(level_o);
  assign in_reach = step >= -SmallStep && step <= SmallStep;

  tv_spare_clock #(ClocksPerTick, ChargeBits) u_drained (.clk_i, .value_i(less_level), .value_o(drained));
  tv_spare_clock #(ClocksPerTick, Bits + 1) u_step (.clk_i, .value_i(difference), .value_o(step));
  tv_spare_clock #(ClocksPerTick, 1) u_small (.clk_i, .value_i(in_reach), .value_o(is_small));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      charge_q <= '0;
      ticks_q  <= '0;
      doubts_q <= '0;
      level_o  <= '0;
    end else if (tick_i) begin
      if (gate_i && !ticks_q[Shift]) begin
        charge_q <= drained + ChargeBits'(video_i);
        ticks_q  <= ticks_q + 1'b1;
      end else if (ticks_q != 0) begin
        ticks_q <= '0;
        if (is_small || doubts_q == MostDoubts) level_o <= wanted;
        else charge_q <= {level_o, {Shift{1'b0}}};
        if (is_small) doubts_q <= '0;
        else if (doubts_q != MostDoubts) doubts_q <= doubts_q + 1'b1;
      end
    end
  end
endmodule
