// What the TA8845's blocks share.
//
// In the video path, "clock 28" beside a register, or 28 in its name, is when it takes a sample that entered the chip
// on clock 0. Analogue RGB does not wait for the TV picture: it meets the sample that entered 27 clocks before it.
//
// Y, I and Q count 0.25 mV, analogue RGB 0.5 mV, and everything past the contrast controls 1 mV. Gains change only on
// line_end_i, and one that needs several multiplies takes as many lines. A symbol in brackets, such as (VBPS), is the
// row of the datasheet that sets a constant.
package ta8845_pkg;
  // Positions in the line count 8192ths from the first loop's reference edge, which falls 2.5 us into sync.
  function automatic int positions_in_ns(input int ns);
    positions_in_ns = ns * 8192 / 63556;
  endfunction

  function automatic logic in_window(input logic [12:0] position, input logic [12:0] start, input logic [12:0] length);
    in_window = 13'(position - start) < length;
  endfunction
endpackage
