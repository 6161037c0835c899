// Holds a core's outputs against the C model's, and ends the simulation at the first difference. An X or Z is one.
// Clock 0 is the first rising edge after the latest reset. <chip>_checker gives the pins their names.
module tv_dpi_checker #(
    parameter string Chip    = "",
    parameter int    Outputs = 1,
    parameter string Ignore  = ""   // outputs, between spaces; a * at the end of one stands for any ending
) (
    input logic               clk,
    input logic               rst,
    input shortint            inputs [64],
    input logic signed [15:0] outputs[Outputs]
);
  import "DPI-C" function string tv_dpi_output_name(
    input string chip,
    input int    index
  );

  shortint expected[64];
  bit [63:0] ignored = '0;
  bit was_reset = 1'b0;
  longint clock = -1;  // of the latest edge; -1 in reset, where the model has no outputs
  longint compared = 0;

  tv_dpi_model #(.Chip(Chip)) reference (.clk, .rst, .inputs, .outputs(expected));

  function automatic bit [63:0] outputs_named(string word);
    bit [63:0] named = '0;
    int stem = word.len() - 1;
    for (int i = 0; tv_dpi_output_name(Chip, i) != ""; i++) begin
      string name = tv_dpi_output_name(Chip, i);
      named[i] = name == word || (word.getc(stem) == "*" && name.substr(0, stem - 1) == word.substr(0, stem - 1));
    end
    if (named == '0) $fatal(1, "Ignore names '%s', which is no output of the %s", word, Chip);
    return named;
  endfunction

  initial begin
    automatic string words = {Ignore, " "};
    automatic int start = 0;
    for (int i = 0; i < words.len(); i++) begin
      if (words.getc(i) == " ") begin
        if (i > start) ignored |= outputs_named(words.substr(start, i - 1));
        start = i + 1;
      end
    end
  end

  always @(posedge clk) begin
    if (rst) begin
      was_reset <= 1'b1;
      clock <= -1;
    end else if (was_reset) begin
      clock <= clock + 1;
    end
  end

  always @(negedge clk) begin
    if (clock >= 0) begin
      for (int i = 0; i < Outputs; i++)
      if (outputs[i] !== expected[i] && !ignored[i])
        $fatal(1, "%s differs at clock %0d: model %0d, core %0d", tv_dpi_output_name(Chip, i), clock, expected[i],
               outputs[i]);
      compared <= compared + 1;
    end
  end

  // A checker that never ran must not look like one that passed.
  final begin
    if (compared == 0) $display("%m: WARNING: nothing was compared, since no clock followed a reset");
    else $display("%m: %0d clocks match the %s model", compared, Chip);
  end
endmodule
