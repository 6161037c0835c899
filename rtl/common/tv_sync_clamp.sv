// The sync-tip clamp of every chip. It does not droop. Once a window of 143 us, which holds at least one line sync, it
// compares its tip with the lowest level that the video held:
//
//   near, from 64 mV under the tip to 128 mV over it   hum, sag or drift: the tip moves part of the way;
//   far, while the tip is trusted                      a dropout or missing syncs: the tip stays;
//   far, with the trust used up                        a new signal or offset: the tip jumps there.
//
//   video -[mean of a tick]-[sum of two]-+-[mean of four ticks]------------------------------ mean_o
//                                        '-[higher of now and then]-[lowest]-[error]-[move]-+- tip_o
//                                                                               ^-----------'
//
// A near window with pulses in it earns one window of trust, and any other window spends one. Times are in ticks of
// 8 fsc. The defaults suit a slicer: 210 ns outlasts the undershoot of an edge that rings at 2 MHz and fits the 296 ns
// sync of 1080p60, and eight windows outlast dropouts on 15 lines of 64 us in a row. Needs tv_pair_sum.
module tv_sync_clamp #(
    parameter int Bits      = 12,
    parameter int Samples   = 1,   // a tick: 1, or 4 on every clock of 32 fsc
    parameter int Near      = 32,  // 64 mV in codes
    parameter int HoldTicks = 6,   // how long a level must last to count, from 2 to 6
    parameter int Patience  = 8,   // the most trust, in windows
    parameter int ShareBits = 1,   // the tip moves by 1 / 2**ShareBits of a near error
    parameter int Overlap   = 0    // samples that the two halves of mean_o share, which makes it so much shorter
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   sample_i,  // clock enable
    input  logic                   slow_i,    // an eighth of any error a window, and never a jump
    input  logic                   pulsed_i,  // a sync has begun in this window; high where there is no slicer
    input  logic signed [Bits-1:0] video_i,
    output logic signed [Bits-1:0] mean_o,
    output logic signed [Bits-1:0] tip_o,
    output logic                   moved_o    // on a window's first sample
);
  localparam int WindowSamples = 4096 * Samples;  // 143 us
  localparam int PhaseBits = $clog2(WindowSamples);
  localparam int MeasurePhase = WindowSamples - 3;  // leaves a sample to judge the error, and one to move
  localparam int Hold = HoldTicks * Samples;
  localparam int TrustBits = $clog2(Patience + 1);
  localparam int SlowShareBits = 3;
  localparam logic signed [Bits:0] LowestNear = (Bits + 1)'(0 - Near);
  localparam logic signed [Bits:0] HighestNear = (Bits + 1)'(2 * Near - 1);

  if (Bits < 4 || Bits > 14) begin : g_check_bits
    Bits_must_be_4_to_14 bad_parameter ();
  end
  if (Samples != 1 && Samples != 4) begin : g_check_samples
    Samples_must_be_1_or_4 bad_parameter ();
  end
  if (Near < 1 || Near > 2 ** (Bits - 1)) begin : g_check_near
    Near_must_be_1_to_half_the_range bad_parameter ();
  end
  if (HoldTicks < 2 || HoldTicks > 6) begin : g_check_hold
    HoldTicks_must_be_2_to_6 bad_parameter ();
  end
  if (Patience < 1) begin : g_check_patience
    Patience_must_be_at_least_1 bad_parameter ();
  end
  if (ShareBits < 1 || ShareBits > Bits) begin : g_check_share
    ShareBits_must_be_1_to_Bits bad_parameter ();
  end
  if (Overlap < 0 || Overlap >= Samples) begin : g_check_overlap
    Overlap_must_be_0_to_Samples_less_1 bad_parameter ();
  end

  logic signed [Bits-1:0] tick_mean, held_q, lowest_q;
  logic signed [Bits:0] two_ticks, error_q, step;
  logic signed [Bits+1:0] four_ticks_q;
  (* mem2reg *) logic signed [Bits:0] earlier_q[Hold];
  logic [PhaseBits-1:0] phase_q;
  logic [TrustBits-1:0] trust_q;
  logic measure_q, judge_q, move_q, near_q, rising_q, jump;

  if (Samples == 1) begin : g_one_sample
    assign tick_mean = video_i;
  end else begin : g_four_samples
    logic signed [  Bits:0] two;
    logic signed [Bits+1:0] four;

    tv_pair_sum #(.Bits(Bits), .Lag(1)) u_two (.clk_i, .rst_i, .tick_i(sample_i), .value_i(video_i), .sum_o(two));
    tv_pair_sum #(.Bits(Bits + 1), .Lag(2)) u_four (.clk_i, .rst_i, .tick_i(sample_i), .value_i(two), .sum_o(four));
    assign tick_mean = Bits'(four >>> 2);
  end

  tv_pair_sum #(
      .Bits(Bits),
      .Lag (Samples)
  ) u_two_ticks (
      .clk_i,
      .rst_i,
      .tick_i (sample_i),
      .value_i(tick_mean),
      .sum_o  (two_ticks)
  );

  assign mean_o = Bits'(four_ticks_q >>> 2);
  assign jump = !near_q && !slow_i;
  assign step = jump ? error_q : slow_i ? error_q >>> SlowShareBits : error_q >>> ShareBits;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      for (int i = 0; i < Hold; i++) earlier_q[i] <= '0;
      {four_ticks_q, held_q, lowest_q, error_q, tip_o, phase_q, trust_q} <= '0;
      {measure_q, judge_q, move_q, near_q, rising_q} <= '0;
      moved_o <= 1'b1;
    end else if (sample_i) begin
      earlier_q[0] <= two_ticks;
      for (int i = 1; i < Hold; i++) earlier_q[i] <= earlier_q[i-1];
      four_ticks_q <= (Bits + 2)'(two_ticks) + (Bits + 2)'(earlier_q[2*Samples-Overlap-1]);
      held_q <= Bits'((two_ticks > earlier_q[Hold-1] ? two_ticks : earlier_q[Hold-1]) >>> 1);

      phase_q <= phase_q + 1'b1;
      {measure_q, judge_q, move_q, moved_o} <= {phase_q == PhaseBits'(MeasurePhase - 1), measure_q, judge_q, move_q};

      if (measure_q) error_q <= (Bits + 1)'(lowest_q) - (Bits + 1)'(tip_o);
      if (measure_q || held_q < lowest_q) lowest_q <= held_q;
      near_q   <= error_q >= LowestNear && error_q <= HighestNear;
      rising_q <= error_q > 0;
      if (move_q) begin
        if (near_q || trust_q == '0) tip_o <= Bits'((Bits + 1)'(tip_o) + step + (Bits + 1)'(rising_q && !jump));
        if (near_q && pulsed_i) trust_q <= trust_q + TrustBits'(trust_q != TrustBits'(Patience));
        else trust_q <= trust_q - TrustBits'(trust_q != '0);
      end
    end
  end
endmodule
