// The killer filter pin: a step up for each burst that is large enough and in phase, a step down for any other.
// Colour is on from the eighth step of 24. Once it is, a smaller burst and a larger phase error will do.
module tv_color_killer #(
    parameter int ClocksPerTick = 1,
    parameter int OnSize        = 1400,
    parameter int OffSize       = 1200,
    parameter int Step          = 1      // codes; up to 85
) (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic               measured_i,
    input  logic        [21:0] size_i,
    input  logic signed [11:0] error_i,     // 4096 a turn
    input  logic               forced_i,
    input  logic signed [11:0] force_i,
    output logic signed [11:0] level_o,
    output logic               color_o
);
  localparam logic signed [11:0] Top = 12'(24 * Step);

  if (OnSize < OffSize || OnSize >= 1 << 22) begin : g_check_on_size
    OnSize_must_be_at_least_OffSize_and_fit_in_22_bits bad_parameter ();
  end
  if (OffSize < 0) begin : g_check_off_size
    OffSize_must_be_at_least_0 bad_parameter ();
  end
  if (Step < 1 || Step > 85) begin : g_check_step
    Step_must_be_from_1_to_85 bad_parameter ();
  end

  logic passes, good;

  assign color_o = level_o >= 12'(8 * Step);
  assign passes = color_o ? size_i >= 22'(OffSize) && error_i >= -12'sd512 && error_i < 12'sd512
                          : size_i >= 22'(OnSize) && error_i >= -12'sd256 && error_i < 12'sd256;

  tv_spare_clock #(ClocksPerTick, 1) u_good (.clk_i, .value_i(passes), .value_o(good));

  always_ff @(posedge clk_i) begin
    if (rst_i) level_o <= '0;
    else if (tick_i) begin
      if (forced_i) level_o <= force_i;
      else if (measured_i && good) level_o <= level_o > Top - 12'(Step) ? Top : level_o + 12'(Step);
      else if (measured_i) level_o <= level_o < 12'(Step) ? '0 : level_o - 12'(Step);
    end
  end
endmodule
