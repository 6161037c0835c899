// The TA1318's bus: four registers to write, and two bytes to read.
module i2c_port (
    input  logic        clk,
    input  logic        rst,
    input  logic        scl,
    input  logic        sda,
    input  logic [ 6:0] address,
    input  logic [15:0] status,    // the first byte of a read is the high one
    output logic        sda_pull,
    output logic [31:0] written,   // register n is written[8*n+:8]
    output logic [ 1:0] sent       // bit n is high for a clock when byte n of a read has gone out
);
  localparam logic [2:0] Idle = 0, Address = 1, SubAddress = 2, Data = 3, Reading = 4;

  logic [2:0] scl_history, sda_history, state;
  logic [3:0] bits;  // rising edges of SCL in this byte; the ninth is the acknowledge
  logic [7:0] incoming, sub_address;  // bit 7 of a sub-address asks for auto-increment
  logic [15:0] outgoing;
  logic [1:0] bytes_sent;

  wire scl_rises = scl_history[2:1] == 2'b01, scl_falls = scl_history[2:1] == 2'b10;
  wire start_or_stop = &scl_history[2:1] && sda_history[2] != sda_history[1];
  wire addressed = incoming[7:1] == address;

  always_ff @(posedge clk) begin
    scl_history <= {scl_history[1:0], scl};
    sda_history <= {sda_history[1:0], sda};
    sent <= '0;
    if (start_or_stop) begin
      state <= sda_history[1] ? Idle : Address;
      bits <= '0;
      sda_pull <= 1'b0;
    end else if (state != Idle && scl_rises) begin
      bits <= bits + 1'b1;
      incoming <= {incoming[6:0], sda_history[1]};
    end else if (state != Idle && scl_falls && bits == 8) begin
      sda_pull <= state == Address ? addressed : state != Reading;
      case (state)
        Address: begin
          state <= !addressed ? Idle : incoming[0] ? Reading : SubAddress;
          outgoing <= status;
          bytes_sent <= '0;
        end
        SubAddress: begin
          sub_address <= incoming;
          state <= Data;
        end
        Data: begin
          if (sub_address[6:2] == 0) written[8*sub_address[1:0]+:8] <= incoming;
          sub_address[6:0] <= sub_address[6:0] + 1'b1;
          if (!sub_address[7]) state <= SubAddress;
        end
        default: begin
          sent <= {bytes_sent == 2'b01, bytes_sent == 2'b00};
          bytes_sent <= {bytes_sent[0], 1'b1};
        end
      endcase
    end else if (state != Idle && scl_falls) begin
      if (bits == 9) bits <= '0;
      if (state == Reading && bits == 9 && incoming[0]) state <= Idle;  // not acknowledged
      else if (state == Reading) {sda_pull, outgoing} <= {!outgoing[15], outgoing[14:0], 1'b1};
      else sda_pull <= 1'b0;
    end

    if (rst) begin
      {scl_history, sda_history} <= '1;
      {state, sda_pull, sent} <= {Idle, 3'b0};
      written <= {4{8'h80}};
    end
  end
endmodule
