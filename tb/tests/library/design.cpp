// A user's design for install_test.c: TA1318s in chains, on both kinds of clock, with a driver in an SC_THREAD.
#include <cstdio>
#include <tvsim/systemc.h>

using namespace sc_core;

namespace
{

// The first chip locks to video and passes its HD to the second, which locks to that.
struct chain : sc_module {
    tvsim::ta1318 first, second;
    tvsim::i2c_bus bus{"bus"};
    sc_signal<bool> hd{"hd"}, reset{"reset"};
    sc_signal<double> loop{"loop"}, dac{"dac"};

#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(chain);
#endif
    chain(const sc_module_name &name, sc_clock &clock, tvsim::side on)
        : sc_module(name), first("first", on), second("second", on)
    {
        for (tvsim::ta1318 *chip : {&first, &second}) {
            chip->clk(clock);
            bus.attach(*chip);
        }
        second.strap(0x6e);
        first.drive(first.sync1_in, "video 480p bars line_hz=32kHz");
        first.hd1_out(hd);
        second.hd3_in(hd);
        second.rst(reset);
        second.afc_filter(loop);
        second.dac1(dac);
        SC_THREAD(firmware);
    }

    void firmware()
    {
        const tv_i2c_adapter i2c = bus.adapter();
        uint8_t for_first[] = {0x00, 0x70}, for_second[] = {0x80, 0x70, 0xc0, 0x82}, status[2] = {};
        tv_i2c_msg msgs[] = {{0x6c, 0, 2, for_first}, {0x6e, 0, 4, for_second}, {0x6d, 0, 0, nullptr}};
        const int sent = i2c.transfer(i2c.context, msgs, 2), absent = i2c.transfer(i2c.context, &msgs[2], 1);
        i2c.wait(i2c.context, 6e-3);
        tv_i2c_msg read = {0x6e, TV_I2C_M_RD, 2, status};
        i2c.transfer(i2c.context, &read, 1);
        std::printf("%s: sent %d, absent %d, read %02x %02x, loop %.1f V, dac %.0f V", name(), sent, absent, status[0],
                    status[1], loop.read(), dac.read());
        reset.write(true);
        wait(1, SC_US);
        reset.write(false);
        wait(1, SC_US);
        std::printf(", after reset %.0f V\n", dac.read());
    }
};

template <typename Mistake> void refused(Mistake mistake)
{
    try {
        mistake();
    } catch (const sc_report &report) {
        std::puts(report.get_msg());
    }
}

} // namespace

int sc_main(int /*argc*/, char **argv)
{
    const std::string kind = argv[1];
    const std::unique_ptr<sc_clock> clock(kind == "block" ? new tvsim::block_clock("clock")
                                                          : new sc_clock("clock", 1 / (8 * TV_FSC_HZ), SC_SEC));
    chain chips("chips", *clock, kind == "block" ? tvsim::side::both : tvsim::side::rtl);
    refused([&] { chips.first.strap(0x44); });
    refused([&] { chips.first.drive(chips.second.sync2_in, "dc 1V"); });
    refused([&] { chips.first.drive(chips.first.sync2_in, "video 481i"); });
    sc_start(9, SC_MS);
    return 0;
}
