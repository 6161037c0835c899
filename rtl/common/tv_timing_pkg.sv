// Real units to ticks of 8 fsc = 315/11 MHz, the rate at which the sync blocks run in every chip.
package tv_timing_pkg;
  localparam int PhaseBits = 24;  // one line of the H oscillator

  function automatic int ticks_in_ns(input int ns);
    ticks_in_ns = (ns * 315 + 5500) / 11000;
  endfunction

  // Phase step a tick for a line rate.
  function automatic int step_for_hz(input int hz);
    step_for_hz = 32'(((64'(hz) << PhaseBits) * 64'd11 + 64'd157500000) / 64'd315000000);
  endfunction
endpackage
