#include "tvsim/systemc.h"

using namespace sc_core;

namespace tvsim
{

static void pass_time(void * /*bus*/, double seconds)
{
    const sc_time span(seconds > 0 ? seconds : 0, SC_SEC);
    sc_get_status() == SC_RUNNING ? wait(span) : sc_start(span);
}

i2c_bus::i2c_bus(const sc_module_name &name, double hz) : sc_module(name), hz_(hz)
{
    if (!(hz > 0)) SC_REPORT_ERROR("tvsim", "an I2C bus needs a rate above 0 Hz");
}

void i2c_bus::attach(chip &target)
{
    target.scl(scl);
    target.sda(sda);
    target.sda_pull(target_pulls_.emplace_back(sc_gen_unique_name("target_pull"), false));
}

void i2c_bus::before_end_of_elaboration()
{
    using SC_CURRENT_USER_MODULE [[maybe_unused]] = i2c_bus; // for SystemC 2
    SC_METHOD(resolve);
    sensitive << scl_pull << sda_pull;
    for (const line &pull : target_pulls_)
        sensitive << pull;
}

void i2c_bus::resolve()
{
    bool pulled = sda_pull.read();
    for (const line &pull : target_pulls_)
        pulled = pulled || pull.read();
    scl.write(!scl_pull.read());
    sda.write(!pulled);
}

bool i2c_bus::hold(void *bus, bool scl_level, bool sda_level, double share)
{
    auto &self = *static_cast<i2c_bus *>(bus);
    self.scl_pull.write(!scl_level);
    self.sda_pull.write(!sda_level);
    pass_time(bus, share / self.hz_);
    return self.sda.read();
}

tv_i2c_adapter i2c_bus::adapter()
{
    const auto transfer = [](void *bus, tv_i2c_msg *msgs, int count) {
        tv_i2c_lines lines = {hold, bus, false, false, false};
        return tv_i2c_lines_transfer(&lines, msgs, count);
    };
    return {transfer, pass_time, this};
}

} // namespace tvsim
