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
  if (Width < 1 || Width > 30) begin : g_check_width
    Width_must_be_from_1_to_30 bad_parameter ();
  end
  if (Up < 1 || Up >= 1 << Width) begin : g_check_up
    Up_must_be_positive_and_fit_in_Width bad_parameter ();
  end
  if (UpWhenTripped < 1 || UpWhenTripped >= 1 << Width) begin : g_check_up_when_tripped
    UpWhenTripped_must_be_positive_and_fit_in_Width bad_parameter ();
  end
  if (Down < 1 || Down >= 1 << Width) begin : g_check_down
    Down_must_be_positive_and_fit_in_Width bad_parameter ();
  end

  logic [Width-1:0] up, charged;
  logic [Width:0] drained, brim, past_brim;  // the top bit is the sign
  logic empties, fills;

  // Both moves are worked out ahead of level_i, which may therefore come late in the clock.
  assign up = tripped_o ? Width'(UpWhenTripped) : Width'(Up);
  assign charged = charge_o + up;
  assign drained = {1'b0, charge_o} - (Width + 1)'(Down);
  assign brim = {1'b0, full_i} - {1'b0, up - 1'b1};  // the least charge from which a step up passes the rail
  assign past_brim = {1'b0, charge_o} - brim;
  assign empties = drained[Width];
  assign fills = brim[Width] || !past_brim[Width];

  always_ff @(posedge clk_i) begin
    if (rst_i || (tick_i && !level_i && empties)) begin
      charge_o  <= '0;
      tripped_o <= 1'b0;
    end else if (tick_i) begin
      if (level_i && fills) tripped_o <= 1'b1;
      charge_o <= !level_i ? drained[Width-1:0] : fills ? full_i : charged;
    end
  end
endmodule
