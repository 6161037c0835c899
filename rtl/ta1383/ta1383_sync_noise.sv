// The TA1383's noise detector. It takes the swing of eight sums of eight ticks, which passes 500 kHz and has a null at
// the subcarrier, in the 2.2 us after each sync edge, or every 71 us if there is none. 128 more loud windows than quiet
// ones set the flag, so the equalizing and copy-guard pulses, too short for the window, are outvoted.
module ta1383_sync_noise (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               enable_i,
    input  logic        [ 1:0] noise_lvl_i,
    input  logic signed [13:0] video_i,      // 0.5 mV a code
    input  logic               hsync_i,
    output logic               noisy_o
);
  localparam logic [10:0] FirstSum = 11'd8, Verdict = 11'd65;  // ticks after the sync edge
  // A sine at 500 kHz swings the sums by 15 for each mV. The mVpp that set the flag (the table's NHi) and that clear it
  // (NLow), for the four settings, last first.
  localparam logic [39:0] Sets = {10'(23 * 15), 10'(27 * 15), 10'(35 * 15), 10'(50 * 15)};
  localparam logic [39:0] Clears = {10'(12 * 15), 10'(14 * 15), 10'(18 * 15), 10'(23 * 15)};

  logic signed [16:0] sum_q, highest_q, lowest_q;
  logic [39:0] limits;
  logic [16:0] swing_q;
  logic [10:0] age_q;
  logic [ 9:0] limit;
  logic clear, hsync_q, tripped, summing_q, judged_q, new_high_q, new_low_q;

  assign clear = rst_i || (tick_i && !enable_i);
  assign limits = tripped ? Clears : Sets;
  assign limit = noise_lvl_i[1] ? (noise_lvl_i[0] ? limits[39:30] : limits[29:20])
      : noise_lvl_i[0] ? limits[19:10] : limits[9:0];
  assign noisy_o = tripped && enable_i;

  // In the spare clocks between two ticks.
  always_ff @(posedge clk_i) begin
    swing_q    <= highest_q - lowest_q;
    summing_q  <= age_q < Verdict;
    judged_q   <= age_q > Verdict;
    new_high_q <= age_q == FirstSum || sum_q > highest_q;
    new_low_q  <= age_q == FirstSum || sum_q < lowest_q;
  end

  always_ff @(posedge clk_i) begin
    if (clear) begin
      {hsync_q, age_q, sum_q, highest_q, lowest_q} <= '0;
    end else if (tick_i) begin
      hsync_q <= hsync_i;
      age_q   <= hsync_i && !hsync_q && judged_q ? '0 : age_q + 1'b1;
      if (summing_q) begin
        sum_q <= (age_q[2:0] == 0 ? '0 : sum_q) + 17'(video_i);
        if (age_q[2:0] == 0) begin
          if (new_high_q) highest_q <= sum_q;
          if (new_low_q) lowest_q <= sum_q;
        end
      end
    end
  end

  logic [6:0] unused_votes_charge;

  tv_integrator #(
      .Width(7)
  ) u_votes (
      .clk_i,
      .rst_i(clear),
      .tick_i(tick_i && age_q == Verdict),
      .level_i(swing_q[16:10] != '0 || swing_q[9:0] > limit),
      .full_i(7'd127),
      .charge_o(unused_votes_charge),
      .tripped_o(tripped)
  );
endmodule
