// Coefficients of tv_low_pass, a fourth-order Butterworth filter by the bilinear transform. For use at elaboration, in
// integers alone so that every tool and the model find the same bits.
package tv_low_pass_pkg;
  localparam int FractionBits = 12;
  localparam int SectionBits = 70;  // {b0, b1, b2, a2, a4} of one tv_biquad
  localparam int TuningBits = 2 * SectionBits;

  localparam logic [63:0] One = 64'd1 << 28, Pi = 64'd843314857;
  localparam logic [63:0] FirstDamping = 64'd496004047, SecondDamping = 64'd205451603;  // 1/Q for Q = 0.541 and 1.307

  // One step of Horner's rule for the sine and cosine series.
  function automatic logic [63:0] term(input logic [63:0] square, input logic [63:0] divisor, input logic [63:0] rest);
    term = One - (square * rest >> 28) / divisor;
  endfunction

  function automatic logic [15:0] rounded(input logic [63:0] value);
    rounded = 16'((value + (One >> (FractionBits + 1))) >> (28 - FractionBits));
  endfunction

  // `gain` and `b` are as in tv_biquad, where a = 1 + b - gain. b1 and a2 follow from the sum of the numerator, which
  // makes the DC gain exactly 1.
  function automatic logic [SectionBits-1:0] section(input logic [63:0] sine_squared, input logic [63:0] alpha);
    logic [63:0] gain, b;
    logic [15:0] b0, b2, a4, numerator;
    gain = (sine_squared << 2) / (One + alpha);
    b = ((One - alpha) << 28) / (One + alpha);
    b0 = rounded(gain);
    b2 = rounded(gain * b >> 28);
    a4 = rounded(b * b >> 28);
    numerator = rounded(gain * (2 * (One + b) - gain) >> 28);
    section = {14'(b0), 16'(numerator - b0 - b2), 14'(b2), 14'((16'd1 << FractionBits) + a4 - numerator), 12'(a4)};
  endfunction

  // For a -3 dB point of 0.01 to 0.41 times the sample rate.
  function automatic logic [TuningBits-1:0] tuning(input int cutoff_khz, input int sample_khz);
    logic [63:0] angle, square, sine, cosine, both;
    angle = Pi * 64'(cutoff_khz) / 64'(sample_khz);
    square = angle * angle >> 28;
    sine = angle * term(square, 6, term(square, 20, term(square, 42, term(square, 72, One)))) >> 28;
    cosine = term(square, 2, term(square, 12, term(square, 30, term(square, 56, One))));
    both = sine * cosine >> 28;
    tuning = {section(sine * sine, both * SecondDamping >> 28), section(sine * sine, both * FirstDamping >> 28)};
  endfunction
endpackage
