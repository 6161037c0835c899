// Black expansion and dynamic ABL. A peak detector sets their depth, so that the darkest level just reaches black.
//
//   Y -[limit]-[less depth times what lies under the knee]-+- expanded Y
//                      ^--[charge, pin 59]-[dark line?]----'
module ta8845_black (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic               inhibit_i,
    input  logic               black_exp_off_i,
    input  logic               black_pull_in_i,
    input  logic signed [ 7:0] point_i,
    input  logic signed [ 7:0] abl_i,
    input  logic               forced_i,
    input  logic signed [ 9:0] force_i,
    input  logic signed [15:0] clamped_i,        // clock 0
    output logic signed [15:0] expanded_o,       // clock 9
    output logic signed [ 9:0] pin_o,
    output logic signed [ 7:0] current_o
);
  localparam logic signed [15:0] Floor = -16'sd2048;
  localparam logic signed [15:0] Ceiling = 16'sd4200;  // the input's range (DR58)
  localparam logic signed [15:0] Knee = 16'sd1240;  // where expansion starts (VST1)
  localparam logic signed [15:0] KneeStep = 16'sd24;  // and what a code of pin 57 adds (VST2)
  localparam logic signed [15:0] AblStep = 16'sd25;  // towards black for a code of pin 54, at full depth (GV54)
  localparam logic signed [15:0] Deepest = 16'sd410;  // the depth, in 1024ths (GVBE)
  localparam logic signed [7:0] Attack = -8'sd64;  // what a dark line adds to the charge; any other adds 1

  logic signed [15:0] waited, limited_q, limited8_q, blackness_q, knee_q, abl_q, charge_q, threshold;
  logic dark, dark_line, dark_q;

  assign threshold = black_pull_in_i ? -16'sd20 : 16'sd80;  // -5 or +20 mV (VBP)
  assign dark = !inhibit_i && expanded_o < threshold;
  assign dark_line = dark || dark_q;
  assign pin_o = charge_q[13:4];

  // Y waits for the colour differences.
  tv_delay_line #(.Width(16), .Ticks(6)) u_waited (.clk_i, .rst_i, .tick_i(1'b1), .data_i(clamped_i), .data_o(waited));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {limited_q, limited8_q, blackness_q, expanded_o, current_o, dark_q} <= '0;
    end else begin
      limited_q   <= tv_sample_pkg::limit(waited, Floor, Ceiling);  // clock 7
      limited8_q  <= limited_q;
      blackness_q <= tv_sample_pkg::larger(knee_q - limited_q, 16'sd0) + abl_q;  // clock 8
      expanded_o  <= limited8_q - tv_sample_pkg::scale(blackness_q, charge_q <<< 1);
      current_o   <= inhibit_i ? 8'sd0 : dark ? Attack : 8'sd1;
      dark_q      <= dark_line && !line_end_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {knee_q, abl_q, charge_q} <= '0;
    end else if (line_end_i) begin
      knee_q <= black_exp_off_i ? Floor : Knee + KneeStep * 16'(point_i);
      abl_q  <= abl_i < 0 ? 16'sd0 : AblStep * 16'(abl_i);
      if (forced_i) charge_q <= tv_sample_pkg::limit(16'(force_i), 16'sd0, Deepest) <<< 4;
      else charge_q <= tv_sample_pkg::limit(charge_q + (dark_line ? 16'(Attack) : 16'sd1), 16'sd0, Deepest <<< 4);
    end
  end
endmodule
