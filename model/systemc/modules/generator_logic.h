/* What stands behind the generator's module: the twin, or the Verilog. Needs no SystemC. */
#ifndef IRQSIM_SYSTEMC_MODULES_GENERATOR_LOGIC_H
#define IRQSIM_SYSTEMC_MODULES_GENERATOR_LOGIC_H

#include "soc/generator/generator.h"

namespace irqsim
{

/* Each call means what its namesake in soc/generator/generator.h does. */
class generator_logic
{
public:
    virtual ~generator_logic() = default;
    virtual bool read(uint32_t offset, uint32_t &value) = 0;
    virtual bool write(uint32_t offset, uint32_t value) = 0;
    virtual uint64_t next_cycle() = 0;
    virtual uint32_t advance(uint64_t cycle) = 0;
    virtual uint32_t outputs() const = 0;
};

class generator_twin final : public generator_logic
{
public:
    generator_twin()
    {
        generator_reset(&state_);
    }

    bool read(uint32_t offset, uint32_t &value) override
    {
        return generator_read(&state_, offset, &value);
    }

    bool write(uint32_t offset, uint32_t value) override
    {
        return generator_write(&state_, offset, value);
    }

    uint64_t next_cycle() override
    {
        return generator_next_cycle(&state_);
    }

    uint32_t advance(uint64_t cycle) override
    {
        return generator_advance(&state_, cycle);
    }

    uint32_t outputs() const override
    {
        return state_.outputs;
    }

private:
    generator state_;
};

} // namespace irqsim

#endif
