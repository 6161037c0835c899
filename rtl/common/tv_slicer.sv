// The sync slicer of every chip, for two- and three-level sync: a tv_sync_clamp and one or two comparators.
//
//   video -[clamp]-+- mean ----------------------------[below]-[armed]- sync_o
//                  '- tip -[+ level]-+------------------^ ^
//                                    '-[+ Hysteresis]-----' while below
//
// A pin with no signal ends up at the tip, but is not taken for one long sync: after a window with no pulse in it, the
// input must rise above the slice level before another can begin. So no pulse outlasts two windows, 286 us.
module tv_slicer #(
    parameter int Bits       = 12,
    parameter int Samples    = 1,   // a tick of 8 fsc: 1, or 4 on every clock of 32 fsc
    parameter int Near       = 32,  // 64 mV in codes
    parameter int Hysteresis = 6,   // codes by which a pulse ends higher than it began
    parameter int Overlap    = 0,   // samples by which the mean of four ticks is shortened
    parameter int Levels     = 1    // comparators on the one clamp, as for separate H and V slice levels
) (
    input  logic                              clk_i,
    input  logic                              rst_i,
    input  logic                              sample_i,  // clock enable
    input  logic                              slow_i,    // slows the clamp
    input  logic signed [           Bits-1:0] video_i,
    input  logic        [Levels*(Bits-1)-1:0] level_i,   // codes above the tip; the first level is lowest in the word
    output logic        [         Levels-1:0] sync_o     // high in sync
);
  // The clamp checks the other parameters.
  if (Hysteresis < 0 || Hysteresis > Near) begin : g_check_hysteresis
    Hysteresis_must_be_0_to_Near bad_parameter ();
  end
  if (Levels < 1 || Levels > 2) begin : g_check_levels
    Levels_must_be_1_or_2 bad_parameter ();
  end

  logic signed [Bits-1:0] mean, tip;
  logic [Levels-1:0] below, below_q, armed_q, pulsed_q;
  logic moved, new_tip_q;

  tv_sync_clamp #(
      .Bits(Bits),
      .Samples(Samples),
      .Near(Near),
      .Overlap(Overlap)
  ) u_clamp (
      .clk_i,
      .rst_i,
      .sample_i,
      .slow_i,
      .pulsed_i(pulsed_q[0]),
      .video_i,
      .mean_o(mean),
      .tip_o(tip),
      .moved_o(moved)
  );

  for (genvar n = 0; n < Levels; n++) begin : g_level
    logic signed [Bits:0] threshold_q, release_q;

    assign below[n] = below_q[n] ? (Bits + 1)'(mean) < release_q : (Bits + 1)'(mean) < threshold_q;

    always_ff @(posedge clk_i) begin
      if (rst_i) begin
        {threshold_q, release_q} <= '0;
      end else if (sample_i) begin
        threshold_q <= (Bits + 1)'(tip) + {2'b0, level_i[n*(Bits-1)+:Bits-1]};
        release_q   <= threshold_q + Hysteresis[Bits:0];
      end
    end
  end

  assign sync_o = below_q & armed_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {new_tip_q, below_q, armed_q, pulsed_q} <= '0;
    end else if (sample_i) begin
      new_tip_q <= moved;
      below_q   <= below;
      armed_q   <= new_tip_q ? armed_q & pulsed_q : armed_q | ~below_q;
      pulsed_q  <= new_tip_q ? '0 : pulsed_q | (below & ~below_q);
    end
  end
endmodule
