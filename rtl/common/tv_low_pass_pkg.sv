// Coefficients of low_pass, a fourth-order Butterworth filter by the bilinear transform. For use at elaboration, in
// integers alone so that every tool and the model find the same bits.
package tv_low_pass_pkg;
  localparam int FractionBits = 12;
  localparam int SectionBits = 40;  // {gain, a1, a2} of one biquad
  localparam int TuningBits = 2 * SectionBits;

  localparam logic [63:0] One = 64'd1 << 28;

  // One step of Horner's rule for the sine and cosine series.
  function automatic logic [63:0] term(input logic [63:0] square, input logic [63:0] divisor, input logic [63:0] rest);
    term = One - (square * rest >> 28) / divisor;
  endfunction

  // `damping` is 1/Q in units of 1/One. a1 is derived from the other two, which makes the DC gain exactly 1.
  function automatic logic [SectionBits-1:0] section(input logic [63:0] angle, input logic [63:0] damping);
    logic [63:0] square, sine, cosine, alpha, gain, a2;
    square = angle * angle >> 28;
    sine = angle * term(square, 6, term(square, 20, term(square, 42, term(square, 72, One)))) >> 28;
    cosine = term(square, 2, term(square, 12, term(square, 30, term(square, 56, One))));
    alpha = (sine * cosine >> 28) * damping >> 28;
    gain = ((sine * sine >> (25 - FractionBits)) / (One + alpha) + 1) >> 1;
    a2 = (((One - alpha) << (FractionBits + 1)) / (One + alpha) + 1) >> 1;
    section = {14'(gain), 14'((64'd1 << FractionBits) + a2 - gain), 12'(a2)};
  endfunction

  // For a -3 dB point of 0.01 to 0.41 times the sample rate.
  function automatic logic [TuningBits-1:0] tuning(input int cutoff_khz, input int sample_khz);
    logic [63:0] angle;
    angle  = 64'd843314857 * 64'(cutoff_khz) / 64'(sample_khz);  // pi
    tuning = {section(angle, 64'd205451603), section(angle, 64'd496004047)};  // Q = 1.307 after Q = 0.541
  endfunction
endpackage
