// Any chip's C model, with its pins as codes in the order of its descriptor. <chip>_model gives them their names.
module tv_dpi_model #(
    parameter string Chip = ""
) (
    input  logic    clk,
    input  logic    rst,         // synchronous; the outputs are 0 while it lasts
    input  shortint inputs [64], // one size for all chips, since a C function can be imported in one form only
    output shortint outputs[64]
);
  import "DPI-C" function chandle tv_dpi_open(input string chip);
  import "DPI-C" function void tv_dpi_close(input chandle model);
  import "DPI-C" function void tv_dpi_reset(input chandle model);
  import "DPI-C" function void tv_dpi_clock(
    input chandle model,
    input shortint sampled[64],
    inout shortint after[64]
  );

  // An initializer runs before any process, so a clock edge at time 0 finds the model there.
  chandle handle = tv_dpi_open(Chip);

  initial if (handle == null) $fatal(1, "libtvsim has no model of the chip '%s'", Chip);
  final tv_dpi_close(handle);

  always @(posedge clk) begin
    automatic shortint next[64] = '{default: 0};
    if (handle != null) begin
      if (rst) tv_dpi_reset(handle);
      else tv_dpi_clock(handle, inputs, next);
    end
    outputs <= next;
  end
endmodule
