#include <algorithm>
#include <cmath>
#include <string>

#include "tvsim/systemc.h"

extern "C" {
#include "tb/board/systemc/socket.h"
}

using namespace sc_core;

namespace tvsim
{
namespace
{

// Longer than a bus target takes to answer an edge of SCL, and shorter than the low time of SCL at 400 kHz.
constexpr double answer_seconds = 0.6 * TV_US;

void report(const sc_object &where, const std::string &text)
{
    SC_REPORT_ERROR("tvsim", (where.name() + (": " + text)).c_str());
}

// A bound port: one of the two pointers is set.
template <template <typename> class Interface> struct binding {
    int pin;
    Interface<bool> *level;
    Interface<double> *volts;

    const sc_interface *channel() const
    {
        return level ? static_cast<const sc_interface *>(level) : volts;
    }
};

template <template <typename> class Interface>
std::vector<binding<Interface>> bound_ports(const sc_module &module, const tv_chip &part,
                                            int (*pin_named)(const tv_chip *, const char *))
{
    std::vector<binding<Interface>> found;
    for (sc_object *child : module.get_child_objects()) {
        auto *port = dynamic_cast<sc_port_base *>(child);
        const int pin = port ? pin_named(&part, port->basename()) : -1;
        if (pin < 0 || !port->get_interface()) continue;
        found.push_back({pin, dynamic_cast<Interface<bool> *>(port->get_interface()),
                         dynamic_cast<Interface<double> *>(port->get_interface())});
    }
    return found;
}

} // namespace

struct chip::insides {
    std::unique_ptr<tv_socket, decltype(&tv_socket_close)> socket{nullptr, tv_socket_close};
    block_clock *clock = nullptr;
    std::vector<binding<sc_signal_in_if>> inputs; // but for those linked to another chip
    std::vector<binding<sc_signal_inout_if>> outputs;
    sc_event_or_list triggers;
    bool in_reset = false, fault_reported = false;

    void read_inputs(const input<bool> &reset)
    {
        for (const auto &port : inputs)
            tv_socket_hold(socket.get(), port.pin, port.level ? port.level->read() : port.volts->read());
        in_reset = reset.size() && reset->read();
    }

    bool an_input_moved() const
    {
        return std::any_of(inputs.begin(), inputs.end(),
                           [](const auto &port) { return port.level ? port.level->event() : port.volts->event(); });
    }

    void run(int clocks) const
    {
        tv_socket_run(socket.get(), clocks);
        if (in_reset) tv_power_cycle(tv_socket_bench(socket.get()));
    }

    void write_outputs() const
    {
        for (const auto &port : outputs) {
            const double value = tv_socket_output(socket.get(), port.pin);
            port.level ? port.level->write(value > 0) : port.volts->write(value);
        }
    }

    // Links the input if a chip on the same block clock drives its signal.
    bool link(const binding<sc_signal_in_if> &port) const
    {
        bool late = false;
        for (const chip *writer : clock->chips_) {
            late = late || writer->insides_.get() == this;
            for (const auto &source : writer->insides_->outputs) {
                if (source.channel() != port.channel()) continue;
                tv_socket_link(socket.get(), port.pin, writer->insides_->socket.get(), source.pin, late);
                return true;
            }
        }
        return false;
    }
};

chip::chip(const sc_module_name &name, const char *part, side on) : sc_module(name), insides_(new insides)
{
    tv_error error;
    insides_->socket.reset(tv_socket_open(part,
                                          on == side::model ? TV_ON_MODEL
                                          : on == side::rtl ? TV_ON_RTL
                                                            : TV_ON_BOTH,
                                          &error));
    if (!insides_->socket) SC_REPORT_FATAL("tvsim", error.text);
    using SC_CURRENT_USER_MODULE [[maybe_unused]] = chip; // for SystemC 2
    SC_METHOD(activate);
}

chip::~chip() = default;

tv_bench *chip::bench()
{
    return tv_socket_bench(insides_->socket.get());
}

const tv_chip &chip::descriptor() const
{
    return *tv_bench_chip(tv_socket_bench(insides_->socket.get()));
}

sc_time chip::period() const
{
    return {1 / descriptor().clock_hz, SC_SEC};
}

void chip::strap(int address)
{
    const tv_bus &bus = descriptor().bus;
    if (address >= bus.address && address < bus.address + bus.address_count)
        return tv_strap_address(bench(), static_cast<uint8_t>(address));
    tv_error error;
    tv_fail(&error, "%s cannot be strapped for address 0x%02x", descriptor().name, address);
    report(*this, error.text);
}

// The number of the chip's own input, or -1 after an error.
static int input_behind(const chip &module, const sc_port_base &port)
{
    const int pin = port.get_parent_object() == &module ? tv_chip_input(&module.descriptor(), port.basename()) : -1;
    if (pin < 0) report(module, port.name() + std::string(" is not one of its inputs"));
    return pin;
}

void chip::couple(const input<double> &port, double rest, double gain)
{
    const int pin = input_behind(*this, port);
    if (pin >= 0) tv_socket_couple(insides_->socket.get(), pin, rest, gain);
}

void chip::drive(const sc_port_base &port, const char *source)
{
    const int pin = input_behind(*this, port);
    if (pin < 0) return;
    if (insides_->clock && sc_time_stamp() > SC_ZERO_TIME) insides_->clock->catch_up();
    tv_error error;
    if (!tv_socket_drive(insides_->socket.get(), pin, source, &error)) report(port, error.text);
}

void chip::end_of_elaboration()
{
    insides_->inputs = bound_ports<sc_signal_in_if>(*this, descriptor(), tv_chip_input);
    insides_->outputs = bound_ports<sc_signal_inout_if>(*this, descriptor(), tv_chip_output);
    insides_->clock = dynamic_cast<block_clock *>(clk.get_interface());
    if (insides_->clock) insides_->clock->chips_.push_back(this);
}

void chip::start_of_simulation()
{
    insides &self = *insides_;
    self.triggers |= clk.posedge_event();
    if (!self.clock) return;
    self.inputs.erase(
        std::remove_if(self.inputs.begin(), self.inputs.end(), [&](const auto &port) { return self.link(port); }),
        self.inputs.end());
    for (const auto &port : self.inputs)
        self.triggers |= port.channel()->default_event();
    if (rst.size()) self.triggers |= rst->default_event();
    self.triggers |= self.clock->ran_;
    self.triggers |= self.clock->answer_due_;
}

// On a block clock, the time that has passed is run with the inputs as they were, and only then are they read again.
void chip::activate()
{
    insides &self = *insides_;
    next_trigger(self.triggers);
    if (self.clock) {
        self.clock->catch_up();
        self.read_inputs(rst);
        if (self.an_input_moved() || (rst.size() && rst->event()))
            self.clock->answer_due_.notify(answer_seconds, SC_SEC);
    } else if (clk.posedge()) {
        self.read_inputs(rst);
        self.run(1);
    }
    self.write_outputs();
    if (!tv_bench_fault(bench()) || self.fault_reported) return;
    self.fault_reported = true;
    report(*this, tv_bench_fault(bench()));
}

block_clock::block_clock(const char *name) : sc_clock(name, (double{TV_BLOCK_TICKS} - 1e-3) / TV_TICK_HZ, SC_SEC)
{
}

void block_clock::catch_up()
{
    const int64_t now = std::llround(sc_time_stamp().to_seconds() * TV_TICK_HZ);
    if (ticks_ < now) ran_.notify(SC_ZERO_TIME);
    while (ticks_ < now) {
        const int64_t ticks = std::min<int64_t>(now - ticks_, TV_BLOCK_TICKS);
        for (const chip *member : chips_)
            member->insides_->run(static_cast<int>(ticks * std::llround(member->descriptor().clock_hz / TV_TICK_HZ)));
        ticks_ += ticks;
    }
}

} // namespace tvsim
