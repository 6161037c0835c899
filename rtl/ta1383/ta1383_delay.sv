// A delay of 2 to 2**AddressBits clocks in RAM. It gives zeros until it has filled.
module ta1383_delay #(
    parameter int AddressBits = 4
) (
    input  logic                          clk_i,
    input  logic                          rst_i,
    input  logic        [AddressBits-1:0] back_i,   // the delay less one
    input  logic signed [           13:0] video_i,
    output logic signed [           13:0] video_o
);
  if (AddressBits < 1) begin : g_check_address_bits
    AddressBits_must_be_at_least_1 bad_parameter ();
  end

  logic signed [13:0] memory_q[2**AddressBits];
  logic signed [13:0] read_q;
  logic [AddressBits-1:0] write_at_q, read_at;
  logic full_q, valid_q;

  assign read_at = write_at_q - back_i;
  assign video_o = valid_q ? read_q : '0;

  always_ff @(posedge clk_i) begin
    memory_q[write_at_q] <= video_i;
    read_q <= memory_q[read_at];
    if (rst_i) begin
      write_at_q <= '0;
      full_q <= 1'b0;
      valid_q <= 1'b0;
    end else begin
      write_at_q <= write_at_q + 1'b1;
      full_q <= full_q || &write_at_q;
      valid_q <= full_q || write_at_q >= back_i;
    end
  end
endmodule
