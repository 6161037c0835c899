// HD and VD: separated from sync2_in, passed from hd_in and vd_in, or the dummy.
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
    output logic [ 4:0] format_o,  // the active mode
    output logic        field_o,   // a strobe at the V sync of csync_i
    output logic        hd_o,
    output logic        vd_o
);
  localparam logic [13:0] NarrowHdClocks = 14'd80;  // 2.5 cycles of fsc
  localparam logic [13:0] HdTo1250iVd = 14'd17;  // clocks

  logic [13:0] nominal_period, since_line;
  logic dummy_hd, dummy_vd, unused_line, unused_broad, in_field_sync, waiting_q, hd, vd;

  tb1328_dummy u_dummy (
      .clk_i,
      .rst_i,
      .runs_i(h_dmy_i || v_dmy_i),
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

  // Just under the narrowest real pulses: the H sync of 1080p60, and one line of UXGA.
  tb1328_pulse_guard #(
      .Clocks(tb1328_pkg::clocks_in_ns(255))
  ) u_hd_guard (
      .clk_i,
      .rst_i,
      .level_i(hd ^ hv_pol_i),
      .level_o(hd_o)
  );

  tb1328_pulse_guard #(
      .Clocks(tb1328_pkg::clocks_in_ns(13100))
  ) u_vd_guard (
      .clk_i,
      .rst_i,
      .level_i(vd ^ hv_pol_i),
      .level_o(vd_o)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {format_o, waiting_q} <= '0;
    end else begin
      format_o <= format_i;
      // 1250i has one short V pulse, and its VD waits for the next H sync.
      if (field_o) waiting_q <= format_o == tb1328_pkg::Format1250i;
      else if (since_line == HdTo1250iVd) waiting_q <= 1'b0;
    end
  end
endmodule
