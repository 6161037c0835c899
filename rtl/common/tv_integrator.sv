// A capacitor between two rails: it charges while the input is high and drains while it is low, and the output flips
// when it runs into a rail. With equal rates it separates V sync or finds a polarity; with unequal ones it judges a
// duty cycle, tripping above Down / (Up + Down) and letting go below Down / (UpWhenTripped + Down).
module tv_integrator #(
    parameter int Width         = 9,
    parameter int Up            = 1,
    parameter int UpWhenTripped = Up,
    parameter int Down          = 1
) (
    input  logic             clk_i,
    input  logic             rst_i,
    input  logic             tick_i,
    input  logic             level_i,
    input  logic [Width-1:0] full_i,
    output logic [Width-1:0] charge_o,
    output logic             tripped_o
);
  logic [Width:0] rate, moved;  // the top bit of `moved` shows a run below zero

  assign rate  = !level_i ? (Width + 1)'(-Down) : tripped_o ? (Width + 1)'(UpWhenTripped) : (Width + 1)'(Up);
  assign moved = {1'b0, charge_o} + rate;

  always_ff @(posedge clk_i) begin
    if (rst_i || (tick_i && !level_i && moved[Width])) begin
      charge_o  <= '0;
      tripped_o <= 1'b0;
    end else if (tick_i) begin
      if (level_i && (moved[Width] || moved[Width-1:0] > full_i)) begin
        charge_o  <= full_i;
        tripped_o <= 1'b1;
      end else begin
        charge_o <= moved[Width-1:0];
      end
    end
  end
endmodule
