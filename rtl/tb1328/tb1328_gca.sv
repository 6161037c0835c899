// The gain-control amplifier, four registers long. Switched on, it also rolls off at 32 MHz, which adds a clock.
module tb1328_gca (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               load_i,      // takes over the two settings
    input  logic               gca_sw_i,
    input  logic        [ 5:0] gca_gain_i,
    input  logic signed [12:0] video_i,
    output logic signed [14:0] video_o
);
  localparam logic [11:0] Unity = 12'd1024;
  localparam int InputMv = 410, StepMv = 18;
  localparam int Target = 1012500;  // 700 mV * Unity * 3 dB

  logic [11:0] gains[64], gain_q;
  logic signed [12:0] late1_q, late2_q, soft_q;
  logic signed [13:0] outer_q;
  logic signed [24:0] product_q;
  logic on_q;

  // Code n brings a signal of InputMv + n * StepMv to 700 mV at the pin, with CVBS_Y_GAIN at its -3 dB.
  initial for (int n = 0; n < 64; n++) gains[n] = 12'(Target / (InputMv + StepMv * n));

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      gain_q <= Unity;
      {on_q, late1_q, late2_q, outer_q, soft_q, product_q} <= '0;
      video_o <= '0;
    end else begin
      if (load_i) begin
        on_q   <= gca_sw_i;
        gain_q <= gca_sw_i ? gains[gca_gain_i] : Unity;
      end
      late1_q <= video_i;
      late2_q <= late1_q;
      outer_q <= 14'(video_i) + 14'(late2_q);
      soft_q <= on_q ? 13'((16'(outer_q) + (16'(late2_q) <<< 2) + (16'(late2_q) <<< 1)) >>> 3) : late1_q;  // taps 1, 6, 1
      product_q <= 25'(soft_q) * $signed(25'(gain_q));
      video_o <= 15'((product_q + 25'sd512) >>> 10);
    end
  end
endmodule
