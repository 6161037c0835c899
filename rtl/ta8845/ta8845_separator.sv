// The TA8845's sync separator: a chroma trap, the slicer, and the V separator with its filter pin.
module ta8845_separator (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic signed [11:0] video_i,
    input  logic               forced_i,
    input  logic signed [ 9:0] force_i,
    output logic               sync_o,
    output logic               vsync_o,
    output logic signed [ 9:0] pin_o,
    output logic signed [ 1:0] current_o
);
  // The V separator outlasts a home computer's line sync of 12 us, and trips well inside a broad pulse of 27 us.
  // Its pin moves by 5/8 of a code a tick.
  localparam int TripTicks = tv_timing_pkg::ticks_in_ns(14400);
  localparam int TripCode = TripTicks * 5 >> 3;  // 4.37 V (VSEP)

  logic signed [11:0] half_cycle_ago, trapped_q;
  logic [8:0] charge;
  logic tripped;

  assign vsync_o = forced_i ? force_i >= 10'(TripCode) : tripped;

  tv_delay_line #(.Width(12), .Ticks(4)) u_trap (
      .clk_i, .rst_i, .tick_i(1'b1), .data_i(video_i), .data_o(half_cycle_ago));

  // 130 mV above the tip: a quarter of the sync of the specified 2 Vpp, and under half that of 1 Vpp.
  tv_slicer u_slicer (
      .clk_i,
      .rst_i,
      .sample_i(1'b1),
      .slow_i(1'b0),
      .video_i(trapped_q),
      .level_i(11'd65),
      .sync_o
  );

  tv_integrator u_integrator (
      .clk_i,
      .rst_i,
      .tick_i(1'b1),
      .level_i(sync_o),
      .full_i(9'(TripTicks)),
      .charge_o(charge),
      .tripped_o(tripped)
  );

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {trapped_q, pin_o, current_o} <= '0;
    end else begin
      trapped_q <= 12'((13'(video_i) + 13'(half_cycle_ago)) >>> 1);
      pin_o     <= forced_i ? force_i : 10'((12'(charge) + {1'b0, charge, 2'b0}) >> 3);
      current_o <= sync_o ? 2'sd1 : -2'sd1;
    end
  end
endmodule
