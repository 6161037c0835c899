// Pulses timed from the input's own edge: HD and the clamp pulse of the D5 and RGB modes.
module ta1383_sync_remade #(
    parameter int LagTicks = 0  // the video path's latency, by which HD waits too
) (
    input  logic clk_i,
    input  logic rst_i,
    input  logic tick_i,
    input  logic enable_i,
    input  logic rgb_i,
    input  logic hsync_i,
    output logic hd_o,
    output logic clamp_o
);
  localparam int HdTicks = tv_timing_pkg::ticks_in_ns(2100);  // HDW4
  localparam int ClampStart = tv_timing_pkg::ticks_in_ns(850) - 7;  // CPS4, less the path from pin to pin
  localparam int ClampTicks = tv_timing_pkg::ticks_in_ns(500);  // CPW4
  localparam logic [6:0] Idle = 7'd96;  // edges are ignored until then: a broad pulse may start just after sync

  logic [6:0] age_q;
  logic [LagTicks:0] lagged_q;
  logic hsync_q;

  assign hd_o = rgb_i ? lagged_q[LagTicks] : 7'(age_q - 7'(LagTicks)) < 7'(HdTicks);
  assign clamp_o = rgb_i ? lagged_q[LagTicks] : 7'(age_q - 7'(ClampStart)) < 7'(ClampTicks);

  always_ff @(posedge clk_i) begin
    if (rst_i || (tick_i && !enable_i)) begin
      hsync_q  <= 1'b0;
      age_q    <= Idle;
      lagged_q <= '0;
    end else if (tick_i) begin
      hsync_q <= hsync_i;
      if (age_q != Idle) age_q <= age_q + 1'b1;
      else if (hsync_i && !hsync_q) age_q <= '0;
      lagged_q <= rgb_i ? (LagTicks + 1)'({lagged_q, hsync_i}) : '0;
    end
  end
endmodule
