/* Programs the generator's lines and their storms, and sends the SGIs that have a time. */
#include "fabric.h"

static const struct generator_bus bus = {.write = fabric_write};

static struct {
    uint64_t origin_cycles;
    uint32_t storms_armed;
} lines[GENERATOR_LINES];

static uint64_t sgi_ticks[RTM_MAX_CPUS][RTM_FIRST_PPI];

static uint64_t sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t ticks_of_arrival(uint64_t time_ns)
{
    return arrivals_ticks(time_ns, bao_rtm.origin_ticks, bao_rtm.counter_hz);
}

/* A line holds one storm, so the next is armed when that has stopped. Returns when that is. */
static uint64_t arm_storms(const struct stimulus_line *line)
{
    uint32_t index = line->setup.line;
    while (lines[index].storms_armed < line->storm_count) {
        const struct generator_storm *next = &line->storms[lines[index].storms_armed];
        if (next != line->storms) {
            uint64_t free_ticks =
                bao_rtm.origin_ticks +
                el2_scale(next[-1].stop_cycles, bao_rtm.counter_hz, stimulus.generator_hz);
            if (el2_ticks() < free_ticks)
                return free_ticks;
        }
        generator_program_storm(bus, index, next, lines[index].origin_cycles);
        lines[index].storms_armed++;
    }
    return EL2_NEVER;
}

static uint64_t send_sgi(const struct stimulus_sgi *sgi, uint64_t *due_ticks)
{
    uint64_t now_ticks = el2_ticks();
    if (*due_ticks <= now_ticks) {
        uint64_t now_ns =
            el2_scale(now_ticks - bao_rtm.origin_ticks, 1000000000, bao_rtm.counter_hz);
        *due_ticks = ticks_of_arrival(arrivals_after(&sgi->arrivals, bao_cpu(), now_ns));
        vgic_inject(cpu()->vcpu, sgi->id, cpu()->vcpu->id);
    }
    return *due_ticks;
}

void machine_alarm(unsigned own)
{
    uint64_t next_ticks = EL2_NEVER;
    for (uint32_t i = 0; i < stimulus.line_count; i++)
        if (stimulus.lines[i].cpu == own)
            next_ticks = sooner(next_ticks, arm_storms(&stimulus.lines[i]));
    for (uint32_t i = 0; i < stimulus.sgi_count; i++) {
        const struct stimulus_sgi *sgi = &stimulus.sgis[i];
        if ((sgi->cpus >> own & 1) != 0)
            next_ticks = sooner(next_ticks, send_sgi(sgi, &sgi_ticks[own][sgi->id]));
    }
    el2_alarm_set(own, EL2_ALARM_MACHINE, sooner(next_ticks, fabric_advance()));
}

void machine_start(unsigned own, uint64_t origin_ticks)
{
    fabric_start();
    uint64_t origin_cycles = fabric_cycles_at(origin_ticks);
    for (uint32_t i = 0; i < stimulus.line_count; i++) {
        const struct stimulus_line *line = &stimulus.lines[i];
        if (line->cpu != own)
            continue;
        lines[line->setup.line].origin_cycles = origin_cycles;
        generator_put(bus, line->setup.line, GENERATOR_STORM_PERIOD, 0); /* from an earlier boot */
        generator_program(bus, &line->setup, origin_cycles);
    }
    for (uint32_t i = 0; i < stimulus.sgi_count; i++) {
        const struct stimulus_sgi *sgi = &stimulus.sgis[i];
        if ((sgi->cpus >> own & 1) != 0)
            sgi_ticks[own][sgi->id] = ticks_of_arrival(arrivals_first(&sgi->arrivals, own, 0));
    }
    machine_alarm(own);
}
