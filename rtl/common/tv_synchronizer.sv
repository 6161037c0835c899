// Two flip-flops for each asynchronous input.
module tv_synchronizer #(
    parameter int Width = 1,
    parameter logic [Width-1:0] Idle = '0
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic [Width-1:0] pins_i,
    output logic [Width-1:0] levels_o
);
  if (Width < 1) begin : g_check_width
    Width_must_be_at_least_1 bad_parameter ();
  end

  logic [Width-1:0] first_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      first_q  <= Idle;
      levels_o <= Idle;
    end else begin
      first_q  <= pins_i;
      levels_o <= first_q;
    end
  end
endmodule
