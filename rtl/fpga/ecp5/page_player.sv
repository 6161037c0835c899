// Plays a stimulus from block RAM, five registers behind the clock's number. A still picture repeats itself, so the
// stimulus is cut into pages of equal length, and each page is kept once. scripts/selftest/pack.py makes both files.
module page_player #(
    parameter int PinBits = 1,
    parameter int ClockBits = 2,
    parameter int OffsetBits = 1,  // a page is 2**OffsetBits clocks
    parameter int Pages = 2,       // different ones
    parameter int Turns = 2        // pages played
) (
    input  logic                 clk_i,
    input  logic [ClockBits-1:0] clock_i,
    output logic [  PinBits-1:0] pins_o
);
  logic [$clog2(Pages)-1:0] order[Turns], page_read_q, page_q;
  logic [PinBits-1:0] samples[Pages << OffsetBits], pins_read_q, pins_q;
  logic [OffsetBits-1:0] offset_early_q, offset_q;

  initial $readmemh("order.hex", order);
  initial $readmemh("pages.hex", samples);

  // A block RAM takes half a clock to answer, and may stand far from the core.
  always_ff @(posedge clk_i) begin
    {page_read_q, offset_early_q} <= {order[clock_i[ClockBits-1:OffsetBits]], clock_i[OffsetBits-1:0]};
    {page_q, offset_q} <= {page_read_q, offset_early_q};
    pins_read_q <= samples[{page_q, offset_q}];
    pins_q <= pins_read_q;
    pins_o <= pins_q;
  end
endmodule
