// What an I2C target may do (UM10204), stated by an observer of the two lines. The lines and the target's first state are
// arbitrary; the rules hold from the first reset, START or STOP on.
module i2c_rules #(
    parameter logic Readable = 1'b1,
    parameter logic Covers   = 1'b1
) (
    input logic       clk_i,
    input logic       rst_i,
    input logic       scl_i,
    input logic       sda_i,
    input logic [6:0] address_i,
    input logic       sda_pull_i,
    // The target's insides, for the lemmas alone.
    input logic [1:0] state_i,
    input logic [3:0] bits_i,
    input logic [7:0] shift_i
);
  logic sampled_q = 1'b0, known_q = 1'b0, started_q = 1'b0;
  logic scl_q, sda_q, pull_q, start, stop, rise, fall, cleared_q;
  logic first_byte_q, addressed_q, reading_q, ack_slot_q;
  logic [3:0] rises_q, held_q;
  logic [7:0] byte_q;

  assign start = sampled_q && scl_q && scl_i && sda_q && !sda_i;
  assign stop  = sampled_q && scl_q && scl_i && !sda_q && sda_i;
  assign rise  = !scl_q && scl_i;
  assign fall  = scl_q && !scl_i;

  always_ff @(posedge clk_i) begin
    sampled_q <= 1'b1;
    {scl_q, sda_q} <= rst_i ? 2'b11 : {scl_i, sda_i};
    pull_q <= sda_pull_i;
    started_q <= start && !rst_i;
    cleared_q <= rst_i || start || stop;
    if (rst_i || start || stop) begin
      known_q <= 1'b1;
      first_byte_q <= start && !rst_i;
      {addressed_q, ack_slot_q, rises_q, byte_q} <= '0;
    end else if (rise) begin
      rises_q <= rises_q + 1'b1;
      if (rises_q < 8) byte_q <= {byte_q[6:0], sda_i};
      else if (!first_byte_q && reading_q && sda_i) addressed_q <= 1'b0;
    end else if (fall && rises_q == 8) begin
      ack_slot_q <= 1'b1;
      if (first_byte_q) begin
        addressed_q <= byte_q[7:1] == address_i && (Readable || !byte_q[0]);
        reading_q   <= byte_q[0];
      end
    end else if (fall && rises_q == 9) begin
      {first_byte_q, ack_slot_q, rises_q} <= '0;
    end
    // Pulses of SCL that have ended since the target last left SDA alone.
    held_q <= sda_pull_i && !(rst_i || start || stop) ? held_q + 4'(fall) : '0;
  end

  logic owes_ack, owns_bit, listening;
  assign owes_ack  = addressed_q && ack_slot_q && (first_byte_q || !reading_q);
  assign owns_bit  = addressed_q && !ack_slot_q && reading_q;
  assign listening = first_byte_q && !ack_slot_q;

  always_comb begin
    if (known_q) begin
      pulls_only_when_addressed : assert (!sda_pull_i || owes_ack || owns_bit);
      lets_go_within_nine_clocks : assert (!sda_pull_i || held_q < 9);
      acknowledges_when_addressed : assert (sda_pull_i || !owes_ack);
      moves_only_while_scl_is_low : assert (sda_pull_i == pull_q || !scl_q || cleared_q);
    end
    if (started_q) start_restarts : assert (!sda_pull_i && {state_i, bits_i, shift_i} == {2'd1, 4'd0, 8'd0});
  end

`ifdef LEMMAS
  always_comb begin
    if (known_q) begin
      assert (state_i == (!addressed_q ? 2'(listening) : first_byte_q ? 2'd1 : reading_q ? 2'd3 : 2'd2));
      if (listening) assert (!addressed_q && shift_i == byte_q);
      if (addressed_q && first_byte_q) assert (shift_i[0] == reading_q);
      if (listening || addressed_q) assert (bits_i == rises_q);
      assert (ack_slot_q ? rises_q == 8 + 4'(scl_q) : rises_q < 8 + 4'(scl_q));
      if (sda_pull_i) assert (ack_slot_q ? held_q == 0 : held_q <= rises_q + 4'(!scl_q));
    end
  end
`endif

  if (Covers) begin : g_covers
    always_comb begin
      if (known_q) begin
        ignores_another_address : cover (first_byte_q && ack_slot_q && !addressed_q);
        acknowledges_a_written_byte : cover (sda_pull_i && !first_byte_q && !reading_q);
        if (Readable) needs_all_nine_clocks : cover (held_q == 9);
      end
      start_ends_a_pull : cover (started_q && pull_q);
    end
  end
endmodule
