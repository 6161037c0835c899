// An 8-bit converter behind its coupling capacitor. The capacitor is a level that is taken off the pin and is moved
// once every 1024 samples, so always over a whole line: towards the lowest sample (sync-tip clamp) or the mean (centre
// bias). It creeps, which keeps noise from streaking the picture, and jumps when it has been far out for eight such
// windows, or for the first one after reset. Delay 2.
//
//   pin --(-)--+--[round to LSB, limit to 8 bits]-- sample
//          ^   +--[lowest or mean of a window]--[creep or jump]--+
//          +------------------------[level]----------------------+
module tc90a80_adc #(
    parameter logic ClampsTip = 1'b1
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic signed [12:0] pin_i,    // codes
    output logic signed [ 8:0] sample_o  // LSB from the clamp level or the centre
);
  localparam int Lowest = ClampsTip ? -tc90a80_pkg::TipLsb : -128;
  localparam int Highest = Lowest + 255;
  localparam int FarCodes = 4 * tc90a80_pkg::CodesPerLsb;

  logic [9:0] count_q;
  logic [2:0] patience_q;  // windows that may yet be far out without a jump
  logic signed [12:0] level_q, rounded, next_level;
  logic signed [13:0] coupled_q, error, step;
  logic signed [14:0] moved;
  logic signed [23:0] seen_q;  // the window's lowest sample, or its sum
  logic far;

  assign error = ClampsTip ? seen_q[13:0] : seen_q[23:10];
  assign far = error > 14'(FarCodes) || error < 14'(-FarCodes);
  assign moved = 15'(level_q) + 15'(step);
  assign rounded = 13'((15'(coupled_q) + 15'sd2) >>> 2);

  always_comb begin
    if (far && patience_q == '0) step = error;
    else if (far) step = error < 0 ? -14'sd2 : 14'sd2;
    else step = error < 0 ? -14'sd1 : error > 0 ? 14'sd1 : 14'sd0;
  end

  tv_saturate #(
      .InBits (15),
      .OutBits(13)
  ) u_level (
      .value_i(moved),
      .value_o(next_level)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {count_q, patience_q, level_q, coupled_q, seen_q, sample_o} <= '0;
    end else if (tick_i) begin
      count_q   <= count_q + 1'b1;
      coupled_q <= 14'(pin_i) - 14'(level_q);
      sample_o  <= rounded < 13'(Lowest) ? 9'(Lowest) : rounded > 13'(Highest) ? 9'(Highest) : rounded[8:0];
      if (count_q == '0) begin  // coupled_q still has the old level in it
        seen_q <= ClampsTip ? 24'sd8191 : 24'sd0;
      end else if (&count_q) begin
        level_q    <= next_level;
        patience_q <= far ? patience_q - 1'b1 : '1;
      end else if (!ClampsTip) begin
        seen_q <= seen_q + 24'(coupled_q);
      end else if (coupled_q < error) begin
        seen_q <= 24'(coupled_q);
      end
    end
  end
endmodule
