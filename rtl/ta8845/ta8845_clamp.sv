// Takes the back porch's level off a pin, in one clock.
module ta8845_clamp #(
    parameter int Bits = 15
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   gate_i,
    input  logic signed [Bits-1:0] pin_i,
    output logic signed [    15:0] clamped_o
);
  if (Bits < 2 || Bits > 15) begin : g_check_bits
    Bits_must_be_2_to_15 bad_parameter ();
  end

  logic signed [Bits-1:0] level;

  // It takes a fifth of the error each line.
  tv_pedestal_clamp #(
      .Bits (Bits),
      .Shift(8)
  ) u_clamp (
      .clk_i,
      .rst_i,
      .tick_i (1'b1),
      .gate_i,
      .video_i(pin_i),
      .level_o(level)
  );

  always_ff @(posedge clk_i) clamped_o <= rst_i ? 16'sd0 : 16'(pin_i) - 16'(level);
endmodule
