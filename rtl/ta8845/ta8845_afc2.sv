// The TA8845's second loop, which moves the H drive until the flyback is centred on a reference phase, and the X-ray
// latch. The phases change only at mid-line, clear of both edges of the drive, and by under 2 % of a line, and a trip
// lets a pulse finish: a line output transistor survives neither a runt nor a long period.
//
//   flyback -[early or late?]-[filter, pin 10]-[advance]-[X-ray latch]- h_out
//      ^.................... line output stage ...........................'
module ta8845_afc2 (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic        [ 4:0] h_phase_i,
    input  logic        [12:0] position_i,
    input  logic               mid_line_i,
    input  logic               flyback_i,
    input  logic               x_ray_i,
    input  logic               forced_i,
    input  logic signed [10:0] force_i,
    output logic signed [10:0] pin_o,
    output logic signed [ 1:0] current_o,
    output logic               drive_o
);
  localparam logic [12:0] PhaseStep = 13'd21;  // 163 ns
  localparam logic [4:0] CentrePhase = 5'd16;  // the preset of H_PHASE
  localparam int CentreReference = 4;  // puts a 12 us flyback 3.5 us ahead of sync (SPH1)
  localparam int DriveLead = ta8845_pkg::positions_in_ns(14100);  // to the middle of a flyback 8 us after the drive
  localparam int DriveLength = 8192 * 41 / 100;  // the duty of h_out (TH8)
  localparam logic [12:0] PumpReach = 13'd2048;
  localparam logic signed [15:0] AdvanceStep = 16'sd128;  // the most that the loop moves the drive in a line

  logic [4:0] phase_q;  // follows H_PHASE by a code a line
  logic [12:0] reference_q, drive_start;
  logic signed [15:0] advance_q;  // of the drive by the loop
  logic signed [10:0] control;
  logic signed [1:0] pump_q;
  logic running_q, tripped_q, late, early, in_pulse;

  assign drive_start = reference_q - 13'(DriveLead) - advance_q[12:0];
  assign in_pulse = ta8845_pkg::in_window(position_i, drive_start, 13'(DriveLength));
  assign late = ta8845_pkg::in_window(position_i, reference_q, PumpReach);
  assign early = ta8845_pkg::in_window(position_i, reference_q - PumpReach, PumpReach);

  tv_loop_filter #(
      .ControlBits(11),
      .PumpBits(2),
      .ChargeBits(10),
      .ProportionalShift(3),
      .IntegralShift(1)
  ) u_loop_filter (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .pump_i(pump_q),
      .missed_i(1'b0),
      .rest_i(1'b0),
      .slewing_i(1'b0),
      .forced_i,
      .force_i,
      .control_o(control)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      phase_q <= CentrePhase;
      reference_q <= 13'(CentreReference);
      {advance_q, pump_q, running_q, tripped_q, pin_o, current_o, drive_o} <= '0;
    end else begin
      if (tripped_q && !in_pulse) running_q <= 1'b0;
      if (mid_line_i) begin
        if (h_phase_i > phase_q) {phase_q, reference_q} <= {phase_q + 5'd1, reference_q + PhaseStep};
        if (h_phase_i < phase_q) {phase_q, reference_q} <= {phase_q - 5'd1, reference_q - PhaseStep};
        advance_q <= tv_sample_pkg::limit(16'(control), advance_q - AdvanceStep, advance_q + AdvanceStep);
        running_q <= !tripped_q;
      end
      if (x_ray_i) tripped_q <= 1'b1;
      pump_q    <= flyback_i && late ? 2'sd1 : flyback_i && early ? -2'sd1 : 2'sd0;
      pin_o     <= control;
      current_o <= pump_q;
      drive_o   <= running_q && in_pulse;
    end
  end
endmodule
