// The two ADC pre-filters of one channel: linear phase, 19 taps, so that Y and colour stay aligned. A filter runs only
// while it is selected, and adds 10 clocks to the one of the bypass.
//
//   video -+-----------+-- ... --+
//        [x w0]      [x w1]    [x w18]          [ ] is a register. Taps of one weight share their product.
//          v           v         v
//   128 -> + -> [ ] -> + -> ...  + -> / 256 -> [switch] -> video_o
module ta1383_prefilter #(
    // In 256ths, from the centre tap outwards, a signed byte each.
    parameter logic [79:0] Filter1 = {8'd64, 8'd64, 8'd32, 56'd0},
    parameter logic [79:0] Filter2 = Filter1
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [ 1:0] bandwidth_i,
    input  logic signed [13:0] video_i,
    output logic signed [13:0] video_o
);
  localparam int Half = 9;
  localparam logic signed [21:0] Rounding = 22'sd128;

  function automatic int gain_at_dc(input logic [79:0] taps);
    gain_at_dc = 0;
    for (int i = 0; i <= Half; i++) gain_at_dc = gain_at_dc + (i == Half ? 1 : 2) * 32'($signed(taps[8*i+:8]));
  endfunction

  if (gain_at_dc(Filter1) != 256) begin : g_check_filter1
    Filter1_must_have_taps_that_sum_to_256 bad_parameter ();
  end
  if (gain_at_dc(Filter2) != 256) begin : g_check_filter2
    Filter2_must_have_taps_that_sum_to_256 bad_parameter ();
  end

  for (genvar f = 1; f <= 2; f++) begin : g_filter
    localparam logic [79:0] Taps = f == 1 ? Filter1 : Filter2;

    logic running;

    assign running = bandwidth_i == 2'(f);

    for (genvar i = 0; i <= Half; i++) begin : g_weight
      localparam logic signed [7:0] Weight = Taps[8*i+:8];
      localparam int Bits = 15 + $clog2(Weight < 0 ? -(32'(Weight)) : 32'(Weight));

      logic signed [Bits-1:0] product, product_q;

      tv_constant_product #(14, Bits, 32'(Weight)) u_product (.value_i(video_i), .product_o(product));

      always_ff @(posedge clk_i) begin
        if (rst_i) product_q <= '0;
        else if (running) product_q <= product;
      end
    end

    for (genvar i = 0; i <= 2 * Half; i++) begin : g_tap
      localparam int FromEnd = i < Half ? i : 2 * Half - i;

      logic signed [21:0] earlier, sum;

      assign sum = earlier + 22'(g_weight[FromEnd].product_q);

      if (i == 0) begin : g_first
        assign earlier = Rounding;
      end else begin : g_next
        always_ff @(posedge clk_i) begin
          if (rst_i) earlier <= Rounding;
          else if (running) earlier <= g_tap[i-1].sum;
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) video_o <= '0;
    else if (g_filter[1].running) video_o <= 14'(g_filter[1].g_tap[2*Half].sum >>> 8);
    else if (g_filter[2].running) video_o <= 14'(g_filter[2].g_tap[2*Half].sum >>> 8);
    else video_o <= video_i;
  end
endmodule
