// The two ADC pre-filters of one channel: linear phase, 19 taps, so that Y and colour stay aligned. A filter runs only
// while it is selected, and adds 10 clocks to the one of the bypass.
module ta1383_prefilter #(
    // In 256ths, from the centre tap outwards, a signed byte each.
    parameter logic [79:0] Filter1 = '0,
    parameter logic [79:0] Filter2 = '0
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [ 1:0] bandwidth_i,
    input  logic signed [13:0] video_i,
    output logic signed [13:0] video_o
);
  localparam int Half = 9;
  localparam logic signed [21:0] Rounding = 22'sd128;

  for (genvar f = 1; f <= 2; f++) begin : g_filter
    localparam logic [79:0] Taps = f == 1 ? Filter1 : Filter2;

    for (genvar i = 0; i <= 2 * Half; i++) begin : g_tap
      localparam logic signed [7:0] Weight = Taps[8*(i<Half?i : 2*Half-i)+:8];

      logic signed [21:0] sum_q, earlier;

      if (i == 0) begin : g_first
        assign earlier = Rounding;
      end else begin : g_next
        assign earlier = g_tap[i-1].sum_q;
      end

      always_ff @(posedge clk_i) begin
        if (rst_i) sum_q <= Rounding;
        else if (bandwidth_i == 2'(f)) sum_q <= earlier + 22'(video_i) * 22'(Weight);
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) video_o <= '0;
    else if (bandwidth_i == 2'd1) video_o <= 14'(g_filter[1].g_tap[2*Half].sum_q >>> 8);
    else if (bandwidth_i == 2'd2) video_o <= 14'(g_filter[2].g_tap[2*Half].sum_q >>> 8);
    else video_o <= video_i;
  end
endmodule
