// Composite and V sync from luma: a level above the lowest voltage of late, and the pulses that outlast 9 us.
module separator (
    input  logic               clk,
    input  logic               rst,
    input  logic signed [11:0] luma,      // 2 mV a code
    input  logic        [ 1:0] level,     // 10, 15, 20 or 25 IRE above the tip
    output logic               h_sync,
    output logic               v_sync
);
  localparam int LowestSlice = 36, SliceStep = 18;  // codes
  localparam int BroadClocks = 258;  // 9 us

  logic signed [11:0] tip;
  logic [ 7:0] leak;  // the tip rises by a code each time this wraps, so that it follows a signal that moves up
  logic [ 8:0] width;
  logic [10:0] hold;  // 71 us, which bridges the gaps between broad pulses

  assign v_sync = hold != 0;

  always_ff @(posedge clk) begin
    leak <= leak + 1'b1;
    if (luma < tip) tip <= luma;
    else if (leak == 0 && luma > tip) tip <= tip + 1'b1;
    h_sync <= 32'(luma) - 32'(tip) < LowestSlice + SliceStep * $signed(32'(level));

    if (!h_sync) width <= '0;
    else if (!(&width)) width <= width + 1'b1;
    if (width == 9'(BroadClocks)) hold <= '1;
    else if (v_sync) hold <= hold - 1'b1;

    if (rst) {tip, leak, h_sync, width, hold} <= '0;
  end
endmodule
