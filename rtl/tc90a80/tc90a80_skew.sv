// Times the skew corrector and makes hdpvout. The line memory's delay changes in the front porch of the corrected
// video, so every line that comes out is whole. hdpvout changes its source there too, which cuts no pulse.
// HD falls on the sync of the corrected video.
module tc90a80_skew (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       skew_i,
    input  logic       add_pv_i,
    input  logic       csync_i,   // two clocks after the pin
    input  logic       pv_i,
    output logic [2:0] slot_o,    // how late the line now leaving the memory came, in 0.2 H
    output logic       hdpv_o
);
  localparam int SyncClocks = tv_timing_pkg::ticks_in_ns(300);
  // Clocks after the loop's verdict.
  localparam int SwitchAt = 154;
  localparam int SyncAt = 236;  // where the loop expects sync in the first slot
  localparam int HdFrom = 240;
  localparam int HdTo = HdFrom + tv_timing_pkg::ticks_in_ns(4400);

  logic qualified, qualified_q, delayed, overdue, verdict, hd, shows_hd_q;
  logic [2:0] slot;
  logic [8:0] timer_q;

  assign hd = timer_q >= 9'(HdFrom) && timer_q != 9'(HdTo);

  tv_spike_filter #(
      .Ticks(SyncClocks)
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
      .pv_i,
      .any_slot_i(skew_i),
      .overdue_o(overdue),
      .verdict_o(verdict),
      .slot_o(slot)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      timer_q <= 9'(HdTo);
      {qualified_q, shows_hd_q, slot_o, hdpv_o} <= '0;
    end else begin
      qualified_q <= qualified;
      // A restart late in the old line gives an HD at once, or nearly two lines would pass without one.
      if (overdue) timer_q <= 9'(SyncAt);
      else if (verdict) timer_q <= '0;
      else if (timer_q != 9'(HdTo)) timer_q <= timer_q + 1'b1;
      if (timer_q == 9'(SwitchAt)) {slot_o, shows_hd_q} <= {slot, skew_i};
      hdpv_o <= shows_hd_q ? hd || (add_pv_i && pv_i) : delayed;
    end
  end
endmodule
