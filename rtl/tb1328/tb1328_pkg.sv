// What the TB1328's blocks share.
package tb1328_pkg;
  localparam int FscClocks = 32;
  localparam int WideHdClocks = 6 * FscClocks;  // 1.68 us
  localparam logic [4:0] Format1250i = 5'd8;  // as HV_FREQ2 and HV_OUT_FORMAT
  localparam logic [2:0] V50 = 3'd0, V60 = 3'd1, V48 = 3'd2, V30 = 3'd3, V25 = 3'd4, V24 = 3'd5;  // as V_FORMAT, in Hz

  // The clock is 32 fsc = 1260/11 MHz.
  function automatic int clocks_in_ns(input int ns);
    clocks_in_ns = 32'((64'(ns) * 64'd1260 + 64'd5500) / 64'd11000);
  endfunction
endpackage
