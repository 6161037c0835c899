// A plain testbench of a TA1318 core, with the checker bound to it. Put your own core's files in place of the list.
//
//   $ tvsim=$(pkg-config --variable=datadir tvsim)
//   $ verilator --binary --timescale 1ns/1ps --top-module bound_checker -y "$tvsim/dpi" \
//       $(sed "s|^|$tvsim/rtl/|" "$tvsim/rtl/ta1318/ta1318.f") bound_checker.sv -LDFLAGS "$(pkg-config --libs tvsim)"
//   $ obj_dir/Vbound_checker
module bound_checker;
  localparam int LineClocks = 909, SyncClocks = 67;  // 31.5 kHz and 2.35 us
  localparam int QuarterBitClocks = 80;  // just under 100 kHz

  logic clk = 1'b0, rst = 1'b1, scl = 1'b1, controller_sda = 1'b1;
  logic sda_pull, hd1_out;
  logic signed [11:0] luma = '0;  // 2 mV a code
  int place = 0, pulses = 0;

  ta1318 core (
      .clk,
      .rst,
      .scl,
      .sda(controller_sda && !sda_pull),
      .address_sw('0),
      .sync1_in(luma),
      .sync2_in('0),
      .hd1_in(1'b0),
      .vd1_in(1'b0),
      .hd2_in(place < SyncClocks),
      .vd2_in(1'b0),
      .hd3_in(1'b0),
      .vd3_in(1'b0),
      .afc_filter_force('0),
      .afc_filter_forced(1'b0),
      .sda_pull,
      .hd1_out,
      .vd1_out(),
      .hd2_out(),
      .vd2_out(),
      .cp_out(),
      .dac1(),
      .dac2(),
      .dac3(),
      .afc_filter(),
      .afc_filter_current()
  );

  // This line is all that the check takes.
  bind ta1318 ta1318_checker check (.*);

  initial forever #17.46 clk = !clk;

  always @(posedge clk) begin
    place <= (place + 1) % LineClocks;
    luma  <= place < SyncClocks ? -12'sd150 : 12'sd0;
  end

  always @(negedge hd1_out) pulses <= pulses + 1;

  task automatic hold(input logic clock_line, input logic data_line);
    {scl, controller_sda} = {clock_line, data_line};
    repeat (QuarterBitClocks) @(negedge clk);
  endtask

  task automatic write_register(input logic [7:0] register, input logic [7:0] value);
    // A 1 after each byte leaves the wire to the chip's acknowledge, and the last 0 prepares the STOP.
    logic [27:0] frame = {7'h6c, 2'b01, register, 1'b1, value, 2'b10};
    hold(1'b1, 1'b0);
    for (int i = 27; i >= 0; i--) begin
      hold(1'b0, controller_sda);
      hold(1'b0, frame[i]);
      repeat (2) hold(1'b1, frame[i]);
    end
    hold(1'b1, 1'b1);
  endtask

  initial begin
    repeat (2) begin  // the second round begins with a reset in mid-run
      rst = 1'b1;
      @(posedge clk);
      @(negedge clk) rst = 1'b0;
      hold(1'b1, 1'b1);
      write_register(8'h00, 8'h74);  // 31.5 kHz; HD1 from the loop, HD2 from hd2_in
      write_register(8'h01, 8'h42);  // DAC1 at 3 V; HD1 inverted
      repeat (50 * LineClocks) @(negedge clk);
    end
    $display("%0d pulses on hd1_out", pulses);
    $finish;
  end
endmodule
