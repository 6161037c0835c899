// A Verilated core that writes its coverage into $TVSIM_COVERAGE when it ends. For `make coverage` alone.
// Lines are Verilator's own counts. Its toggle counts would cost 80 us a clock, so the signals' storage is watched
// here.
#ifndef TVSIM_COVERED_CORE_H
#define TVSIM_COVERED_CORE_H

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <string>
#include <unistd.h>
#include <vector>

#include "verilated_cov.h"
#include "verilated_save.h"
#include "verilated_syms.h"

template <typename Top> class Covered : public Top
{
  public:
    Covered(VerilatedContext *context, const char *name) : Top(context, name)
    {
        for (const auto &[scope_name, scope] : *context->scopeNameMap()) {
            if (!scope->varsp() || std::strcmp(scope_name, "TOP") == 0) continue;
            for (const auto &[signal, variable] : *scope->varsp()) {
                if (variable.isParam() || variable.udims() != 0 || variable.vltype() > VLVT_WDATA) continue;
                const auto offset = static_cast<size_t>(static_cast<char *>(variable.datap()) - state());
                if (offset >= state_size()) continue; // a package's
                signals.push_back({std::string(scope_name) + "." + signal, offset, std::max(variable.elements(0), 1)});
                before.resize(std::max(before.size(), offset + variable.entSize()));
            }
        }
        rose = fell = before;
    }

    ~Covered() override
    {
        const char *folder = std::getenv("TVSIM_COVERAGE");
        if (!folder) return;
        std::string name = std::string(folder) + "/XXXXXX";
        close(mkstemp(name.data()));
        this->contextp()->coveragep()->write((name + ".lines").c_str());
        std::ofstream toggles(name + ".toggles");
        for (const Signal &signal : signals) {
            toggles << signal.name << ' ';
            for (int bit = 0; bit < signal.bits; bit++) {
                const size_t at = signal.offset + static_cast<size_t>(bit / 8);
                toggles << ((rose[at] & fell[at]) >> bit % 8 & 1);
            }
            toggles << '\n';
        }
    }

    // Looks after each rising edge. Registers start at random, and their way into the first reset is no toggle.
    void eval()
    {
        Top::eval();
        if (!this->clk) return;
        if (!started) std::memcpy(before.data(), state(), before.size());
        started = true;
        watch(state(), before.data(), rose.data(), fell.data(), before.size());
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
    void restore(VerilatedDeserialize &from)
    {
        from.read(state(), state_size());
        std::memcpy(before.data(), state(), before.size());
    }

  private:
    struct Signal {
        std::string name;
        size_t offset;
        int bits;
    };

    __attribute__((optimize("O3"), noinline)) static void watch(const char *__restrict now, char *__restrict last,
                                                                char *__restrict up, char *__restrict down, size_t size)
    {
        for (size_t i = 0; i < size; i++) {
            up[i] |= static_cast<char>(now[i] & ~last[i]);
            down[i] |= static_cast<char>(last[i] & ~now[i]);
            last[i] = now[i];
        }
    }

    bool started = false;
    std::vector<Signal> signals;
    std::vector<char> before, rose, fell;
};

template <typename Top> void operator<<(VerilatedSerialize &to, Covered<Top> &core)
{
    to.write(core.state(), core.state_size());
}

template <typename Top> void operator>>(VerilatedDeserialize &from, Covered<Top> &core)
{
    core.restore(from);
}

#endif
