// The chroma take-off filter: the high-pass output of a state-variable filter, tuned by TOF_F0 and damped by TOF_Q.
// It takes a sample on each tick and works on it over the next three clocks; the next tick sees the result.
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

  // Every setting is stable, with a gain under 3, so the states cannot wrap.
  logic signed [19:0] high_q, band_q, low_q;
  logic signed [11:0] tuning_q, damping_q;
  logic [13:0] gain_q;
  logic signed [19:0] amplified;
  logic signed [15:0] limited;
  logic [2:0] step_q;

  function automatic logic signed [19:0] scaled(input logic signed [19:0] value, input logic signed [11:0] factor);
    scaled = 20'((32'(value) * 32'(factor)) >>> 10);
  endfunction

  assign amplified = 20'((32'(high_q) * $signed(32'(gain_q))) >>> 12);

  tv_saturate #(.InBits(20), .OutBits(16)) u_rails (.value_i(amplified), .value_o(limited));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      step_q <= '0;
      high_q <= '0;
      band_q <= '0;
      low_q <= '0;
      tuning_q <= '0;
      damping_q <= '0;
      gain_q <= '0;
      chroma_o <= '0;
    end else begin
      step_q <= {step_q[1:0], tick_i && tof_f0_i != 0};
      if (tick_i && tof_f0_i == 0) begin
        chroma_o <= chroma_i;
      end else if (tick_i) begin
        tuning_q <= Tunings[12*tof_f0_i+:12];
        damping_q <= Dampings[12*tof_q_i+:12];
        gain_q <= 14'(TuningGains[7*tof_f0_i+:7]) * 14'(DampingGains[7*tof_q_i+:7]);
        high_q <= 20'(chroma_i);
      end else if (step_q[0]) begin
        low_q  <= low_q + scaled(band_q, tuning_q);
        high_q <= high_q - scaled(band_q, damping_q);
      end else if (step_q[1]) begin
        high_q <= high_q - low_q;
      end else if (step_q[2]) begin
        band_q   <= band_q + scaled(high_q, tuning_q);
        chroma_o <= limited;
      end
    end
  end
endmodule
