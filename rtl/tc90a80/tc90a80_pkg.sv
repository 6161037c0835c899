// The TC90A80's video runs at 4 fsc, a sample every second clock. An LSB is one step of its 8-bit converters (5.195 mV)
// and a code is a quarter of that. Luma counts from the clamp level.
package tc90a80_pkg;
  localparam int CodesPerLsb = 4;
  localparam int DacMin = -512;
  localparam int TipLsb = 6;  // the clamp's 1.86 V, on a converter that starts at 1.83 V
  localparam int LineSamples = 910;
  localparam int SkewSamples = LineSamples / 5;

  // A delay is the number of samples by which a signal lags the input of its block. A register adds one, and a filter
  // half its length besides. The enhancer works beside the comb, so its delay includes the comb's.
  localparam int BandDelay = 3;  // of a three-tap filter at fsc
  localparam int CombDelay = 9;
  localparam int EnhancerDelay = CombDelay + 2;
  localparam int ReducerDelay = 7;
  localparam int EqualizerDelay = 8;
  localparam int LatencyClocks = 67;  // from pin to pin in NR mode
  localparam int SyncDelayClocks = 16;  // from csyncin to hdpvout with SKEW off: the datasheet's 560 ns
endpackage
