// Reads kipvin, times the skew corrector and makes hdpvout. The line memory's delay changes in the front porch of the
// corrected video, so every line that comes out is whole. hdpvout changes its source there too, which cuts no pulse.
// HD falls on the sync of the corrected video.
module tc90a80_skew (
    input  logic              clk_i,
    input  logic              rst_i,
    input  logic              skew_i,
    input  logic              add_pv_i,
    input  logic              pulse_mh_i,  // kipvin high is the killer and middle is PV, not the reverse
    input  logic              csync_i,     // two clocks after the pin
    input  logic signed [7:0] kipvin_i,    // 50 mV a code
    output logic              killer_o,
    output logic        [2:0] slot_o,      // how late the line now leaving the memory came, in 0.2 H
    output logic              hdpv_o
);
  localparam int KipvinMiddle = 28;  // 1.4 V
  localparam int KipvinHigh = 64;  // 3.2 V
  localparam int ShortestSyncClocks = tv_timing_pkg::ticks_in_ns(300);
  // Clocks after the loop's verdict.
  localparam int SwitchAt = 154;
  localparam int SyncAt = 236;  // where the loop expects sync in the first slot
  localparam int HdFrom = 240;
  localparam int HdTo = HdFrom + tv_timing_pkg::ticks_in_ns(4400);

  logic qualified, qualified_q, delayed, overdue, verdict, hd, shows_hd_q, middle, high, pv_q;
  logic [2:0] slot;
  logic [8:0] timer_q;

  assign high = kipvin_i >= 8'(KipvinHigh);
  assign middle = kipvin_i >= 8'(KipvinMiddle) && !high;
  assign hd = timer_q >= 9'(HdFrom) && timer_q != 9'(HdTo);

  tv_spike_filter #(
      .Ticks(ShortestSyncClocks)
  ) u_qualifier (
      .clk_i,
      .rst_i,
      .tick_i (1'b1),
      .level_i(csync_i),
      .level_o(qualified)
  );

  tv_delay_line #(
      .Ticks(tc90a80_pkg::SyncDelayClocks - 2)
  ) u_csync (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .data_i(csync_i),
      .data_o(delayed)
  );

  tc90a80_hd_loop u_loop (
      .clk_i,
      .rst_i,
      .sync_i(qualified && !qualified_q),
      .pv_i(pv_q),
      .any_slot_i(skew_i),
      .overdue_o(overdue),
      .verdict_o(verdict),
      .slot_o(slot)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      timer_q <= 9'(HdTo);
      {qualified_q, shows_hd_q, pv_q, killer_o, slot_o, hdpv_o} <= '0;
    end else begin
      killer_o <= pulse_mh_i ? high : middle;
      pv_q <= pulse_mh_i ? middle : high;
      qualified_q <= qualified;
      // A restart late in the old line gives an HD at once, or nearly two lines would pass without one.
      if (overdue) timer_q <= 9'(SyncAt);
      else if (verdict) timer_q <= '0;
      else if (timer_q != 9'(HdTo)) timer_q <= timer_q + 1'b1;
      if (timer_q == 9'(SwitchAt)) {slot_o, shows_hd_q} <= {slot, skew_i};
      hdpv_o <= shows_hd_q ? hd || (add_pv_i && pv_q) : delayed;
    end
  end
endmodule
