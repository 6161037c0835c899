// The length of a field saturates, and the result is only ever that length at the end of a field, or 255 for no input.
module tb1328_v_counter_proof (
    input logic clk_i,
    input logic rst_i,
    input logic unit_i,
    input logic v_det_i,
    input logic from_vd_i,
    input logic field_i,
    input logic vsync_i
);
  logic [7:0] count, count_q, units_q;
  logic sampled_q = 1'b0, field_q;
  (* hierconn *) wire [7:0] \dut.units_q ;

  tb1328_v_counter dut (
      .clk_i,
      .rst_i,
      .unit_i,
      .v_det_i,
      .from_vd_i,
      .field_i,
      .vsync_i,
      .count_o(count)
  );

  count_rules rules (
      .clk_i,
      .rst_i,
      .restart_i(field_i),
      .event_i(unit_i),
      .count_i(\dut.units_q )
  );

  always_ff @(posedge clk_i) {sampled_q, field_q, count_q, units_q} <= {!rst_i, field_i, count, \dut.units_q };

  always_comb if (sampled_q) result_is_the_count : assert (&count || count == (field_q ? units_q : count_q));
endmodule
