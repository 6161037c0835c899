// Coefficients of tv_low_pass, a fourth-order Butterworth filter by the bilinear transform. For use at elaboration, in
// integers alone so that every tool and the model find the same bits. Yosys is slow at each call of a function, so there
// are few.
package tv_low_pass_pkg;
  localparam int FractionBits = 12;
  localparam int SectionBits = 70;  // {b0, b1, b2, a2, a4} of one tv_biquad
  localparam int TuningBits = 2 * SectionBits;

  localparam logic [63:0] One = 64'd1 << 28, Pi = 64'd843314857;
  localparam logic [63:0] FirstDamping = 64'd496004047, SecondDamping = 64'd205451603;  // 1/Q for Q = 0.541 and 1.307

  localparam int Dropped = 28 - FractionBits;
  localparam logic [63:0] Half = 64'd1 << (Dropped - 1);

  // `gain` and `b` are as in tv_biquad, where a = 1 + b - gain. b1 and a2 follow from the sum of the numerator, which
  // makes the DC gain exactly 1.
  function automatic logic [SectionBits-1:0] section(input logic [63:0] sine_squared, input logic [63:0] alpha);
    logic [63:0] gain, b;
    logic [15:0] b0, b2, a4, numerator;
    gain = (sine_squared << 2) / (One + alpha);
    b = ((One - alpha) << 28) / (One + alpha);
    b0 = 16'((gain + Half) >> Dropped);
    b2 = 16'(((gain * b >> 28) + Half) >> Dropped);
    a4 = 16'(((b * b >> 28) + Half) >> Dropped);
    numerator = 16'(((gain * (2 * (One + b) - gain) >> 28) + Half) >> Dropped);
    section = {14'(b0), 16'(numerator - b0 - b2), 14'(b2), 14'((16'd1 << FractionBits) + a4 - numerator), 12'(a4)};
  endfunction

  // For a -3 dB point of 0.01 to 0.41 times the sample rate.
  function automatic logic [TuningBits-1:0] tuning(input int cutoff_khz, input int sample_khz);
    logic [63:0] angle, square, sine, cosine, both, n;
    angle = Pi * 64'(cutoff_khz) / 64'(sample_khz);
    square = angle * angle >> 28;
    sine = One;
    cosine = One;
    for (n = 8; n > 0; n = n - 2) begin  // their series, by Horner's rule
      sine   = One - (square * sine >> 28) / (n * (n + 1));
      cosine = One - (square * cosine >> 28) / (n * (n - 1));
    end
    sine = angle * sine >> 28;
    both = sine * cosine >> 28;
    tuning = {section(sine * sine, both * SecondDamping >> 28), section(sine * sine, both * FirstDamping >> 28)};
  endfunction
endpackage
