// Y gamma, and what takes Y from there: pin 56, the VM output, and the picture level for DC restoration.
module ta8845_gamma (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               line_end_i,
    input  logic               inhibit_i,
    input  logic        [ 1:0] gamma_point_i,
    input  logic               gamma_curve_i,
    input  logic        [ 1:0] vm_gain_i,
    input  logic signed [15:0] uni_gain_i,
    input  logic signed [ 7:0] load_i,
    input  logic               forced_i,
    input  logic signed [13:0] force_i,
    input  logic signed [15:0] expanded_i,     // clock 9
    output logic signed [15:0] picture_o,      // clock 12
    output logic signed [15:0] dc_shift_o,
    output logic signed [13:0] pin_o,
    output logic signed [13:0] vm_o
);
  localparam logic signed [15:0] DcGain = 16'sd10240;  // 5/16 (AV56)

  logic signed [15:0] knee, loss, vm_level, load, vm, expanded10_q, excess_q, bent_q, vm_gain_q;
  logic signed [31:0] apl_sum, apl_sum_q;
  logic signed [11:0] apl_q;  // millivolts, with a time constant of 37 ms
  logic unused_vm;

  always_comb begin
    case (gamma_point_i)  // 80, 90 and 93 IRE, and off (Vgamma)
      2'd0: knee = 16'sd2300;
      2'd1: knee = 16'sd2580;
      2'd2: knee = 16'sd2660;
      default: knee = 16'sd8191;
    endcase
    case (vm_gain_i)  // -14, -4, -1 and +1 dB
      2'd0: vm_level = 16'sd3269;
      2'd1: vm_level = 16'sd10338;
      2'd2: vm_level = 16'sd14602;
      default: vm_level = 16'sd18383;
    endcase
  end

  assign loss = gamma_curve_i ? 16'sd3564 : 16'sd6739;  // leaves -1 or -2 dB (Ggamma)
  assign load = load_i < 0 ? 16'sd0 : 16'(load_i) * (DcGain >>> 7);
  assign apl_sum = apl_sum_q + (32'(picture_o) >>> 2) - 32'(apl_q);
  assign vm = tv_sample_pkg::scale(picture_o, vm_gain_q);
  assign unused_vm = ^vm[15:14];

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {expanded10_q, excess_q, bent_q, picture_o, pin_o, vm_o, apl_sum_q} <= '0;
    end else begin
      expanded10_q <= expanded_i;
      excess_q     <= tv_sample_pkg::larger(expanded_i - knee, 16'sd0);  // clock 10
      bent_q       <= expanded10_q - tv_sample_pkg::scale(excess_q, loss);  // clock 11
      picture_o    <= inhibit_i && bent_q < 0 ? 16'sd0 : bent_q;  // the gate spans sync
      pin_o        <= forced_i ? force_i : picture_o[13:0];
      vm_o         <= vm[13:0];
      apl_sum_q    <= apl_sum;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {vm_gain_q, dc_shift_o, apl_q} <= '0;
    end else if (line_end_i) begin
      vm_gain_q  <= tv_sample_pkg::scale(uni_gain_i, vm_level);
      dc_shift_o <= tv_sample_pkg::scale(forced_i ? 16'(force_i) : 16'(apl_q) <<< 2, forced_i ? DcGain : load);
      apl_q      <= apl_sum[31:20];
    end
  end
endmodule
