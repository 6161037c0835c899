// The pre-filter's coefficients for every setting, in a ROM. The cutoff is linear in BANDWIDTH.
// A block RAM takes half a clock to answer, so the filters register its outputs again.
module tb1328_tuning (
    input  logic                                clk_i,
    input  logic                                fc_half_i,
    input  logic                                f0_sw_i,
    input  logic [                         6:0] bandwidth_i,
    output logic [tv_low_pass_pkg::TuningBits-1:0] luma_o,
    output logic [tv_low_pass_pkg::TuningBits-1:0] chroma_o
);
  localparam int ClockKhz = 114545;

  // `setting` is {FC_HALF, F0_SW, BANDWIDTH}.
  function automatic int cutoff_khz(input int setting);
    cutoff_khz = (setting % 256 >= 128 ? 13400 + 32600 * (setting % 128) / 127 : 4500 + 12000 * (setting % 128) / 127) /
        (1 + setting / 256);
  endfunction

  logic [tv_low_pass_pkg::TuningBits-1:0] rom[512];

  initial for (int i = 0; i < 512; i++) rom[i] = tv_low_pass_pkg::tuning(cutoff_khz(i), ClockKhz);

  // No reset, as in a block RAM: the presets mute the outputs, which keeps the filters cleared.
  always_ff @(posedge clk_i) begin
    luma_o   <= rom[{1'b0, f0_sw_i, bandwidth_i}];
    chroma_o <= rom[{fc_half_i, f0_sw_i, bandwidth_i}];
  end
endmodule
