// One turn of a sine of amplitude 2047 in 1024 steps, each taken at its middle. Infers block RAM.
module tv_sine_rom #(
    parameter int ClocksPerTick = 1
) (
    input  logic               clk_i,
    input  logic               tick_i,
    input  logic        [ 9:0] phase_i,
    output logic signed [11:0] sine_o
);
  localparam real Step = 6.283185307179586 / 1024;

  logic signed [11:0] table_q[1024];
  logic signed [11:0] read_q;

  initial begin
    for (int i = 0; i < 1024; i++) table_q[i] = 12'($rtoi(2047.0 * $sin((i + 0.5) * Step) + 2048.5) - 2048);
  end

  always_ff @(posedge clk_i) if (tick_i) read_q <= table_q[phase_i];

  // Block RAM takes half a clock of 32 fsc to give its word.
  tv_spare_clock #(ClocksPerTick, 12) u_word (.clk_i, .value_i(read_q), .value_o(sine_o));
endmodule
