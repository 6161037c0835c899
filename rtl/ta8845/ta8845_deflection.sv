// The TA8845's deflection side, and the gates that it gives the video path.
//
//   video -[separator]-+- sync --[afc1]-+- position ---[afc2]- h_out
//                      |           ^    |                '---- flyback, X-ray
//                      |      mask |    '- half lines
//                      |           |           v
//                      '- V sync -[     vertical     ]- vp_out, V blanking
module ta8845_deflection (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [ 1:0] h_afc_i,
    input  logic        [ 4:0] h_phase_i,
    input  logic        [ 1:0] v_freq_i,
    input  logic        [ 2:0] v_phase_i,
    input  logic               service_i,
    input  logic               compression_blk_i,
    input  logic signed [11:0] video_i,
    input  logic               flyback_i,
    input  logic               x_ray_i,
    input  logic               v_sepa_forced_i,
    input  logic signed [ 9:0] v_sepa_force_i,
    input  logic               afc1_forced_i,
    input  logic signed [10:0] afc1_force_i,
    input  logic               afc2_forced_i,
    input  logic signed [10:0] afc2_force_i,
    output logic signed [ 9:0] v_sepa_o,
    output logic signed [ 1:0] v_sepa_current_o,
    output logic signed [10:0] afc1_o,
    output logic signed [ 2:0] afc1_current_o,
    output logic signed [10:0] afc2_o,
    output logic signed [ 1:0] afc2_current_o,
    output logic               h_out_o,
    output logic               vp_out_o,
    output logic               sync_out_o,
    output logic               clamp_out_o,
    output logic               clamp_o,
    output logic               porch_o,
    output logic               inhibit_o,
    output logic               v_blank_o,
    output logic               line_end_o
);
  logic [12:0] position;
  logic sync, vsync, masked, blank, compressed, half_line, mid_line;

  assign line_end_o = half_line && !mid_line;
  assign v_blank_o  = blank || (compression_blk_i && compressed);

  always_ff @(posedge clk_i) {sync_out_o, clamp_out_o} <= rst_i ? '0 : {sync, clamp_o};

  ta8845_separator u_separator (
      .clk_i,
      .rst_i,
      .video_i,
      .forced_i (v_sepa_forced_i),
      .force_i  (v_sepa_force_i),
      .sync_o   (sync),
      .vsync_o  (vsync),
      .pin_o    (v_sepa_o),
      .current_o(v_sepa_current_o)
  );

  ta8845_afc1 u_afc1 (
      .clk_i,
      .rst_i,
      .h_afc_i,
      .sync_i(sync),
      .masked_i(masked),
      .v_blank_i(blank),
      .forced_i(afc1_forced_i),
      .force_i(afc1_force_i),
      .pin_o(afc1_o),
      .current_o(afc1_current_o),
      .position_o(position),
      .half_line_o(half_line),
      .mid_line_o(mid_line),
      .clamp_o,
      .porch_o,
      .inhibit_o
  );

  ta8845_afc2 u_afc2 (
      .clk_i,
      .rst_i,
      .h_phase_i,
      .position_i(position),
      .mid_line_i(mid_line),
      .flyback_i,
      .x_ray_i,
      .forced_i(afc2_forced_i),
      .force_i(afc2_force_i),
      .pin_o(afc2_o),
      .current_o(afc2_current_o),
      .drive_o(h_out_o)
  );

  ta8845_vertical u_vertical (
      .clk_i,
      .rst_i,
      .v_freq_i,
      .v_phase_i,
      .service_i,
      .vsync_i(vsync),
      .half_line_i(half_line),
      .line_end_i(line_end_o),
      .masked_o(masked),
      .blank_o(blank),
      .compressed_o(compressed),
      .pulse_n_o(vp_out_o)
  );
endmodule
