// The TA8845's second loop, which moves the H drive until the flyback is centred on a reference phase, and the X-ray
// latch. The phases change only at mid-line, clear of both edges of the drive, so that it never gets a runt pulse.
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
  localparam int PhaseStep = 21;  // 163 ns
  localparam int CentreReference = 8;  // puts a 12 us flyback 3.5 us ahead of sync (SPH1)
  localparam int DriveLead = ta8845_pkg::positions_in_ns(14100);  // to the middle of a flyback 8 us after the drive
  localparam int DriveLength = 8192 * 41 / 100;  // TH8
  localparam logic [12:0] PumpReach = 13'd2048;

  logic [12:0] reference, reference_q, drive_start_q;
  logic signed [10:0] control;
  logic signed [1:0] pump_q;
  logic running_q, tripped_q, late, early;

  assign reference = 13'(CentreReference - 16 * PhaseStep) + 13'(h_phase_i) * 13'(PhaseStep);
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
      .forced_i,
      .force_i,
      .control_o(control)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {reference_q, drive_start_q, pump_q, running_q, tripped_q, pin_o, current_o, drive_o} <= '0;
    end else begin
      if (mid_line_i) begin
        reference_q   <= reference;
        drive_start_q <= reference - 13'(DriveLead) - 13'(control);
        running_q     <= 1'b1;
      end
      if (x_ray_i) tripped_q <= 1'b1;
      pump_q    <= flyback_i && late ? 2'sd1 : flyback_i && early ? -2'sd1 : 2'sd0;
      pin_o     <= control;
      current_o <= pump_q;
      drive_o   <= running_q && !tripped_q && ta8845_pkg::in_window(position_i, drive_start_q, 13'(DriveLength));
    end
  end
endmodule
