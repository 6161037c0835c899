// The TV set: five chips on one bus. docs/board.md has the diagram.
#include <cstdlib>

#include "tvsim/systemc.h"

extern "C" {
#include "tb/board/circuit.h"
#include "tb/board/firmware.h"
}

using namespace sc_core;

namespace
{

tvsim::side side_of(tv_side side)
{
    return side == TV_ON_MODEL ? tvsim::side::model : side == TV_ON_RTL ? tvsim::side::rtl : tvsim::side::both;
}

struct television : sc_module {
    tvsim::block_clock clock{"clock"};
    tvsim::i2c_bus bus{"bus"};
    sc_signal<double> video{"video"}, cb{"cb"}, cr{"cr"}, luma{"luma"}, chroma{"chroma"};
    tvsim::tb1328 selector;
    tvsim::tc90a80 comb;
    tvsim::ta1383 decoder;
    tvsim::ta8845 jungle;
    tvsim::ta1318 watcher;

    television(const sc_module_name &name, const tv_side *sides)
        : sc_module(name), selector("tb1328", side_of(sides[TV_SOCKET_TB1328])),
          comb("tc90a80", side_of(sides[TV_SOCKET_TC90A80])), decoder("ta1383", side_of(sides[TV_SOCKET_TA1383])),
          jungle("ta8845", side_of(sides[TV_SOCKET_TA8845])), watcher("ta1318", side_of(sides[TV_SOCKET_TA1318]))
    {
        plug(selector, TB1328_ADDRESS);
        plug(comb, TC90A80_ADDRESS);
        plug(decoder, TA1383_ADDRESS);
        plug(jungle, TA8845_ADDRESS);
        plug(watcher, TA1318_ADDRESS);

        constexpr double selector_rest = 1.3; // volts
        selector.cvbs_y_g_out(video);
        selector.cb_b_out(cb);
        selector.cr_r_out(cr);
        couple(selector, selector.sync2_in, video, selector_rest);
        couple(comb, comb.ycin, video, selector_rest);
        couple(watcher, watcher.sync1_in, video, selector_rest);
        couple(decoder, decoder.d_sync1_y3_g_in, video, selector_rest);
        couple(decoder, decoder.cb_pb_b_in, cb, selector_rest);
        couple(decoder, decoder.cr_pr_r_in, cr, selector_rest);

        // Dividers take back the comb's gain, but for the TA8845's sync input, which wants 2 Vpp.
        constexpr double comb_rest = 3.7, luma_divider = 0.5117 /* 5.82 dB */, chroma_divider = 0.5433 /* 5.30 dB */;
        comb.yout(luma);
        comb.cout(chroma);
        couple(decoder, decoder.y1_sync1_in, luma, comb_rest, luma_divider);
        couple(decoder, decoder.c1_in, chroma, comb_rest, chroma_divider);
        couple(jungle, jungle.y_in, luma, comb_rest, luma_divider);
        couple(jungle, jungle.chroma_in, chroma, comb_rest, chroma_divider);
        couple(jungle, jungle.sync_in, luma, comb_rest);
    }

    void plug(tvsim::chip &chip, int address)
    {
        chip.clk(clock);
        chip.strap(address);
        bus.attach(chip);
    }

    static void couple(tvsim::chip &chip, tvsim::input<double> &port, sc_signal<double> &signal, double rest,
                       double gain = 1)
    {
        port(signal);
        chip.couple(port, rest, gain);
    }
};

std::unique_ptr<television> the_set;

} // namespace

tv_circuit tv_circuit_build(const tv_side *sides)
{
    sc_report_handler::set_actions("tvsim", SC_ERROR, SC_DO_NOTHING);
    the_set = std::make_unique<television>("set", sides);
    auto &set = *the_set;
    return {{set.selector.bench(), set.comb.bench(), set.decoder.bench(), set.jungle.bench(), set.watcher.bench()},
            set.bus.adapter()};
}

int sc_main(int argc, char **argv)
{
    const int status = tv_board_main(argc, argv);
    the_set.reset();
    return status;
}

int main(int argc, char **argv)
{
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 0);
    return sc_elab_and_sim(argc, argv);
}
