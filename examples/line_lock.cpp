// A TA1318 in a SystemC design: model and core in lockstep, locking to line pulses that another module makes.
//     c++ -std=c++17 line_lock.cpp $(pkg-config --cflags --libs tvsim-systemc) && ./a.out [block]
#include <cstdio>
#include <tvsim/systemc.h>

using namespace sc_core;

int sc_main(int argc, char ** /*argv*/)
{
    tvsim::ta1318 sync("sync", tvsim::side::both);
    sync.strap(0x6d);

    // Either clock will do. The block clock is much faster, but shows the outputs only every 18 us.
    const std::unique_ptr<sc_clock> clock(argc > 1 ? new tvsim::block_clock("clock")
                                                   : new sc_clock("clock", sync.period()));
    sync.clk(*clock);

    tvsim::i2c_bus bus("bus");
    bus.attach(sync);
    sc_clock lines("lines", sc_time(1 / 32e3, SC_SEC), 0.07);
    sync.hd3_in(lines);
    sc_signal<double> loop_volts("loop_volts");
    sync.afc_filter(loop_volts);

    // 31.5 kHz, from hd3_in. The adapter runs the simulation for as long as each call takes.
    const tv_i2c_adapter i2c = bus.adapter();
    uint8_t settings[] = {0x00, 0x70, 0x02, 0x82};
    tv_i2c_msg message = {0x6d, 0, sizeof settings, settings};
    if (i2c.transfer(i2c.context, &message, 1) != 1) return 1;
    i2c.wait(i2c.context, 10e-3);

    std::printf("500 Hz above 31.5 kHz, afc_filter is at %.2f V\n", loop_volts.read());
    return 0;
}
