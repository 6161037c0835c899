// Times every field in units of 286 us, judges the width of its V sync, and names the field rate once two fields agree.
module tb1328_v_counter (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       unit_i,
    input  logic       v_det_i,    // slow field rates too
    input  logic       from_vd_i,
    input  logic       field_i,    // a strobe
    input  logic       vsync_i,
    output logic [7:0] count_o,    // 255: no input
    output logic       narrow_o,
    output logic       known_o,
    output logic [2:0] format_o,   // the latest known one
    output logic       renewed_o   // a strobe: one more field has confirmed it
);
  localparam int WideSync = tb1328_pkg::clocks_in_ns(54000);
  localparam int WideVd = tb1328_pkg::clocks_in_ns(69000);
  localparam logic [2:0] Unknown = 3'd7;
  localparam logic [7:0] LongestField = 8'd79, LongestSlowField = 8'd153;  // units; a longer one is no input

  logic [12:0] width_q;  // clocks since the field began, up to WideVd
  logic [7:0] units_q;
  logic [2:0] next_band[256], band_so_far_q, band, band_q;
  logic overdue, wide_q, confirmed;

  function automatic logic [2:0] band_of(input int count);
    if (count >= 56 && count <= 61) band_of = tb1328_pkg::V60;
    else if (count >= 68 && count <= 71) band_of = tb1328_pkg::V50;
    else if (count >= 72 && count <= 75) band_of = tb1328_pkg::V48;
    else if (count >= 113 && count <= 120) band_of = tb1328_pkg::V30;
    else if (count >= 136 && count <= 142) band_of = tb1328_pkg::V25;
    else if (count >= 143 && count <= 149) band_of = tb1328_pkg::V24;
    else band_of = Unknown;
  endfunction

  // A table is shallower than the comparisons. It gives the band that one more unit brings the count into.
  initial for (int n = 0; n < 256; n++) next_band[n] = band_of(n + 1);

  assign band = v_det_i || band_so_far_q < tb1328_pkg::V48 ? band_so_far_q : Unknown;
  assign overdue = v_det_i ? units_q > LongestSlowField : units_q > LongestField;
  assign confirmed = band == band_q && band != Unknown;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      units_q <= '1;
      band_so_far_q <= Unknown;
      width_q <= '0;
      wide_q  <= 1'b0;
    end else if (field_i) begin
      units_q <= 8'(unit_i);
      band_so_far_q <= Unknown;
      width_q <= '0;
      wide_q  <= 1'b0;
    end else begin
      if (unit_i && !(&units_q)) units_q <= units_q + 1'b1;
      if (unit_i) band_so_far_q <= next_band[units_q];
      if (width_q != 13'(WideVd)) width_q <= width_q + 1'b1;
      if (vsync_i && (from_vd_i ? width_q == 13'(WideVd) : width_q >= 13'(WideSync))) wide_q <= 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    renewed_o <= !rst_i && field_i && confirmed;
    if (rst_i) {narrow_o, format_o} <= '0;
    if (rst_i || overdue) begin
      count_o <= '1;
      band_q  <= Unknown;
      known_o <= 1'b0;
    end else if (field_i) begin
      count_o  <= units_q;
      narrow_o <= !wide_q;
      band_q   <= band;
      known_o  <= confirmed;
      if (confirmed) format_o <= band;
    end
  end
endmodule
