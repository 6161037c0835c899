// The format detector: both counters on composite sync or on HD and VD, and the format that they add up to. Two
// known rates that make no format, or have not yet named one, leave the field rate unknown.
module tb1328_detector (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        unit_i,
    input  logic        v_det_i,
    input  logic        separate_i,  // look at hd_i and vd_i, not csync_i
    input  logic        csync_i,
    input  logic        hd_i,
    input  logic        vd_i,
    output logic [13:0] period_o,    // of csync_i, in clocks
    output logic [ 7:0] h_freq_det_o,
    output logic [ 7:0] v_freq_det_o,
    output logic        h_in_o,
    output logic        v_in_o,
    output logic        h_fm2_o,
    output logic        v_fm2_o,
    output logic        v_sync_w_o,
    output logic [ 3:0] h_format_o,
    output logic [ 2:0] v_format_o,
    output logic [ 4:0] format_o
);
  logic [13:0] unused_since_line;
  logic [7:0] h_count;
  logic line, field, broad, unused_in_field_sync, csync_q, hd_q, vd_q, h_known, v_known, renewed, named_q;

  tb1328_period_meter u_period (
      .clk_i,
      .rst_i,
      .csync_i(csync_q),
      .period_o
  );

  tb1328_separator u_separator (
      .clk_i,
      .rst_i,
      .period_i(period_o),
      .masked_i(1'b1),
      .csync_i(csync_q),
      .line_o(line),
      .since_line_o(unused_since_line),
      .broad_o(broad),
      .field_o(field),
      .in_field_sync_o(unused_in_field_sync)
  );

  tb1328_h_counter u_h_counter (
      .clk_i,
      .rst_i,
      .line_i(separate_i ? hd_i && !hd_q : line),
      .broad_i(!separate_i && broad),
      .count_o(h_count),
      .known_o(h_known),
      .format_o(h_format_o)
  );

  tb1328_v_counter u_v_counter (
      .clk_i,
      .rst_i,
      .unit_i,
      .v_det_i,
      .from_vd_i(separate_i),
      .field_i(separate_i ? vd_i && !vd_q : field),
      .vsync_i(separate_i ? vd_i : broad),
      .count_o(v_freq_det_o),
      .narrow_o(v_sync_w_o),
      .known_o(v_known),
      .format_o(v_format_o),
      .renewed_o(renewed)
  );

  assign h_freq_det_o = h_count == '0 ? 8'(!separate_i) : h_count;  // an idle sync pin reads 1
  assign h_in_o = h_count > 8'd1;
  assign v_in_o = !(&v_freq_det_o);
  assign h_fm2_o = h_in_o && !h_known;
  assign v_fm2_o = v_in_o && (!v_known || (h_known && !named_q));

  always_ff @(posedge clk_i) begin
    csync_q <= !rst_i && csync_i;
    hd_q <= !rst_i && hd_i;
    vd_q <= !rst_i && vd_i;
    if (rst_i) begin
      {format_o, named_q} <= '0;
    end else if (!h_known) begin
      named_q <= 1'b0;
    end else if (renewed) begin
      named_q <= 1'b1;
      case ({h_format_o, v_format_o})
        {4'd0, tb1328_pkg::V50}: format_o <= 5'd0;
        {4'd0, tb1328_pkg::V60}: format_o <= 5'd1;
        {4'd2, tb1328_pkg::V50}: format_o <= v_sync_w_o ? tb1328_pkg::Format1250i : 5'd2;
        {4'd2, tb1328_pkg::V60}: format_o <= 5'd3;
        {4'd1, tb1328_pkg::V50}: format_o <= 5'd4;
        {4'd3, tb1328_pkg::V60}: format_o <= 5'd5;
        {4'd4, tb1328_pkg::V50}: format_o <= 5'd6;
        {4'd5, tb1328_pkg::V60}: format_o <= 5'd7;
        {4'd4, tb1328_pkg::V60}: format_o <= 5'd9;
        {4'd7, tb1328_pkg::V60}: format_o <= 5'd10;
        {4'd8, tb1328_pkg::V60}: format_o <= 5'd11;
        {4'd6, tb1328_pkg::V50}: format_o <= 5'd12;
        {4'd0, tb1328_pkg::V30}: format_o <= 5'd16;
        {4'd1, tb1328_pkg::V24}: format_o <= 5'd17;
        {4'd1, tb1328_pkg::V25}: format_o <= 5'd18;
        {4'd3, tb1328_pkg::V30}: format_o <= 5'd19;
        {4'd1, tb1328_pkg::V48}: format_o <= 5'd20;
        default: named_q <= 1'b0;
      endcase
    end
  end
endmodule
