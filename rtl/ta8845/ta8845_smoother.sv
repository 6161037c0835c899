// The taps 1, 6, 1 over 8, which take 3 dB off 8 MHz. Three clocks from register to register.
module ta8845_smoother (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic signed [15:0] value_i,
    output logic signed [15:0] value_o
);
  logic signed [15:0] older, sides_q;

  tv_delay_line #(.Width(16), .Ticks(2)) u_older (.clk_i, .rst_i, .tick_i(1'b1), .data_i(value_i), .data_o(older));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {sides_q, value_o} <= '0;
    end else begin
      sides_q <= value_i + older;
      value_o <= older + ((sides_q - (older <<< 1)) >>> 3);
    end
  end
endmodule
