// Arithmetic on 16-bit samples. The model's twin is sample_math.h.
package tv_sample_pkg;
  // value times gain, rounded; a gain of 32768 would be unity.
  function automatic logic signed [15:0] scale(input logic signed [15:0] value, input logic signed [15:0] gain);
    scale = 16'((32'(value) * 32'(gain) + 32'sd16384) >>> 15);
  endfunction

  function automatic logic signed [15:0] larger(input logic signed [15:0] a, input logic signed [15:0] b);
    larger = a > b ? a : b;
  endfunction

  // low must not be above high.
  function automatic logic signed [15:0] limit(input logic signed [15:0] value, input logic signed [15:0] low,
                                               input logic signed [15:0] high);
    limit = value < low ? low : value > high ? high : value;
  endfunction
endpackage
