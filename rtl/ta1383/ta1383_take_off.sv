// The chroma take-off filter: the high-pass output of a state-variable filter, tuned by TOF_F0 and damped by TOF_Q.
// It takes a sample on each tick and works on it over the next three clocks; the next tick sees the result.
//
//   chroma -> - -> high -+-> x gain -> chroma_o            tick     take the sample and the factors; band += push
//             ^          '-> x tuning = push -> band -+    clock 1  rise, loss; the sample less low
//             +-- loss = x damping <------------------+    clock 2  high; low += rise
//             '-- low <- rise = x tuning <------------'    clock 3  push; high x gain
module ta1383_take_off (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 2:0] tof_f0_i,  // 0 passes the input by, and holds the filter
    input  logic        [ 2:0] tof_q_i,
    input  logic signed [15:0] chroma_i,
    output logic signed [15:0] chroma_o
);
  // Code 7 first. 2048 sin(pi f0 / 8 fsc) for f0 of 0.56 to 1.05 fsc; 1024 / Q for Q of 0.6 to 1.2; gains in 64ths.
  localparam logic [95:0] Tunings = {12'd821, 12'd760, 12'd699, 12'd637, 12'd574, 12'd511, 12'd447, 12'd0};
  localparam logic [95:0] Dampings = {12'd853, 12'd919, 12'd996, 12'd1086, 12'd1195, 12'd1327, 12'd1493, 12'd1707};
  localparam logic [55:0] TuningGains = {7'd67, 7'd71, 7'd75, 7'd79, 7'd84, 7'd89, 7'd94, 7'd0};
  localparam logic [55:0] DampingGains = {7'd64, 7'd66, 7'd69, 7'd72, 7'd76, 7'd80, 7'd85, 7'd91};

  localparam logic [13:0] Unity = 14'd4096;

  // The products of the two gains, by {TOF_F0, TOF_Q}: a table costs less than a multiplier.
  function automatic logic [64*16-1:0] all_gains(input logic [55:0] by_tuning, input logic [55:0] by_damping);
    for (int i = 0; i < 64; i++) all_gains[16*i+:16] = 16'(by_tuning[7*(i/8)+:7]) * 16'(by_damping[7*(i%8)+:7]);
  endfunction
  localparam logic [64*16-1:0] Gains = all_gains(TuningGains, DampingGains);

  // Every setting is stable. No input takes high past 5.9 times its peak, band past 2.4 or low past 1.5.
  logic signed [18:0] high, high_q, rest_q, rise_q, loss_q;
  logic signed [17:0] band_q, low_q, amplified_q;
  logic signed [15:0] sample_q, high_limited, high_limited_q;
  logic signed [11:0] tuning, damping, tuning_q, damping_q, odd_push_q;
  logic signed [29:0] half_push_q;
  logic signed [30:0] push;
  logic [13:0] gain, gain_q;
  logic on, on_q;
  logic [1:0] after_tick_q;

  function automatic logic signed [18:0] scaled(input logic signed [17:0] value, input logic signed [11:0] factor);
    scaled = 19'((30'(value) * 30'(factor)) >>> 10);
  endfunction

  assign on = tof_f0_i != 0;
  assign high = rest_q - rise_q - loss_q;
  // high is a bit wider than a multiplier, so its lowest bit has a product of its own.
  assign push = (31'(half_push_q) <<< 1) + 31'(odd_push_q);

  always_comb begin
    tuning  = '0;
    damping = '0;
    for (int code = 0; code < 8; code++) begin
      if (tof_f0_i == 3'(code)) tuning = Tunings[12*code+:12];
      if (tof_q_i == 3'(code)) damping = Dampings[12*code+:12];
    end
  end
  assign gain = Gains[{tof_f0_i, tof_q_i, 4'b0}+:14];

  // No gain is under unity, so what is past the rails ahead of it would be past them behind it.
  tv_saturate #(.InBits(19), .OutBits(16)) u_high_rails (.value_i(high), .value_o(high_limited));
  tv_saturate #(.InBits(18), .OutBits(16)) u_rails (.value_i(amplified_q), .value_o(chroma_o));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      after_tick_q <= '0;
      on_q <= 1'b0;
      sample_q <= '0;
      tuning_q <= '0;
      damping_q <= '0;
      gain_q <= '0;
      band_q <= '0;
      low_q <= '0;
    end else begin
      after_tick_q <= {after_tick_q[0], tick_i};
      if (tick_i) begin
        on_q <= on;
        sample_q <= chroma_i;
        tuning_q <= tuning;
        damping_q <= on ? damping : '0;
        gain_q <= on ? gain : Unity;
        band_q <= band_q + 18'(push >>> 10);
      end
      if (after_tick_q[1]) low_q <= low_q + 18'(rise_q);
    end
  end

  // Each of these is read only on the clock after its own, and has come from the reset values by the first tick.
  always_ff @(posedge clk_i) begin
    rest_q <= 19'(sample_q) - (on_q ? 19'(low_q) : 19'sd0);
    rise_q <= scaled(band_q, tuning_q);
    loss_q <= scaled(band_q, damping_q);

    high_q <= high;
    high_limited_q <= high_limited;

    half_push_q <= 30'($signed(high_q[18:1])) * 30'(tuning_q);
    odd_push_q <= high_q[0] ? tuning_q : '0;
    amplified_q <= 18'((31'(high_limited_q) * $signed(31'(gain_q))) >>> 12);
  end
endmodule
