// The HD loop and skew detector. A line counter runs through five slots of 0.2 H and locks to sync in any of them, so a
// skew does not disturb it: the slot in which sync came is the skew. Once a line, at the verdict, a proportional and an
// integral term stretch the last slot. Sync between the slots' windows, such as an equalizing pulse, is ignored.
//
// With SKEW off only the first slot counts, so that a search begins with the timing that playback had.
//
//   sync --[place in a window]-- error --+--[1/2]------------(+)-- stretch --[line counter: five slots]-- verdict
//                 ^       |              +--[1/8]--[trim]-----^                        |
//                 |       +-- slot                                                     |
//                 +--------------------------------------------------------------------+
module tc90a80_hd_loop (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       sync_i,     // a strobe on the leading edge
    input  logic       pv_i,       // ignore sync and run at fH
    input  logic       any_slot_i,
    output logic       overdue_o,  // a strobe: the line restarts, and the old one was more than half over
    output logic       verdict_o,  // a strobe once a line, after the last window
    output logic [2:0] slot_o      // where sync was last found, as of that strobe
);
  localparam int SlotClocks = 2 * tc90a80_pkg::SkewSamples;
  localparam int Window = 256;  // clocks at the start of each slot; sync belongs in their middle
  localparam int MaxStretch = 32;  // clocks: 280 Hz
  localparam int NearClocks = 8;  // an error that a steady source may have
  localparam int LostLines = 8;

  logic [8:0] clocks_q, last_clock_q;
  logic [2:0] slot_q, found_slot_q;
  logic [3:0] patience_q;  // lines that may yet pass without sync
  logic signed [7:0] error_q;  // clocks by which sync was late; 0 if there was none
  logic signed [7:0] error;  // as far as it is believed
  logic signed [9:0] trim_q, trim;  // eighths of a clock
  logic signed [10:0] trimmed, wanted;
  logic signed [8:0] stretch;
  logic found_q, steady_q, near, sync, lost, last_slot, in_window;

  assign sync = sync_i && !pv_i;
  assign lost = patience_q == '0;
  assign last_slot = slot_q == 3'd4;
  assign in_window = clocks_q < 9'(Window) && (any_slot_i || slot_q == '0);
  assign overdue_o = sync && lost && slot_q >= 3'd3;
  assign verdict_o = last_slot && clocks_q == 9'(Window);

  // One large error after small ones is more likely a stray pulse than a step, so it takes a second to be believed.
  assign near = error_q >= 8'(-NearClocks) && error_q < 8'(NearClocks);
  assign error = steady_q && !near ? 8'sd0 : error_q;
  assign trimmed = 11'(trim_q) + 11'(error);
  assign trim = trimmed > 11'(8 * MaxStretch) ? 10'(8 * MaxStretch) :
      trimmed < 11'(-8 * MaxStretch) ? 10'(-8 * MaxStretch) : trimmed[9:0];
  assign wanted = (11'(trim_q) + 11'($signed({error, 2'b00})) + 11'sd4) >>> 3;
  assign stretch = wanted > 11'(MaxStretch) ? 9'(MaxStretch) :
      wanted < 11'(-MaxStretch) ? 9'(-MaxStretch) : wanted[8:0];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {clocks_q, slot_q, found_slot_q, patience_q, error_q, trim_q, found_q, steady_q, slot_o} <= '0;
      last_clock_q <= 9'(SlotClocks - 1);
    end else if (sync && lost) begin  // start the line here
      clocks_q <= 9'(Window / 2 + 1);
      patience_q <= 4'(LostLines);
      found_q <= 1'b1;
      {slot_q, found_slot_q, error_q, trim_q, steady_q} <= '0;
    end else begin
      if (clocks_q == (last_slot ? last_clock_q : 9'(SlotClocks - 1))) begin
        clocks_q <= '0;
        slot_q   <= last_slot ? '0 : slot_q + 1'b1;
      end else begin
        clocks_q <= clocks_q + 1'b1;
      end

      if (verdict_o) begin
        last_clock_q <= 9'(SlotClocks - 1) + (pv_i || lost ? 9'sd0 : stretch);
        found_q <= 1'b0;
        error_q <= '0;
        if (found_q) begin
          trim_q <= trim;
          steady_q <= near;
          slot_o <= found_slot_q;
          patience_q <= 4'(LostLines);
        end else if (!pv_i && !lost) begin
          patience_q <= patience_q - 1'b1;
        end
      end else if (sync && in_window && !(found_q && found_slot_q == slot_o)) begin  // the usual slot outranks noise
        found_q <= 1'b1;
        found_slot_q <= slot_q;
        error_q <= 8'(clocks_q - 9'(Window / 2));
      end
    end
  end
endmodule
