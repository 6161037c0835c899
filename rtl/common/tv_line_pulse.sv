// One pulse a line, of fixed length, from a chosen phase of the H oscillator. It arms at mid-line and fires in the
// quarter line that follows start_i, so moving start_i (up to 3/16 line either way) never adds or drops a pulse.
module tv_line_pulse #(
    parameter int WidthBits = 6
) (
    input  logic                 clk_i,
    input  logic                 rst_i,
    input  logic                 tick_i,
    input  logic [         12:0] phase_i,     // in 8192ths of a line
    input  logic [         12:0] start_i,
    input  logic [WidthBits-1:0] width_i,     // ticks
    input  logic                 mid_line_i,
    output logic                 pulse_o
);
  localparam int QuarterLineBits = 11;

  if (WidthBits < 1) begin : g_check_width_bits
    WidthBits_must_be_at_least_1 bad_parameter ();
  end

  logic [WidthBits-1:0] left_q;
  logic [12:0] since_start;
  logic armed_q, fires;

  assign since_start = phase_i - start_i;
  assign fires = armed_q && since_start >> QuarterLineBits == '0;
  assign pulse_o = left_q != 0;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      armed_q <= 1'b0;
      left_q  <= '0;
    end else if (tick_i) begin
      armed_q <= mid_line_i || (armed_q && !fires);
      if (fires) left_q <= width_i;
      else if (pulse_o) left_q <= left_q - 1'b1;
    end
  end
endmodule
