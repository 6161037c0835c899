// core.h and ports.inc come from scripts/join-verilated.sh.
#include "tb/bench/device/verilated_core.h"

#include <algorithm>
#include <cstring>

#include "core.h"
#include "verilated_save.h"
#include "verilated_syms.h"

namespace
{

enum Direction { INPUT, OUTPUT };

struct Context : VerilatedContext {
    Context()
    {
        threads(1);
        randReset(2);
        randSeed(1);
    }
};

struct Instance {
    Context context;
    Core core{&context, ""};
};

Core &core_of(void *instance)
{
    return static_cast<Instance *>(instance)->core;
}

struct MemoryWriter : VerilatedSerialize {
    uint8_t *to = nullptr;
    size_t size = 0;
    void flush() override
    {
        if (to) std::copy(m_bufp, m_cp, to + size);
        size += static_cast<size_t>(m_cp - m_bufp);
        m_cp = m_bufp;
    }
};

struct MemoryReader : VerilatedDeserialize {
    const uint8_t *from = nullptr, *end = nullptr;
    void fill() override
    {
        const size_t kept = m_endp ? static_cast<size_t>(m_endp - m_cp) : 0;
        const size_t fresh = std::min(bufferSize() - kept, static_cast<size_t>(end - from));
        std::memmove(m_bufp, m_cp, kept);
        std::memcpy(m_bufp + kept, from, fresh);
        from += fresh;
        m_cp = m_bufp;
        m_endp = m_bufp + bufferSize();
    }
};

inline void tick(Core &core)
{
    core.clk = 0;
    core.eval();
    core.clk = 1;
    core.eval();
}

template <typename Port> inline void feed(const tv_core_feed *feeds, int count, int clock)
{
    for (const tv_core_feed *it = feeds; it != feeds + count; ++it)
        *static_cast<Port *>(it->port) = static_cast<Port>(it->samples[clock * it->stride] & it->mask);
}

// A one-bit port is a level; a wider one is two's complement.
template <int Bits> inline int16_t sample_of(unsigned value)
{
    constexpr unsigned sign = Bits == 1 ? 0 : 1U << (Bits - 1);
    return static_cast<int16_t>((value ^ sign) - sign);
}

template <bool ReadOutputs> void run(void *instance, int clocks, const tv_core_plan *plan)
{
    Core &core = core_of(instance);
    for (int clock = 0; clock < clocks; clock++) {
        feed<uint8_t>(plan->narrow, plan->narrow_count, clock);
        feed<uint16_t>(plan->wide, plan->wide_count, clock);
        tick(core);
        int16_t *const *output = plan->outputs;
#define TV_PORT(name, bits, direction) \
    if (ReadOutputs && (direction) == OUTPUT) (*output)[clock] = sample_of<(bits)>(core.name); \
    ++output;
#include "ports.inc"
#undef TV_PORT
    }
}

void *create(tv_core_port *ports, int *port_count)
{
    auto *instance = new Instance;
    *port_count = 0;
#define TV_PORT(name, bits, direction) \
    ports[(*port_count)++] = {#name, (bits), (direction) == OUTPUT, &instance->core.name};
#include "ports.inc" // NOLINT(readability-duplicate-include)
#undef TV_PORT
    return instance;
}

void destroy(void *instance)
{
    // Verilator's scopes sign off from the thread's context, which may be another core's by now.
    Verilated::threadContextp(&static_cast<Instance *>(instance)->context);
    delete static_cast<Instance *>(instance);
}

void reset(void *instance)
{
    Core &core = core_of(instance);
    core.rst = 1;
    tick(core);
    core.rst = 0;
}

size_t save(void *instance, void *state)
{
    MemoryWriter writer;
    writer.to = static_cast<uint8_t *>(state);
    writer << core_of(instance);
    writer.flush();
    return writer.size;
}

void restore(void *instance, const void *state, size_t size)
{
    MemoryReader reader;
    reader.from = static_cast<const uint8_t *>(state);
    reader.end = reader.from + size;
    reader >> core_of(instance);
}

void visit_signals(void *instance, tv_core_signal_visitor *visit, void *context)
{
    for (const auto &[scope_name, scope] : *static_cast<Instance *>(instance)->context.scopeNameMap()) {
        if (!scope->varsp() || std::strcmp(scope_name, "TOP") == 0) continue;
        for (const auto &[name, variable] : *scope->varsp())
            if (!variable.isParam() && variable.udims() == 0 && variable.vltype() <= VLVT_WDATA)
                visit(context, scope_name, name, std::max(variable.elements(0), 1), variable.datap());
    }
}

} // namespace

extern "C" const tv_core TV_CORE_SYMBOL = {create, destroy, reset, run<true>, run<false>, save, restore, visit_signals};
