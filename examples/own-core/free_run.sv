// HD and VD as the chip makes them with no input. A line is a whole number of clocks, which is within 0.1 %.
module free_run (
    input  logic       clk,
    input  logic       rst,
    input  logic [1:0] h_frequency,
    input  logic [2:0] v_frequency,
    output logic       hd,
    output logic       vd
);
  localparam logic [10:0] HdClocks = 52;  // 1.8 us
  localparam logic [2:0] Pal = 5, Stopped = 7;

  logic [10:0] line_clocks, forced_lines, field_lines, x, y;

  always_comb begin
    case (h_frequency)
      0: {line_clocks, forced_lines} = {v_frequency == Pal ? 11'd1833 : 11'd1818, 11'd262};  // 15.625 or 15.75 kHz
      1: {line_clocks, forced_lines} = {11'd909, 11'd525};  // 31.5 kHz
      2: {line_clocks, forced_lines} = {11'd848, 11'd562};  // 33.75 kHz
      default: {line_clocks, forced_lines} = {11'd636, 11'd750};  // 45 kHz
    endcase
    case (v_frequency)  // the top of each pull-in range
      1: field_lines = 849;
      2: field_lines = forced_lines;
      3: field_lines = 637;
      4: field_lines = 613;
      5: field_lines = 363;
      6: field_lines = 307;
      default: field_lines = 1281;
    endcase
  end

  always_ff @(posedge clk) begin
    x <= x >= line_clocks ? 11'd1 : x + 1'b1;
    if (x >= line_clocks) y <= y >= field_lines ? 11'd1 : y + 1'b1;
    hd <= x <= HdClocks;
    if (x == 1 && y == 1) vd <= v_frequency != Stopped;
    else if (y > 5 || (y == 5 && x > line_clocks / 2)) vd <= 1'b0;  // 4.5 lines
    if (rst) {x, y, hd, vd} <= {11'd1, 11'd1, 2'b00};
  end
endmodule
