// The TA1383's self-diagnosis: which video pins carry line sync, and whether HD pulses.
//
// Line sync is regular, which noise is not. A signal too small to slice may give regular pulses too, as its picture
// crosses the slice level, but they stop in every V blanking; so a gap in them is held against the pin for a field.
module ta1383_sync_presence (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       tick_i,
    input  logic [3:0] syncs_i,
    input  logic       hd_i,
    output logic [3:0] has_sync_o,
    output logic       hd_present_o
);
  // A step is 16 ticks, 0.56 us, and a unit 1024 ticks, 36 us.
  localparam logic [3:0] RestSteps = 4'd12;  // 6.7 us out of sync before a pulse counts: under any line
  localparam logic [9:0] GapSteps = 10'd1023;  // 572 us: over any V sync, and under any V blanking
  localparam logic [9:0] DoubtUnits = 10'd620;  // 22 ms: over a field

  logic [9:0] ticks_q;
  logic hd_q, step_q, unit_q, step;

  assign step = tick_i && step_q;

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {ticks_q, hd_q}  <= '0;
      {step_q, unit_q} <= '1;
    end else if (tick_i) begin
      ticks_q <= ticks_q + 1'b1;
      step_q  <= &ticks_q[3:0];
      unit_q  <= &ticks_q;
      hd_q    <= hd_i;
    end
  end

  tv_activity_detector u_hd_activity (
      .clk_i,
      .rst_i,
      .tick_i,
      .pulse_i(hd_i && !hd_q),
      .half_line_i(unit_q),
      .present_o(hd_present_o)
  );

  for (genvar p = 0; p < 4; p++) begin : g_pin
    logic signed [10:0] change_q;
    logic [9:0] age_q, period_q, doubt_q;
    logic [7:0] unused_charge;
    logic [3:0] rested_q;
    logic seen_q, rested_long_q, gap_q, regular_q, doubted_q, pulse, trusted;

    assign pulse = seen_q && rested_long_q;
    assign has_sync_o[p] = trusted && !doubted_q;

    // These settle in the clocks between two steps.
    always_ff @(posedge clk_i) begin
      change_q      <= rst_i ? '0 : 11'(age_q) - 11'(period_q);
      regular_q     <= change_q == 11'sd0 || change_q == 11'sd1 || &change_q;
      rested_long_q <= !rst_i && rested_q == RestSteps;
      gap_q         <= !rst_i && age_q == GapSteps;
    end

    always_ff @(posedge clk_i) begin
      if (rst_i) seen_q <= 1'b0;
      else if (tick_i) seen_q <= syncs_i[p] || (seen_q && !step_q);
    end

    always_ff @(posedge clk_i) begin
      if (rst_i) begin
        {age_q, period_q, doubt_q, doubted_q, rested_q} <= '0;
      end else if (step) begin
        if (gap_q && trusted) begin
          doubt_q   <= DoubtUnits;
          doubted_q <= 1'b1;
        end else if (unit_q && doubted_q) begin
          doubt_q   <= doubt_q - 1'b1;
          doubted_q <= doubt_q != 10'd1;
        end
        if (pulse) period_q <= age_q;
        age_q    <= pulse ? '0 : age_q + 10'(!gap_q);
        rested_q <= seen_q ? '0 : rested_q + 4'(!rested_long_q);
      end
    end

    // In after 63 regular pulses. One regular pulse in five holds it, which noise does not reach.
    tv_integrator #(
        .Width(8),
        .Up(4)
    ) u_votes (
        .clk_i,
        .rst_i(rst_i || (step && gap_q)),
        .tick_i(step && pulse),
        .level_i(regular_q),
        .full_i(8'd251),
        .charge_o(unused_charge),
        .tripped_o(trusted)
    );
  end
endmodule
