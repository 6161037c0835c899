// A Verilated core that writes its coverage counts into $TVSIM_COVERAGE when it ends. For `make coverage` alone.
#ifndef TVSIM_COVERED_CORE_H
#define TVSIM_COVERED_CORE_H

#include <cstdlib>
#include <string>
#include <unistd.h>

#include "verilated_cov.h"
#include "verilated_save.h"

template <typename Top> class Covered : public Top
{
  public:
    using Top::Top;

    ~Covered() override
    {
        const char *folder = std::getenv("TVSIM_COVERAGE");
        if (!folder) return;
        std::string name = std::string(folder) + "/XXXXXX";
        close(mkstemp(name.data()));
        this->contextp()->coveragep()->forcePerInstance(true);
        this->contextp()->coveragep()->write(name.c_str());
    }

    // Registers start at random, and their way into the first reset is no toggle.
    void eval()
    {
        Top::eval();
        if (!started && this->clk) this->contextp()->coveragep()->zero();
        started = started || this->clk;
    }

    // Verilator refuses --savable with coverage. A flattened core's state is its root's members, less the pointers.
    char *state() const
    {
        return reinterpret_cast<char *>(this->rootp) + sizeof(VerilatedModule);
    }
    size_t state_size() const
    {
        return static_cast<size_t>(reinterpret_cast<const char *>(&this->rootp->vlSymsp) - state());
    }

  private:
    bool started = false;
};

template <typename Top> void operator<<(VerilatedSerialize &to, Covered<Top> &core)
{
    to.write(core.state(), core.state_size());
}

template <typename Top> void operator>>(VerilatedDeserialize &from, Covered<Top> &core)
{
    from.read(core.state(), core.state_size());
}

#endif
