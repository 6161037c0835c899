// Names for the codes of the TA1383's registers.
package ta1383_pkg;
  // INPUT_SW. Each name gives the source of the picture, then that of sync.
  localparam logic [2:0] Ntsc1Pin2 = 3'd0, Ntsc2Pin4 = 3'd2;  // 1 is the first NTSC input with sync from pin 4
  localparam logic [2:0] RgbPin30 = 3'd5;  // 3 and 4 are components, with sync from pins 4 and 30
  localparam logic [2:0] ComponentsHdVd = 3'd6, RgbHdVd = 3'd7;

  // HV_FREQ. 2 is 1125I.
  localparam logic [2:0] Mode525i = 3'd0, Mode525p = 3'd1, Mode750p = 3'd3;
  localparam logic [2:0] Mode525iForced = 3'd4, Mode525iWide = 3'd5, ModeD5 = 3'd6, ModeRgb = 3'd7;

  // The line rates to which those come. 2 is 33.75 kHz.
  localparam logic [1:0] Rate15k = 2'd0, Rate31k = 2'd1, Rate45k = 2'd3;

  // AFC_MODE. 6 is -12 dB.
  localparam logic [2:0] AfcAuto1 = 3'd0, AfcAuto2 = 3'd1, AfcAuto3 = 3'd2, AfcAuto4 = 3'd3;
  localparam logic [2:0] AfcHigh = 3'd4, AfcNormal = 3'd5, AfcOpen = 3'd7;

  // TEST
  localparam logic [1:0] TestEndlessField = 2'd1;  // in RGB mode, no VD but after V sync
  localparam logic [1:0] TestFreeHd = 2'd2;  // in D5 and RGB modes, the oscillator's HD comes out
  localparam logic [1:0] TestTakeOff = 2'd2;  // the take-off filter's output comes out on the CW pin
endpackage
