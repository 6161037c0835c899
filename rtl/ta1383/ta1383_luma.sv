// NTSC luma: the delay line that waits for the chroma decoder, and the chroma trap, (-3 8 22 8 -3) / 32 on taps half a
// subcarrier cycle apart. The delay is the same with the trap off: 77 clocks, and what Y_DL2 adds.
module ta1383_luma (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [ 1:0] y_dl2_i,
    input  logic               c_trap_i,
    input  logic signed [13:0] luma_i,
    output logic signed [13:0] luma_o
);
  logic [5:0] back;
  logic signed [13:0] outer_q, inner_q, middle_q, plain_q;
  logic signed [18:0] outer_part, middle_part, sides_q, centre_q;

  assign back = y_dl2_i == 0 ? 6'd41 : y_dl2_i == 1 ? 6'd46 : y_dl2_i == 2 ? 6'd50 : 6'd55;

  for (genvar i = 0; i < 5; i++) begin : g_tap
    logic signed [13:0] luma;
    if (i == 0) begin : g_first
      ta1383_delay #(.AddressBits(6)) u_delay (.clk_i, .rst_i, .back_i(back), .video_i(luma_i), .video_o(luma));
    end else begin : g_next
      ta1383_delay u_delay (.clk_i, .rst_i, .back_i(4'd15), .video_i(g_tap[i-1].luma), .video_o(luma));
    end
  end

  tv_constant_product #(14, 19, 3) u_outer (.value_i(outer_q), .product_o(outer_part));
  tv_constant_product #(14, 19, 22) u_middle (.value_i(middle_q), .product_o(middle_part));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      outer_q  <= '0;
      inner_q  <= '0;
      middle_q <= '0;
      sides_q  <= '0;
      centre_q <= '0;
      plain_q  <= '0;
      luma_o   <= '0;
    end else begin
      outer_q  <= g_tap[0].luma + g_tap[4].luma;
      inner_q  <= g_tap[1].luma + g_tap[3].luma;
      middle_q <= g_tap[2].luma;
      sides_q  <= (19'(inner_q) <<< 3) - outer_part;
      centre_q <= middle_part + 19'sd16;
      plain_q  <= middle_q;
      luma_o   <= c_trap_i ? 14'((sides_q + centre_q) >>> 5) : plain_q;
    end
  end
endmodule
