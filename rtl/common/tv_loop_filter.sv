// The AFC filter pin. The net charge of each pump burst goes to a large capacitor for good (the integral term) and to a
// small one for a line (the proportional term). The pin voltage is their sum, between the rails of its width.
//
//   pump_i -> charge of a burst -+-> kick, until the next burst -> >> ProportionalShift -+-> rails -> control_o
//                                '-> + -> margins -> store -+----> >> IntegralShift -----'
//                                    ^----------------------'
module tv_loop_filter #(
    parameter int ControlBits       = 10,
    parameter int PumpBits          = 4,
    parameter int ChargeBits        = 9,  // holds gate ticks times pump current, signed
    parameter int ProportionalShift = 1,
    parameter int IntegralShift     = 5,
    // Codes by which the large capacitor stops short of the rails. Where the oscillator's range ends before they do, a
    // charge beyond that end would leave the loop with no pull.
    parameter int LowMargin         = 0,
    parameter int HighMargin        = 0
) (
    input  logic                          clk_i,
    input  logic                          rst_i,
    input  logic                          tick_i,
    input  logic signed [   PumpBits-1:0] pump_i,
    input  logic                          missed_i,   // drains the small capacitor
    input  logic                          rest_i,     // drains the large one
    input  logic                          slewing_i,  // a burst that ends now goes to the small one alone
    input  logic                          forced_i,
    input  logic signed [ControlBits-1:0] force_i,
    output logic signed [ControlBits-1:0] control_o
);
  localparam int StoreBits = ControlBits + IntegralShift;
  localparam int StoreLow = -(1 << (StoreBits - 1)) + (LowMargin << IntegralShift);
  localparam int StoreHigh = (1 << (StoreBits - 1)) - 1 - (HighMargin << IntegralShift);

  if (ControlBits < 2) begin : g_check_control_bits
    ControlBits_must_be_at_least_2 bad_parameter ();
  end
  if (PumpBits < 2) begin : g_check_pump_bits
    PumpBits_must_be_at_least_2 bad_parameter ();
  end
  if (ChargeBits < PumpBits || ChargeBits > ControlBits + 1) begin : g_check_charge_bits
    ChargeBits_must_be_from_PumpBits_to_ControlBits_plus_1 bad_parameter ();
  end
  if (ProportionalShift < 0) begin : g_check_proportional_shift
    ProportionalShift_must_be_at_least_0 bad_parameter ();
  end
  if (IntegralShift < 1 || StoreBits > 30) begin : g_check_integral_shift
    IntegralShift_must_be_from_1_to_30_less_ControlBits bad_parameter ();
  end
  if (LowMargin < 0 || StoreLow > 0) begin : g_check_low_margin
    LowMargin_must_be_from_0_to_half_the_range bad_parameter ();
  end
  if (HighMargin < 0 || StoreHigh < 0) begin : g_check_high_margin
    HighMargin_must_be_from_0_to_under_half_the_range bad_parameter ();
  end

  logic signed [ChargeBits-1:0] charge_q, kick_q;
  logic signed [StoreBits-1:0] store_q, store_next;
  logic signed [StoreBits:0] store_sum;
  logic signed [StoreBits+1:0] over_low, under_high;  // their signs are quicker than comparisons
  logic signed [ControlBits-1:0] control_next;
  logic signed [ControlBits:0] pin_sum;
  logic pumping_q, burst_ends;

  assign burst_ends = pumping_q && pump_i == 0;
  assign pin_sum = (ControlBits + 1)'(store_q >>> IntegralShift) + ((ControlBits + 1)'(kick_q) >>> ProportionalShift);
  assign store_sum = (StoreBits + 1)'(store_q) + (StoreBits + 1)'(charge_q);
  assign over_low = (StoreBits + 2)'(store_sum) - (StoreBits + 2)'(StoreLow);
  assign under_high = (StoreBits + 2)'(StoreHigh) - (StoreBits + 2)'(store_sum);
  assign store_next = over_low[StoreBits+1] ? StoreBits'(StoreLow)
      : under_high[StoreBits+1] ? StoreBits'(StoreHigh) : StoreBits'(store_sum);

  tv_saturate #(
      .InBits (ControlBits + 1),
      .OutBits(ControlBits)
  ) u_pin_rails (
      .value_i(pin_sum),
      .value_o(control_next)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      pumping_q <= 1'b0;
      charge_q  <= '0;
      kick_q    <= '0;
      store_q   <= '0;
      control_o <= '0;
    end else if (tick_i) begin
      pumping_q <= pump_i != 0;
      charge_q  <= pump_i == 0 ? '0 : charge_q + ChargeBits'(pump_i);
      if (burst_ends) kick_q <= charge_q;
      else if (missed_i) kick_q <= '0;
      if (forced_i) store_q <= {force_i, {IntegralShift{1'b0}}};
      else if (rest_i) store_q <= '0;
      else if (burst_ends && !slewing_i) store_q <= store_next;
      control_o <= forced_i ? force_i : control_next;
    end
  end
endmodule
