// The H blanking of colour, timed by the sync on pin 30 itself, so that it fits every format and the V interval too.
// It lasts while the pin is in sync and for twice as long again, up to 0.98 us: that covers the upper half of
// three-level sync, and keeps the effect of a mere undershoot short.
module ta1383_blanking (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               baseband_i,  // pin 30 gives the picture
    input  logic signed [14:0] clamped_i,   // a clock later than baseband_i
    output logic               blank_o
);
  localparam logic signed [14:0] SyncLevel = -15'sd256;  // -128 mV
  localparam logic [6:0] LongestTail = 7'd112;  // clocks

  logic baseband_q;
  logic [6:0] left_q;

  assign blank_o = left_q != 0;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      baseband_q <= 1'b0;
      left_q <= '0;
    end else begin
      baseband_q <= baseband_i;
      if (!baseband_q) left_q <= '0;
      else if (clamped_i < SyncLevel) left_q <= left_q < LongestTail - 7'd2 ? left_q + 7'd2 : LongestTail;
      else if (blank_o) left_q <= left_q - 1'b1;
    end
  end
endmodule
