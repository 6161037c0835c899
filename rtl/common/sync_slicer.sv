// Sync-tip clamp and slicer, for two- and three-level sync. A mean of four samples takes down noise and chroma.
// The tip estimate falls one code a tick towards a lower input and creeps up otherwise, like a clamp capacitor; so a
// pin with no signal ends up at the tip, in permanent sync.
module sync_slicer #(
    parameter int Bits       = 12,
    parameter int DroopBits  = 9,  // the tip rises one code in 2**DroopBits ticks
    parameter int Hysteresis = 6   // codes
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   tick_i,
    input  logic signed [Bits-1:0] video_i,
    input  logic        [Bits-2:0] level_i,  // codes above the tip
    output logic                   sync_o    // high in sync
);
  localparam logic signed [Bits-1:0] Top = {1'b0, {(Bits - 1) {1'b1}}};

  logic signed [Bits-1:0] before_q, mean_q, tip_q;
  logic signed [Bits:0] pair, pair1_q, pair2_q, height;
  logic [DroopBits-1:0] droop_q;
  logic [Bits-1:0] threshold;

  assign pair = (Bits + 1)'(video_i) + (Bits + 1)'(before_q);
  assign height = (Bits + 1)'(mean_q) - (Bits + 1)'(tip_q);
  assign threshold = Bits'(level_i) + (sync_o ? Bits'(Hysteresis) : '0);

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      before_q <= '0;
      pair1_q  <= '0;
      pair2_q  <= '0;
      mean_q   <= '0;
      tip_q    <= Top;  // falling is the quick way to the signal
      droop_q  <= '0;
      sync_o   <= 1'b1;
    end else if (tick_i) begin
      before_q <= video_i;
      pair1_q  <= pair;
      pair2_q  <= pair1_q;
      mean_q   <= Bits'(((Bits + 2)'(pair) + (Bits + 2)'(pair2_q)) >>> 2);
      droop_q  <= droop_q + 1'b1;
      sync_o   <= height < $signed({1'b0, threshold});
      if (height < 0) tip_q <= tip_q - 1'b1;
      else if (&droop_q && height != 0) tip_q <= tip_q + 1'b1;
    end
  end
endmodule
