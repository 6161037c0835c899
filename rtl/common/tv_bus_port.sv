// A chip's whole bus side: input filters, the I2C target, the write registers and the read bytes.
// Register n and read byte n are bits [8n +: 8]. Writes past the last register are acknowledged and dropped; reads past
// the last byte give FF.
//
//   scl_i -> synchronizer -> spike filter ------------------------> I2C    -> index -+-> registers_o
//   sda_i -> synchronizer -> spike filter -> wait for a slow SCL -> target <- byte <-+-- status_i
module tv_bus_port #(
    parameter int ClocksPerTick = 1,  // clocks in one period of 8 fsc
    parameter int Framing = tv_bus_pkg::PairsOrRun,
    parameter int Registers = 4,
    parameter logic [8*Registers-1:0] Presets = '0,
    parameter logic Readable = 1'b1,
    parameter int ReadBytes = 1
) (
    input  logic                   clk_i,
    input  logic                   rst_i,
    input  logic                   scl_i,
    input  logic                   sda_i,
    input  logic [            6:0] address_i,
    input  logic [8*ReadBytes-1:0] status_i,
    output logic                   sda_pull_o,
    output logic [8*Registers-1:0] registers_o,
    output logic                   addressed_o,
    output logic [  ReadBytes-1:0] byte_read_o   // a strobe in the acknowledge slot of each read byte
);
  localparam int SpikeClocks = 3 * ClocksPerTick;  // longer than 50 ns
  localparam int BridgeClocks = 9 * ClocksPerTick;  // longer than 300 ns
  localparam int BridgeBits = $clog2(BridgeClocks + 1);
  localparam int Last = Registers > ReadBytes ? Registers : ReadBytes;
  localparam int IndexBits = $clog2(Last + 1);

  if (ClocksPerTick < 1) begin : g_check_clocks_per_tick
    ClocksPerTick_must_be_at_least_1 bad_parameter ();
  end
  if (Framing < tv_bus_pkg::PairsOrRun || Framing > tv_bus_pkg::Fixed) begin : g_check_framing
    Framing_must_be_one_of_tv_bus_pkg bad_parameter ();
  end
  if (Registers < 1 || Registers > 128) begin : g_check_registers
    Registers_must_be_from_1_to_128 bad_parameter ();
  end
  if (ReadBytes < 1 || ReadBytes > 128) begin : g_check_read_bytes
    ReadBytes_must_be_from_1_to_128 bad_parameter ();
  end

  logic scl_raw, sda_raw, scl, sda_clean, sda_q, write, read, run_q, has_index_q;
  logic [7:0] write_data, read_data, sub_address;
  logic [IndexBits-1:0] index_q;  // stops at Last

  tv_synchronizer #(
      .Width(2),
      .Idle (2'b11)
  ) u_synchronizer (
      .clk_i,
      .rst_i,
      .pins_i  ({scl_i, sda_i}),
      .levels_o({scl_raw, sda_raw})
  );

  tv_spike_filter #(
      .Ticks(SpikeClocks),
      .Idle (1'b1)
  ) u_scl_filter (
      .clk_i,
      .rst_i,
      .tick_i (1'b1),
      .level_i(scl_raw),
      .level_o(scl)
  );

  tv_spike_filter #(
      .Ticks(SpikeClocks),
      .Idle (1'b1)
  ) u_sda_filter (
      .clk_i,
      .rst_i,
      .tick_i (1'b1),
      .level_i(sda_raw),
      .level_o(sda_clean)
  );

  // SCL may fall so slowly that SDA moves up to 300 ns before it reads low (UM10204, note to tHD;DAT). So in a transfer
  // a move of SDA under a high SCL waits that long: if SCL falls it was data, and otherwise a START or a STOP.
  logic [BridgeBits-1:0] waited_q;
  logic bus_free_q, sda_waits;

  assign sda_waits = sda_clean != sda_q && scl && !bus_free_q && waited_q != BridgeBits'(BridgeClocks);

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      {sda_q, bus_free_q} <= '1;
      waited_q <= '0;
    end else if (sda_waits) begin
      waited_q <= waited_q + 1'b1;
    end else begin
      sda_q      <= sda_clean;
      bus_free_q <= scl && sda_clean && (bus_free_q || !sda_q);
      waited_q   <= '0;
    end
  end

  tv_i2c_target #(
      .Readable(Readable)
  ) u_target (
      .clk_i,
      .rst_i,
      .scl_i(scl),
      .sda_i(sda_q),
      .address_i,
      .read_data_i(read_data),
      .sda_pull_o,
      .addressed_o,
      .write_o(write),
      .write_data_o(write_data),
      .read_o(read)
  );

  assign sub_address = Framing == tv_bus_pkg::PairsOrRun ? {1'b0, write_data[6:0]} : write_data;
  assign read_data   = index_q < IndexBits'(ReadBytes) ? status_i[8*index_q+:8] : 8'hff;
  assign byte_read_o = ReadBytes'(read) << index_q;

  always_ff @(posedge clk_i) begin
    if (rst_i || addressed_o) begin
      index_q     <= '0;
      has_index_q <= Framing == tv_bus_pkg::Fixed;
      run_q       <= Framing != tv_bus_pkg::PairsOrRun;
    end else if (write && !has_index_q) begin
      index_q     <= sub_address < 8'(Last) ? IndexBits'(sub_address) : IndexBits'(Last);
      has_index_q <= 1'b1;
      run_q       <= run_q || write_data[7];
    end else if (write || read) begin
      if (index_q != IndexBits'(Last)) index_q <= index_q + 1'b1;
      has_index_q <= run_q;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      registers_o <= Presets;
    end else if (write && has_index_q) begin
      for (int i = 0; i < Registers; i++) if (index_q == IndexBits'(i)) registers_o[8*i+:8] <= write_data;
    end
  end
endmodule
