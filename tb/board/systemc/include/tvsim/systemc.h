// The chips as SystemC modules: tvsim::ta1318 and so on, with a port for each pin under the pin's name. A two-level pin
// is a bool, and an analogue pin a double in volts or amperes. An unbound input sits as in the application circuit.
// docs/library.md has the rest.
#ifndef TVSIM_SYSTEMC_H
#define TVSIM_SYSTEMC_H

#include <deque>
#include <memory>
#include <systemc>
#include <vector>

#include "tvsim/chip.h"
#include "tvsim/i2c.h"

struct tv_bench;

namespace tvsim
{

// With `both`, a difference between model and core is an SC_REPORT_ERROR of the type "tvsim".
enum class side { model, rtl, both };

template <typename T> using input = sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <typename T>
using output = sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

class chip;

// In place of an sc_clock, runs any number of chips, each at its own rate, up to 18 us at a time.
// A signal between two of them carries every sample; if its reader was constructed no later than its writer, 18 us
// late. Any other signal reaches an input within 35 ns, and shows an output as it is after each block.
class block_clock : public sc_core::sc_clock
{
  public:
    explicit block_clock(const char *name);

  private:
    friend class chip;
    void catch_up();
    std::vector<chip *> chips_;
    int64_t ticks_ = 0;
    sc_core::sc_event ran_, answer_due_;
};

class chip : public sc_core::sc_module
{
  public:
    sc_core::sc_in<bool> clk{"clk"}; // each rising edge is one clock, unless it is a block_clock
    input<bool> rst{"rst"};          // a chip starts out reset
    input<bool> scl{"scl"}, sda{"sda"};
    output<bool> sda_pull{"sda_pull"};

    ~chip() override;
    const tv_chip &descriptor() const;
    sc_core::sc_time period() const;

    // Straps the address pin, which stays unbound, for a 7-bit address.
    void strap(int address);
    // A coupling capacitor and a divider ahead of an input: the pin gets (signal - rest) * gain. Before the start.
    void couple(const input<double> &port, double rest, double gain = 1);
    // Puts the signal generator on an unbound input, from now on: drive(y_in, "video 480i bars").
    void drive(const sc_core::sc_port_base &port, const char *source);

    tv_bench *bench(); // for tvsim's own programs; not part of the interface

  protected:
    chip(const sc_core::sc_module_name &name, const char *part, side on);

  private:
    friend class block_clock;
    struct insides;
    void end_of_elaboration() override;
    void start_of_simulation() override;
    void activate();
    std::unique_ptr<insides> insides_;
};

// An open-drain bus with its pull-ups, and a controller.
class i2c_bus : public sc_core::sc_module
{
  public:
    using line = sc_core::sc_signal<bool, sc_core::SC_MANY_WRITERS>;
    line scl{"scl", true}, sda{"sda", true};                       // the wires, to read
    line scl_pull{"scl_pull", false}, sda_pull{"sda_pull", false}; // the controller's side: true pulls a wire low

    explicit i2c_bus(const sc_core::sc_module_name &name, double hz = 100e3);
    // Binds the chip's scl, sda and sda_pull.
    void attach(chip &target);
    // For a driver that runs in an SC_THREAD, or in sc_main, where the adapter calls sc_start.
    tv_i2c_adapter adapter();

  private:
    void before_end_of_elaboration() override;
    void resolve();
    static bool hold(void *bus, bool scl_level, bool sda_level, double share);
    double hz_;
    std::deque<line> target_pulls_;
};

} // namespace tvsim

#include "tvsim/detail/systemc_chips.h"

#endif
