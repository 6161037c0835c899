// The built-in TA1318 with a register more on its pins. The loop filter's ports are left out.
module late (
    input  logic               clk, rst, scl, sda, hd1_in, vd1_in, hd2_in, vd2_in, hd3_in, vd3_in,
    input  logic signed [ 7:0] address_sw,
    input  logic signed [11:0] sync1_in, sync2_in,
    output logic               sda_pull, hd1_out, vd1_out, hd2_out, vd2_out, cp_out, dac3,
    output logic signed [ 3:0] dac1, dac2
);
  logic [14:0] early;
  ta1318 core (
      .*, .afc_filter_force('0), .afc_filter_forced(1'b0), .afc_filter(), .afc_filter_current(),
      .sda_pull(early[14]), .hd1_out(early[13]), .vd1_out(early[12]), .hd2_out(early[11]), .vd2_out(early[10]),
      .cp_out(early[9]), .dac3(early[8]), .dac1(early[7:4]), .dac2(early[3:0])
  );
  always_ff @(posedge clk) begin
    {sda_pull, hd1_out, vd1_out, hd2_out, vd2_out, cp_out, dac3, dac1, dac2} <= early;
`ifdef STUCK
    hd1_out <= 1'b1;
`endif
  end
endmodule
