// HD and VD: separated from sync2_in, passed from hd_in and vd_in, or the dummy. The delay at the end gives them the
// datasheet's phase against the video, which has the core's latency.
module tb1328_sync_output (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        a_sync_i,
    input  logic        ps_mask_i,
    input  logic        hd_width_i,
    input  logic        hv_pol_i,
    input  logic        hv_out_i,
    input  logic        h_dmy_i,
    input  logic        v_dmy_i,
    input  logic [ 4:0] format_i,
    input  logic [13:0] measured_period_i,
    input  logic        h_in_i,
    input  logic        v_in_i,
    input  logic        csync_i,
    input  logic        hd_i,
    input  logic        vd_i,
    output logic        field_o,  // a strobe at the V sync of csync_i
    output logic        hd_o,
    output logic        vd_o
);
  localparam logic [13:0] NarrowHdClocks = 14'd80;  // 2.5 cycles of fsc
  localparam logic [13:0] HdTo1250iVd = 14'd9;  // clocks

  logic [13:0] nominal_period, since_line;
  logic dummy_hd, dummy_vd, unused_line, unused_broad, in_field_sync, waiting_q, hd, vd, hd_late, vd_late;

  tb1328_dummy u_dummy (
      .clk_i,
      .rst_i(rst_i || !(h_dmy_i || v_dmy_i)),
      .format_i,
      .period_o(nominal_period),
      .hd_o(dummy_hd),
      .vd_o(dummy_vd)
  );

  tb1328_separator u_separator (
      .clk_i,
      .rst_i,
      .period_i(a_sync_i ? measured_period_i : nominal_period),
      .masked_i(!ps_mask_i),
      .csync_i,
      .line_o(unused_line),
      .since_line_o(since_line),
      .broad_o(unused_broad),
      .field_o,
      .in_field_sync_o(in_field_sync)
  );

  always_comb begin
    if (h_dmy_i && !(a_sync_i && h_in_i)) hd = dummy_hd;
    else if (hv_out_i) hd = hd_i;
    else hd = since_line < (hd_width_i ? NarrowHdClocks : 14'(tb1328_pkg::WideHdClocks));

    if (v_dmy_i && !(a_sync_i && v_in_i)) vd = dummy_vd;
    else if (hv_out_i) vd = vd_i;
    else vd = in_field_sync && !waiting_q;
  end

  tv_delay_line #(
      .Width(2),
      .Ticks(8)
  ) u_phase (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .data_i({hd, vd}),
      .data_o({hd_late, vd_late})
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {waiting_q, hd_o, vd_o} <= '0;
    end else begin
      // 1250i has one short V pulse, and its VD waits for the next H sync.
      if (field_o) waiting_q <= format_i == tb1328_pkg::Format1250i;
      else if (since_line == HdTo1250iVd) waiting_q <= 1'b0;
      hd_o <= hd_late ^ hv_pol_i;
      vd_o <= vd_late ^ hv_pol_i;
    end
  end
endmodule
