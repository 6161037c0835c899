// A signal is present after 63 pulses with no long gap, and gone after a gap of 31 half lines.
module tv_activity_detector (
    input  logic clk_i,
    input  logic rst_i,
    input  logic tick_i,
    input  logic pulse_i,      // one tick long
    input  logic half_line_i,
    output logic present_o
);
  logic [5:0] pulses_q;
  logic [4:0] gap_q;

  assign present_o = &pulses_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      pulses_q <= '0;
      gap_q    <= '0;
    end else if (tick_i) begin
      if (pulse_i) begin
        gap_q <= '0;
        if (!present_o) pulses_q <= pulses_q + 1'b1;
      end else if (half_line_i) begin
        if (&gap_q) pulses_q <= '0;
        else gap_q <= gap_q + 1'b1;
      end
    end
  end
endmodule
