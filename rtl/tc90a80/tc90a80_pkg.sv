// The TC90A80's video runs at 4 fsc, a sample every second clock. An LSB is one step of its 8-bit converters (5.195 mV)
// and a code is a quarter of that. Luma counts from the clamp level.
//
// A signal's "age" is how many samples its centre lags the inputs of the block that makes it.
package tc90a80_pkg;
  localparam int LineSamples = 910;
  localparam int SkewSamples = 182;  // 0.2 H
  localparam int TipLsb = 6;  // the clamp's 1.86 V, on a converter that starts at 1.83 V
  localparam int ReducerAge = 7;
  localparam int LatencyClocks = 67;
  localparam int SyncDelayClocks = 16;  // 560 ns
endpackage
