// Free-running HD and VD. A line is a whole number of fsc cycles, so the rates are near the standard ones, not on them.
module tb1328_dummy (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        runs_i,
    input  logic [ 4:0] format_i,  // takes effect a clock later
    output logic [13:0] period_o,  // clocks a line
    output logic        hd_o,
    output logic        vd_o
);
  logic [7:0] cycles;  // of fsc in a line
  logic [10:0] lines;  // in a frame
  logic interlaced;

  always_comb begin
    case (rst_i ? 5'd0 : format_i)
      5'd1: {cycles, lines, interlaced} = {8'd228, 11'd525, 1'b1};
      5'd2: {cycles, lines, interlaced} = {8'd114, 11'd625, 1'b0};
      5'd3: {cycles, lines, interlaced} = {8'd114, 11'd525, 1'b0};
      5'd4: {cycles, lines, interlaced} = {8'd128, 11'd1125, 1'b1};
      5'd5: {cycles, lines, interlaced} = {8'd106, 11'd1125, 1'b1};
      5'd6: {cycles, lines, interlaced} = {8'd96, 11'd750, 1'b0};
      5'd7: {cycles, lines, interlaced} = {8'd80, 11'd750, 1'b0};
      5'd8: {cycles, lines, interlaced} = {8'd114, 11'd1250, 1'b1};
      5'd9: {cycles, lines, interlaced} = {8'd96, 11'd628, 1'b0};
      5'd10: {cycles, lines, interlaced} = {8'd54, 11'd1066, 1'b0};
      5'd11: {cycles, lines, interlaced} = {8'd48, 11'd1250, 1'b0};
      5'd12: {cycles, lines, interlaced} = {8'd64, 11'd1125, 1'b0};
      5'd16: {cycles, lines, interlaced} = {8'd228, 11'd525, 1'b0};
      5'd17: {cycles, lines, interlaced} = {8'd132, 11'd1125, 1'b0};
      5'd18: {cycles, lines, interlaced} = {8'd128, 11'd1125, 1'b0};
      5'd19: {cycles, lines, interlaced} = {8'd106, 11'd1125, 1'b0};
      5'd20: {cycles, lines, interlaced} = {8'd132, 11'd1125, 1'b1};
      default: {cycles, lines, interlaced} = {8'd230, 11'd625, 1'b1};
    endcase
  end

  logic [11:0] clocks_q, half_lines_q, second_field_q, second_vd_end_q;
  logic [10:0] lines_q;
  logic [11:0] second_field;
  logic interlaced_q, in_second_vd;

  assign second_field = lines == 11'd1250 ? 12'd1249 : 12'(lines);  // the fields of 1250i differ by a line
  assign in_second_vd = half_lines_q >= second_field_q && half_lines_q < second_vd_end_q;

  always_ff @(posedge clk_i) begin
    period_o <= 14'(cycles) * 14'(tb1328_pkg::FscClocks);
    {lines_q, interlaced_q} <= {lines, interlaced};
    {second_field_q, second_vd_end_q} <= {second_field, second_field + 12'd8};
    hd_o <= !rst_i && !half_lines_q[0] && clocks_q < 12'(tb1328_pkg::WideHdClocks);
    vd_o <= !rst_i && (interlaced_q ? half_lines_q < 12'd8 || in_second_vd : half_lines_q < 12'd16);
    if (rst_i || !runs_i) begin
      clocks_q     <= '0;
      half_lines_q <= '0;
    end else if (clocks_q + 1'b1 < period_o[12:1]) begin
      clocks_q <= clocks_q + 1'b1;
    end else begin
      clocks_q     <= '0;
      half_lines_q <= half_lines_q + 1'b1 < {lines_q, 1'b0} ? half_lines_q + 1'b1 : '0;
    end
  end
endmodule
