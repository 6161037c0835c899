// One of R, G and B, from the analogue input and the switch between it and the TV picture to the output pin. Each
// switch arrives on the clock of the register that it steers.
module ta8845_channel (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               clamp_i,
    input  logic signed [13:0] analog_i,
    input  logic signed [15:0] y_i,         // clock 31
    input  logic signed [15:0] color_i,
    input  logic               inset_i,     // for clock 32
    input  logic signed [15:0] contrast_i,  // for clock 33; 8192 is unity
    input  logic signed [15:0] black_i,
    input  logic signed [15:0] drive_i,     // 16384 is unity
    input  logic signed [15:0] floor_i,     // for clock 35; a fixed level is floor and ceiling both
    input  logic signed [15:0] ceiling_i,
    input  logic        [ 7:0] cutoff_i,
    input  logic               blank_i,     // for clock 36
    output logic signed [13:0] pin_o
);
  localparam logic signed [15:0] InputLow = -16'sd1000;  // the analogue input follows from -0.5 V
  localparam logic signed [15:0] InputHigh = 16'sd3000;  // to 1.5 V (DR)
  localparam logic signed [15:0] TvMost = 16'sd6000;  // mV of Y plus colour
  localparam logic signed [13:0] Blanking = 14'sd800;  // mV
  localparam logic signed [13:0] LowestCutOff = 14'sd2788;  // 3.3 V at code 128

  logic signed [15:0] clamped, smooth, limited_q, selected_q, contrasted_q, driven_q, sliced_q;
  logic unused_sign;

  assign unused_sign = ^sliced_q[15:14];

  ta8845_clamp #(.Bits(14)) u_clamp (
      .clk_i, .rst_i, .gate_i(clamp_i), .pin_i(analog_i), .clamped_o(clamped));  // clock 27
  ta8845_smoother u_smoother (.clk_i, .rst_i, .value_i(limited_q), .value_o(smooth));  // clock 31

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {limited_q, selected_q, contrasted_q, driven_q, sliced_q} <= '0;
      pin_o <= Blanking;
    end else begin
      limited_q    <= tv_sample_pkg::limit(clamped, InputLow, InputHigh);  // clock 28
      selected_q   <= inset_i ? smooth : tv_sample_pkg::limit(y_i + color_i, -TvMost, TvMost);  // clock 32
      contrasted_q <= tv_sample_pkg::scale(selected_q <<< 2, contrast_i) + black_i;  // clock 33
      driven_q     <= tv_sample_pkg::scale(contrasted_q <<< 1, drive_i);  // clock 34
      sliced_q     <= tv_sample_pkg::limit(driven_q, floor_i, ceiling_i);  // clock 35
      pin_o        <= blank_i ? Blanking : sliced_q[13:0] + LowestCutOff + {4'b0, cutoff_i, 2'b0};  // clock 36
    end
  end
endmodule
