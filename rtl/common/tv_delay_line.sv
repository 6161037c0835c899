// A shift register: data_o is data_i as it was Ticks ticks ago. Reset fills it with zeros.
module tv_delay_line #(
    parameter int Width = 1,
    parameter int Ticks = 1   // at least 1
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic             tick_i,
    input  logic [Width-1:0] data_i,
    output logic [Width-1:0] data_o
);
  if (Width < 1) begin : g_check_width
    Width_must_be_at_least_1 bad_parameter ();
  end
  if (Ticks < 1) begin : g_check_ticks
    Ticks_must_be_at_least_1 bad_parameter ();
  end

  logic [Width*Ticks-1:0] stages_q;
  logic [Width*(Ticks+1)-1:0] chain;

  assign chain  = {stages_q, data_i};
  assign data_o = chain[Width*Ticks+:Width];

  always_ff @(posedge clk_i) begin
    if (rst_i) stages_q <= '0;
    else if (tick_i) stages_q <= chain[Width*Ticks-1:0];
  end
endmodule
