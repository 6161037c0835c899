// Adds an emphasis to luma, but lets it push nothing below the pedestal, where the next stage would take it for sync.
// What is lower already, such as sync itself, goes no lower. All signals are in codes.
module tc90a80_pedestal_clip (
    input  logic signed [11:0] luma_i,
    input  logic signed [11:0] emphasis_i,
    output logic signed [11:0] luma_o
);
  // Black with NTSC's set-up of 7.5 IRE, in a source of 1 Vpp. That leaves room for the output's interpolator to ring.
  localparam logic signed [11:0] Pedestal = 12'(65 * tc90a80_pkg::CodesPerLsb);

  logic signed [11:0] sum, lowest;

  assign sum = luma_i + emphasis_i;
  assign lowest = luma_i < Pedestal ? luma_i : Pedestal;
  assign luma_o = sum < lowest ? lowest : sum;
endmodule
