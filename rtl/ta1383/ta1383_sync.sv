// The TA1383's sync processor, frequency counter and read bytes. It ticks at 8 fsc.
module ta1383_sync #(
    parameter int LatencyClocks = 2,  // of the video path, up to 64: pulses remade from the input are delayed alike
    parameter int BurstLagTicks = 0   // from the chroma pins to where burst_gate_o is used, up to 64
) (
    input logic clk_i,
    input logic rst_i,
    input logic tick_i,

    // The bus
    input  logic        read_sw_i,
    input  logic [ 2:0] input_sw_i,
    input  logic [ 2:0] hv_freq_i,
    input  logic        afc_ran_i,
    input  logic [ 1:0] freq_det_sw_i,
    input  logic [ 1:0] h_sep_lvl_i,
    input  logic [ 1:0] v_sep_lvl_i,
    input  logic [ 1:0] d_sy2_sep_lvl_i,
    input  logic [ 2:0] afc_mode_i,
    input  logic [ 1:0] noise_lvl_i,
    input  logic [ 2:0] monitor_i,
    input  logic        sep_525i_i,
    input  logic        v_mode_i,
    input  logic [ 1:0] test_i,
    input  logic        hd_pol_i,
    input  logic        vd_pol_i,
    input  logic [ 3:0] hd_posi_i,
    input  logic        addressed_i,
    input  logic [ 1:0] byte_read_i,
    output logic [15:0] status_o,

    // The chip's pins
    input  logic signed [13:0] sync1_i,
    input  logic signed [13:0] sync2_i,
    input  logic signed [13:0] d_sync1_i,
    input  logic signed [13:0] d_sync2_i,
    input  logic               hd_i,
    input  logic               vd_i,
    input  logic               afc_forced_i,
    input  logic signed [10:0] afc_force_i,
    output logic               hd_o,
    output logic               vd_o,
    output logic               sync_no,
    output logic signed [ 6:0] monitor_o,
    output logic signed [10:0] afc_control_o,
    output logic signed [ 4:0] afc_pump_o,

    // The video and chroma side. The gates are registers that move on ticks, timed against the input pins. Those
    // from the H oscillator mean nothing until it has found the line, some 40 lines after a signal arrives.
    input  logic color_i,             // the read flag COLOR
    input  logic acc_i,               // the read flag ACC: low at full gain
    input  logic subcarrier_cycle_i,  // high on one tick in each cycle of the APC oscillator
    output logic clamp_o,             // in the back porch (RGB mode: in HD); absent around V sync; free-runs
    output logic burst_gate_o,        // 56 ticks from 5.6 us after sync, from the oscillator; not on lines 1 to 9
    output logic tip_gate_o,          // inside each sliced sync: 1 us long in 525I, else 2 ticks; never from HD
    output logic v_blank_o,           // 525I: from line 1 to the end of line 20; else VD and 20 lines from its start
    output logic unaccessed_o         // no transfer has been addressed to the chip since reset
);
  logic was_read_q, unused;

  assign status_o = read_sw_i ? {6'b0, acc_i, 1'b0, was_read_q, color_i, 6'b0} : '0;
  assign {hd_o, vd_o, sync_no, monitor_o, afc_control_o, afc_pump_o} = '0;
  assign {clamp_o, burst_gate_o, tip_gate_o, v_blank_o} = '0;
  assign unused = ^{
    LatencyClocks, BurstLagTicks, tick_i, byte_read_i[1], sync1_i, sync2_i, d_sync1_i, d_sync2_i, hd_i, vd_i,
    afc_forced_i, afc_force_i, subcarrier_cycle_i, input_sw_i, hv_freq_i, afc_ran_i, freq_det_sw_i, h_sep_lvl_i, v_sep_lvl_i, d_sy2_sep_lvl_i, afc_mode_i, noise_lvl_i, monitor_i, sep_525i_i, v_mode_i, test_i, hd_pol_i, vd_pol_i, hd_posi_i
  };

  always_ff @(posedge clk_i) begin
    was_read_q   <= !rst_i && (was_read_q || byte_read_i[0]);
    unaccessed_o <= rst_i || (unaccessed_o && !addressed_i);
  end
endmodule
