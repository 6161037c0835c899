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

  logic [12:0] width_q;  // clocks since the field began, up to WideVd
  logic [7:0] units_q;
  logic [2:0] band, band_q;
  logic overdue, wide_q, confirmed;

  always_comb begin
    if (units_q >= 8'd56 && units_q <= 8'd61) band = 3'd1;  // 60 Hz
    else if (units_q >= 8'd68 && units_q <= 8'd71) band = 3'd0;  // 50 Hz
    else if (!v_det_i) band = Unknown;
    else if (units_q >= 8'd72 && units_q <= 8'd75) band = 3'd2;  // 48 Hz
    else if (units_q >= 8'd113 && units_q <= 8'd120) band = 3'd3;  // 30 Hz
    else if (units_q >= 8'd136 && units_q <= 8'd142) band = 3'd4;  // 25 Hz
    else if (units_q >= 8'd143 && units_q <= 8'd149) band = 3'd5;  // 24 Hz
    else band = Unknown;
  end

  assign overdue   = units_q > (v_det_i ? 8'd153 : 8'd79);
  assign confirmed = band == band_q && band != Unknown;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      units_q <= '1;
      width_q <= '0;
      wide_q  <= 1'b0;
    end else if (field_i) begin
      units_q <= 8'(unit_i);
      width_q <= '0;
      wide_q  <= 1'b0;
    end else begin
      if (unit_i && !(&units_q)) units_q <= units_q + 1'b1;
      if (width_q != 13'(WideVd)) width_q <= width_q + 1'b1;
      if (vsync_i && width_q >= (from_vd_i ? 13'(WideVd) : 13'(WideSync))) wide_q <= 1'b1;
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
