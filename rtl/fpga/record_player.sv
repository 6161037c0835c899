// Plays a golden vector's hex file from block RAM. A record is {count of clocks, pins}; the first stands during reset.
module record_player #(
    parameter File = "",
    parameter int Records = 2,
    parameter int RepeatBits = 16,
    parameter int PinBits = 1
) (
    input  logic               clk_i,
    input  logic               rst_i,
    output logic [PinBits-1:0] pins_o,
    output logic               last_o   // the vector's last clock
);
  localparam int AddressBits = $clog2(Records + 1);

  logic [RepeatBits+PinBits-1:0] records[0:Records-1], record_q;
  logic [AddressBits-1:0] address_q, address;
  logic [RepeatBits-1:0] played_q;  // clocks of this record, with the present one
  logic ends;

  initial $readmemh(File, records);

  assign pins_o  = record_q[PinBits-1:0];
  assign ends    = played_q == record_q[PinBits+:RepeatBits];
  assign last_o  = ends && address_q == AddressBits'(Records - 1);
  assign address = rst_i || last_o ? '0 : address_q + AddressBits'(ends);

  always_ff @(posedge clk_i) begin
    record_q  <= records[address];
    address_q <= address;
    played_q  <= rst_i || ends ? RepeatBits'(1) : played_q + 1'b1;
  end
endmodule
