// Counts lines in gates of 3 ms, one after the other, and names the line rate once two gates agree on it. A gate with V
// sync in it may have lost pulses and is passed over, but never more than two in a row.
module tb1328_h_counter (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       line_i,    // a strobe
    input  logic       broad_i,
    output logic [7:0] count_o,
    output logic       known_o,
    output logic [3:0] format_o   // the latest known one
);
  localparam int GateClocks = tb1328_pkg::clocks_in_ns(3000000);
  localparam logic [3:0] Unknown = 4'hf;

  logic [18:0] elapsed_q;
  logic [7:0] lines_q;
  logic [3:0] next_band[256], band_so_far_q, band_q;
  logic [1:0] passed_over_q;
  logic spoiled_q, confirmed;

  function automatic logic [3:0] band_of(input int count);
    if (count >= 45 && count <= 49) band_of = 4'd0;  // 15.625, 15.75 kHz
    else if (count >= 79 && count <= 86) band_of = 4'd1;  // 27, 28.125 kHz
    else if (count >= 92 && count <= 97) band_of = 4'd2;  // 31.25, 31.5 kHz
    else if (count >= 99 && count <= 104) band_of = 4'd3;  // 33.75 kHz
    else if (count >= 110 && count <= 116) band_of = 4'd4;  // 37.5, 37.9 kHz
    else if (count >= 132 && count <= 148) band_of = 4'd5;  // 45, 48.4 kHz
    else if (count >= 165 && count <= 172) band_of = 4'd6;  // 56.25 kHz
    else if (count >= 188 && count <= 206) band_of = 4'd7;  // 64, 67.5 kHz
    else if (count >= 221 && count <= 229) band_of = 4'd8;  // 75 kHz
    else band_of = Unknown;
  endfunction

  // A table is shallower than the comparisons. It gives the band that one more line brings the count into.
  initial for (int n = 0; n < 256; n++) next_band[n] = band_of(n + 1);

  assign confirmed = band_so_far_q == band_q && band_q != Unknown;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      elapsed_q <= '0;
      {lines_q, count_o} <= '0;
      {spoiled_q, passed_over_q, known_o, format_o} <= '0;
      band_so_far_q <= Unknown;
      band_q <= Unknown;
    end else if (elapsed_q != 19'(GateClocks - 1)) begin
      elapsed_q <= elapsed_q + 1'b1;
      if (line_i && !(&lines_q)) lines_q <= lines_q + 1'b1;
      if (line_i) band_so_far_q <= next_band[lines_q];
      if (broad_i) spoiled_q <= 1'b1;
    end else begin
      elapsed_q <= '0;
      lines_q <= 8'(line_i);
      band_so_far_q <= Unknown;
      spoiled_q <= broad_i;
      if (spoiled_q && passed_over_q != 2'd2) begin
        passed_over_q <= passed_over_q + 1'b1;
      end else begin
        passed_over_q <= '0;
        count_o <= lines_q;
        band_q <= band_so_far_q;
        known_o <= confirmed;
        if (confirmed) format_o <= band_so_far_q;
      end
    end
  end
endmodule
