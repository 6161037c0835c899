// Automatic colour control. It follows the size of the burst, at once while colour is off, quickly after a large change
// and slowly otherwise, and then finds, a bit a tick, the gain that brings that size to the target. One burst alone
// that is far off is a dropout, and is ignored.
//
//   size -> change -> a half or an eighth -> level -> at least the knee -> Target / level -> gain
//             ^--------------------------------'
module tv_acc #(
    parameter int ClocksPerTick = 1,
    parameter int KneeSize      = 6600,     // below this the gain rises no further
    parameter int Target        = 1 << 28   // size times gain
) (
    input  logic        clk_i,
    input  logic        rst_i,
    input  logic        tick_i,
    input  logic        measured_i,
    input  logic        burst_i,     // there was one
    input  logic        color_i,     // holds the gain over missing bursts
    input  logic [21:0] size_i,
    output logic [15:0] gain_o,      // 4096 is unity
    output logic        reducing_o   // the gain is below its ceiling
);
  localparam logic [4:0] SearchTicks = 5'd18;

  if (KneeSize < 1 || KneeSize >= 1 << 22) begin : g_check_knee_size
    KneeSize_must_be_positive_and_fit_in_22_bits bad_parameter ();
  end
  if (Target < 1 || Target >> 16 >= KneeSize) begin : g_check_target
    Target_must_be_positive_and_need_a_gain_under_16 bad_parameter ();
  end

  logic [21:0] level_q;
  logic signed [22:0] difference, change, quarter;
  logic [4:0] left_q;
  logic [30:0] shortfall_q;
  logic [36:0] weight_q;  // what the bit on trial adds to size times gain
  logic [15:0] trial_q;
  logic beyond_quarter, far_off, far_off_q, fits;

  assign difference = $signed({1'b0, size_i}) - $signed({1'b0, level_q});
  assign quarter = $signed({3'b0, level_q[21:2]});
  assign beyond_quarter = change > quarter || change + quarter < 0;
  assign reducing_o = level_q > 22'(KneeSize);

  tv_spare_clock #(ClocksPerTick, 23) u_change (.clk_i, .value_i(difference), .value_o(change));
  tv_spare_clock #(ClocksPerTick, 1) u_far_off (.clk_i, .value_i(beyond_quarter), .value_o(far_off));
  tv_spare_clock #(ClocksPerTick, 1) u_fits (.clk_i, .value_i(weight_q <= 37'(shortfall_q)), .value_o(fits));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      level_q <= '0;
      far_off_q <= 1'b0;
      left_q <= '0;
      shortfall_q <= '0;
      weight_q <= '0;
      trial_q <= '0;
      gain_o <= '0;
    end else if (tick_i && measured_i) begin
      if (!color_i) level_q <= size_i;
      else if (burst_i && (!far_off || far_off_q)) level_q <= level_q + 22'(far_off ? change >>> 1 : change >>> 3);
      far_off_q <= far_off;
      left_q <= SearchTicks;
    end else if (tick_i && left_q != 0) begin
      left_q <= left_q - 1'b1;
      if (left_q == SearchTicks) begin
        shortfall_q <= 31'(Target);
        weight_q <= {reducing_o ? level_q : 22'(KneeSize), 15'b0};
      end else if (left_q == 1) begin
        gain_o <= trial_q;
      end else begin
        if (fits) shortfall_q <= shortfall_q - weight_q[30:0];
        weight_q <= weight_q >> 1;
        trial_q  <= {trial_q[14:0], fits};
      end
    end
  end
endmodule
