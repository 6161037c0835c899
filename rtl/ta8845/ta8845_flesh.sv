// The I and Q inputs with their clamps, and flesh correction: it takes a share off Q near the I axis, and fades that
// out over the last third of the range.
module ta8845_flesh (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               clamp_i,
    input  logic               flesh_on_i,
    input  logic               flesh_range_i,
    input  logic signed [14:0] i_i,
    input  logic signed [14:0] q_i,
    output logic signed [15:0] i_o,            // clock 25
    output logic signed [15:0] q_o
);
  localparam logic signed [15:0] InputLimit = 16'sd7168;

  logic signed [15:0] i_clamped, q_clamped, tangent, share, i_q, q_q, q23, q24_q, edge_q, reach_q, pull_q;

  assign tangent = flesh_range_i ? 16'sd10647 : 16'sd21280;  // of 18 and 33 degrees
  assign share = !flesh_on_i ? 16'sd0 : flesh_range_i ? 16'sd14746 : 16'sd18022;  // 0.45 or 0.55 (Falpha)

  ta8845_clamp u_i_clamp (.clk_i, .rst_i, .gate_i(clamp_i), .pin_i(i_i), .clamped_o(i_clamped));  // clock 20
  ta8845_clamp u_q_clamp (.clk_i, .rst_i, .gate_i(clamp_i), .pin_i(q_i), .clamped_o(q_clamped));
  tv_delay_line #(.Width(16), .Ticks(4)) u_i25 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(i_q), .data_o(i_o));
  tv_delay_line #(.Width(16), .Ticks(2)) u_q23 (.clk_i, .rst_i, .tick_i(1'b1), .data_i(q_q), .data_o(q23));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {i_q, q_q, q24_q, edge_q, reach_q, pull_q, q_o} <= '0;
    end else begin
      i_q     <= tv_sample_pkg::limit(i_clamped, -InputLimit, InputLimit);  // clock 21
      q_q     <= tv_sample_pkg::limit(q_clamped, -InputLimit, InputLimit);
      edge_q  <= tv_sample_pkg::scale(i_q, tangent) - (q_q < 0 ? -q_q : q_q);  // clock 22
      reach_q <= tv_sample_pkg::larger(edge_q <<< 1, 16'sd0);  // clock 23
      pull_q  <= tv_sample_pkg::limit(q23, -reach_q, reach_q);  // clock 24
      q24_q   <= q23;
      q_o     <= q24_q - tv_sample_pkg::scale(pull_q, share);
    end
  end
endmodule
