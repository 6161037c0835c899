// The bit level of an I2C target, on clean lines. It never stretches the clock. Its strobes last one clock.
module tv_i2c_target #(
    parameter logic Readable = 1'b1
) (
    input  logic       clk_i,
    input  logic       rst_i,
    input  logic       scl_i,
    input  logic       sda_i,
    input  logic [6:0] address_i,
    input  logic [7:0] read_data_i,  // taken as each byte of a read begins
    output logic       sda_pull_o,
    output logic       addressed_o,  // a transfer to this target begins
    output logic       write_o,      // write_data_o is being acknowledged
    output logic [7:0] write_data_o,
    output logic       read_o        // the acknowledge slot of a byte that was read
);
  typedef enum logic [1:0] {
    Idle,
    Address,
    Write,
    Read
  } state_e;

  state_e state_q;
  logic scl_q, sda_q;
  logic [3:0] bits_q;  // rises of SCL in this byte, 0 to 9
  logic [7:0] shift_q;
  logic start, stop, rise, fall, byte_ends, slot_ends, ours, sends_next;

  assign start = scl_i && scl_q && sda_q && !sda_i;
  assign stop = scl_i && scl_q && !sda_q && sda_i;
  assign rise = scl_i && !scl_q;
  assign fall = !scl_i && scl_q;
  assign byte_ends = fall && bits_q == 4'd8;
  assign slot_ends = fall && bits_q > 4'd8;
  assign ours = shift_q[7:1] == address_i && (Readable || !shift_q[0]);
  assign sends_next = state_q == Read || (state_q == Address && shift_q[0]);

  assign addressed_o = byte_ends && state_q == Address && ours;
  assign write_o = byte_ends && state_q == Write;
  assign write_data_o = shift_q;
  assign read_o = rise && bits_q == 4'd8 && state_q == Read;

  always_ff @(posedge clk_i) begin
    scl_q <= rst_i || scl_i;
    sda_q <= rst_i || sda_i;
    if (rst_i || start || stop) begin
      if (start && !rst_i) state_q <= Address;
      else state_q <= Idle;
      bits_q     <= '0;
      shift_q    <= '0;
      sda_pull_o <= 1'b0;
    end else if (state_q != Idle) begin
      if (rise) begin
        bits_q <= bits_q + 1'b1;
        if (bits_q < 4'd8) shift_q <= {shift_q[6:0], sda_i};
        if (read_o && sda_i) state_q <= Idle;  // not acknowledged: the master wants no more
      end else if (byte_ends) begin
        sda_pull_o <= addressed_o || write_o;
        if (state_q == Address && !ours) state_q <= Idle;
      end else if (slot_ends) begin
        if (sends_next) state_q <= Read;
        else state_q <= Write;
        bits_q     <= '0;
        shift_q    <= read_data_i;
        sda_pull_o <= sends_next && !read_data_i[7];
      end else if (fall) begin
        sda_pull_o <= state_q == Read && !shift_q[7];
      end
    end
  end
endmodule
