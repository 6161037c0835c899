// Sync-tip clamp and slicer, for two- and three-level sync. A mean of four samples takes down noise and chroma.
// The tip estimate falls one code a tick towards a lower input and creeps up otherwise, like a clamp capacitor; so a
// pin with no signal ends up at the tip, in permanent sync.
module tv_sync_slicer #(
    parameter int Bits       = 12,
    parameter int DroopBits  = 9,  // the tip rises one code in 2**DroopBits ticks
    parameter int Hysteresis = 6,  // codes
    parameter int Levels     = 1   // comparators on the one clamp, as for separate H and V slice levels
) (
    input  logic                              clk_i,
    input  logic                              rst_i,
    input  logic                              tick_i,
    input  logic signed [           Bits-1:0] video_i,
    input  logic        [Levels*(Bits-1)-1:0] level_i,  // codes above the tip; the first level is lowest in the word
    output logic        [         Levels-1:0] sync_o    // high in sync
);
  localparam logic signed [Bits-1:0] Top = {1'b0, {(Bits - 1) {1'b1}}};

  logic signed [Bits-1:0] before_q, mean_q, tip_q;
  logic signed [Bits:0] pair, pair1_q, pair2_q, height;
  logic [DroopBits-1:0] droop_q;

  assign pair = (Bits + 1)'(video_i) + (Bits + 1)'(before_q);
  assign height = (Bits + 1)'(mean_q) - (Bits + 1)'(tip_q);

  function automatic logic signed [Bits:0] threshold(input logic [Bits-2:0] level, input logic in_sync);
    threshold = {2'b0, level} + (in_sync ? Hysteresis[Bits:0] : '0);
  endfunction

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      before_q <= '0;
      pair1_q  <= '0;
      pair2_q  <= '0;
      mean_q   <= '0;
      tip_q    <= Top;  // falling is the quick way to the signal
      droop_q  <= '0;
      sync_o   <= '1;
    end else if (tick_i) begin
      before_q <= video_i;
      pair1_q  <= pair;
      pair2_q  <= pair1_q;
      mean_q   <= Bits'(((Bits + 2)'(pair) + (Bits + 2)'(pair2_q)) >>> 2);
      droop_q  <= droop_q + 1'b1;
      for (int i = 0; i < Levels; i++) sync_o[i] <= height < threshold(level_i[i*(Bits-1)+:Bits-1], sync_o[i]);
      if (height < 0) tip_q <= tip_q - 1'b1;
      else if (&droop_q && height != 0) tip_q <= tip_q + 1'b1;
    end
  end
endmodule
