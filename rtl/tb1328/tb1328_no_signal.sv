// The no-input detector, ticking at fsc. Sync drains the capacitor on sync_filter; a comparator finds the pulses that
// were long enough, and SIG_DET follows whether 2 ms windows hold a likely number of them.
//
//   sync -[supply or ground]-[+]-[filter]-+-[under]-[pulses in a window]-[windows in a row]- sig_det_o
//                             '-[x kept]--+- filter_o
module tb1328_no_signal (
    input  logic               clk_i,
    input  logic               rst_i,
    input  logic               tick_i,
    input  logic        [ 3:0] h_count_max_i,
    input  logic        [ 2:0] h_count_min_i,
    input  logic        [ 3:0] sig_det_n_i,
    input  logic        [ 3:0] sig_reset_n_i,
    input  logic               sig_reset_i,
    input  logic        [ 1:0] sig_det_impe_i,
    input  logic        [ 1:0] sig_det_lvl_i,
    input  logic               sync_i,
    input  logic               capacitor_i,
    input  logic               forced_i,
    input  logic signed [11:0] force_i,
    output logic signed [11:0] filter_o,   // 2 mV a code
    output logic               sig_det_o
);
  localparam int Supply = 1650;  // 3.3 V
  localparam int WindowTicks = 7159;  // 2 ms

  // What is left of a difference after a tick, in 256ths, with 100 pF; and what the supply adds, rounded up.
  function automatic logic [27:0] decay(input int left);
    decay = {8'(left), 20'(Supply * (256 - left) + 255)};
  endfunction

  logic [7:0] kept, kept_q;
  logic [19:0] supplied, supplied_q, product_q;
  logic [3:0] under_q;  // each of the four levels, 0.55 to 1.3 V

  always_comb begin
    case (rst_i ? 2'd0 : sig_det_impe_i)
      2'd0: {kept, supplied} = decay(223);  // 20 kohm
      2'd1: {kept, supplied} = decay(213);  // 15 kohm
      2'd2: {kept, supplied} = decay(194);  // 10 kohm
      default: {kept, supplied} = decay(161);  // 6 kohm
    endcase
  end

  logic [12:0] ticks_q;
  logic [5:0] pulses_q;
  logic [4:0] against_q, needed;  // windows in a row that contradict SIG_DET
  logic low, low_q, pulse, window_ends, likely;

  assign low = under_q[sig_det_lvl_i];
  assign pulse = low && !low_q;
  assign window_ends = ticks_q == 13'(WindowTicks - 1);
  assign likely = pulses_q >= {2'b01, h_count_min_i, 1'b0} && pulses_q <= {1'b1, h_count_max_i, 1'b0};
  assign needed = {sig_det_o ? sig_reset_n_i : sig_det_n_i, 1'b0};  // 0 acts as 1

  // The product and the comparisons are made between ticks, so a new resistor counts from the tick after the next.
  always_ff @(posedge clk_i) begin
    if (rst_i || tick_i) {kept_q, supplied_q} <= {kept, supplied};
    product_q <= 20'(filter_o) * 20'($signed({1'b0, kept_q}));
    under_q <= {filter_o < 12'sd650, filter_o < 12'sd525, filter_o < 12'sd400, filter_o < 12'sd275};
  end

  always_ff @(posedge clk_i) begin
    if (rst_i) begin
      filter_o <= 12'(Supply);
      low_q    <= 1'b0;
      ticks_q  <= '0;
    end else if (tick_i) begin
      if (forced_i) filter_o <= force_i;
      else if (!capacitor_i) filter_o <= sync_i ? '0 : 12'(Supply);
      else filter_o <= 12'((sync_i ? product_q : product_q + supplied_q) >> 8);
      low_q    <= low;
      ticks_q  <= window_ends ? '0 : ticks_q + 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rst_i || (tick_i && sig_reset_i)) begin
      {pulses_q, against_q, sig_det_o} <= '0;
    end else if (tick_i && window_ends) begin
      pulses_q  <= 6'(pulse);
      against_q <= '0;
      if (likely != sig_det_o) begin
        if (against_q + 1'b1 >= needed) sig_det_o <= likely;
        else against_q <= against_q + 1'b1;
      end
    end else if (tick_i && pulse && !(&pulses_q)) begin
      pulses_q <= pulses_q + 1'b1;
    end
  end
endmodule
