// A filtered line takes a level when, and only when, its pin has held that level for Clocks clocks, two clocks earlier.
module filter_rules #(
    parameter int Clocks = 3
) (
    input logic                        clk_i,
    input logic                        rst_i,
    input logic                        pin_i,
    input logic                        line_i,
    // The synchronizer's and the filter's insides, for the lemmas alone.
    input logic [                 1:0] stages_i,
    input logic [$clog2(Clocks+1)-1:0] held_i
);
  logic known_q = 1'b0, line_q;
  logic [Clocks+1:0] history_q;  // of the pin, newest in bit 0
  logic [Clocks-1:0] window;

  assign window = history_q[Clocks+1:2];

  always_ff @(posedge clk_i) begin
    known_q   <= known_q || rst_i;
    history_q <= rst_i ? '1 : {history_q[Clocks:0], pin_i};
    line_q    <= rst_i || line_i;
  end

  always_comb begin
    if (known_q) begin
      follows_the_pin_without_spikes : assert (line_i == (&window || (|window && line_q)));
      passes_a_pulse : cover (line_i && !line_q);
      drops_the_longest_spike : cover (line_i && window == 1 << (Clocks - 1) && !history_q[2] && history_q[1]);
    end
  end

`ifdef LEMMAS
  logic [Clocks-1:0] against, run;
  assign against = window ^ {Clocks{line_i}};
  assign run = against & ~(against + 1'b1);  // the newest samples, as far as they all differ from the line
  always_comb if (known_q) assert (stages_i == history_q[1:0] && held_i < Clocks && run == ~({Clocks{1'b1}} << held_i));
`endif
endmodule
