// The target's SDA follows a clock later, except under a high SCL in a transfer: there it takes a level when, and only
// when, that has held for more than Clocks clocks.
module bridge_rules #(
    parameter int Clocks = 9
) (
    input logic                        clk_i,
    input logic                        rst_i,
    input logic                        scl_i,
    input logic                        sda_i,
    input logic                        line_i,
    // The bridge's insides, for the lemmas alone.
    input logic                        bus_free_i,
    input logic [$clog2(Clocks+1)-1:0] waited_i
);
  logic known_q = 1'b0, scl_q, sda_q, line_q, was_free_q, free;
  logic [Clocks:0] pending_q;  // the clocks on which a move was held back or just taken, newest in bit 0

  // From a STOP until either line falls.
  assign free = scl_q && line_i && (was_free_q || !line_q);

  always_ff @(posedge clk_i) begin
    known_q <= known_q || rst_i;
    {scl_q, sda_q, line_q, was_free_q} <= rst_i ? '1 : {scl_i, sda_i, line_i, free};
    pending_q <= rst_i ? '0 : {line_i == line_q ? pending_q[Clocks-1:0] : Clocks'(0), scl_i && !free && sda_i != line_i};
  end

  always_comb begin
    if (known_q) begin
      bridges_a_slow_clock_edge : assert (line_i == (pending_q[0] && !(&pending_q) ? line_q : sda_q));
      takes_the_earliest_data : cover (!scl_q && line_i != line_q && &pending_q[Clocks:1]);
      passes_a_stop : cover (free && !was_free_q);
    end
  end

`ifdef LEMMAS
  logic [Clocks:0] run;
  assign run = line_i == line_q ? pending_q & ~(pending_q + 1'b1) : '0;
  always_comb if (known_q) assert (bus_free_i == free && waited_i <= Clocks && run == ~({(Clocks + 1) {1'b1}} << waited_i));
`endif
endmodule
