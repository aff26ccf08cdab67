#include "soc/generator/line.h"

#define NEVER UINT64_MAX
#define WIDE_REGISTER(line, name)                                                                  \
    ((uint64_t)LINE_REGISTER(line, name##_HI) << 32 | LINE_REGISTER(line, name##_LO))

static uint64_t later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static uint64_t sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static bool runs(const struct generator_line *line)
{
    return LINE_REGISTER(line, CONTROL) & GENERATOR_CONTROL_RUN;
}

bool generator_line_storms(const struct generator_line *line, uint64_t cycle)
{
    return LINE_REGISTER(line, STORM_PERIOD) && cycle >= WIDE_REGISTER(line, STORM_START) &&
           cycle < WIDE_REGISTER(line, STORM_STOP);
}

static uint64_t due_cycle(const struct generator_line *line)
{
    if (!runs(line))
        return NEVER;
    uint64_t late = LINE_REGISTER(line, SEED) * ((uint64_t)LINE_REGISTER(line, JITTER) + 1) >> 32;
    return WIDE_REGISTER(line, START) + late;
}

/* When the line itself could start its next period. */
static uint64_t ready_cycle(const struct generator_line *line)
{
    bool grouped = LINE_REGISTER(line, GROUP);
    if (line->burst_left || (grouped && line->claimed))
        return NEVER;
    uint64_t cycle = later(due_cycle(line), line->rested_cycle);
    return grouped && line->waiting ? later(cycle, line->impatient_cycle) : cycle;
}

/* When it does, with the storms as they stand in `cycle`. A storm lets periods pass unused. */
static uint64_t period_cycle(const struct generator *generator, const struct generator_line *line,
                             uint64_t cycle)
{
    if (generator_line_storms(line, cycle))
        return due_cycle(line);
    uint64_t ready = ready_cycle(line);
    for (uint32_t left = LINE_REGISTER(line, GROUP); left && ready != NEVER; left &= left - 1) {
        const struct generator_line *other = &generator->lines[generator_first_line(left)];
        if (runs(other) && !generator_line_storms(other, cycle))
            ready = later(ready, ready_cycle(other));
    }
    return ready;
}

static uint64_t next_cycle(const struct generator *generator, const struct generator_line *line)
{
    uint64_t first = generator->now_cycles + 1;
    uint64_t next = period_cycle(generator, line, first);
    if (line->low_cycle >= first)
        next = sooner(next, line->low_cycle);
    if (line->triggered)
        next = sooner(next, line->rested_cycle);
    if (generator_line_storms(line, first)) {
        next =
            sooner(next, line->burst_left ? first : later(line->storm_cycle, line->rested_cycle));
    } else {
        if (line->burst_left)
            next = sooner(next, later(line->burst_cycle, line->rested_cycle));
        if (LINE_REGISTER(line, STORM_PERIOD) && WIDE_REGISTER(line, STORM_START) > first)
            next = sooner(next, WIDE_REGISTER(line, STORM_START));
    }
    return later(next, first);
}

void generator_settle(struct generator *generator, uint32_t lines)
{
    for (uint32_t left = lines | generator->grouped; left; left &= left - 1) {
        unsigned index = generator_first_line(left);
        struct generator_line *line = &generator->lines[index];
        generator->outputs &= ~(1u << index);
        if (line->held || generator->now_cycles < line->low_cycle)
            generator->outputs |= 1u << index;
        line->next_cycle = next_cycle(generator, line);
    }
    generator->next_cycle = NEVER;
    for (uint32_t left = generator->used; left; left &= left - 1)
        generator->next_cycle =
            sooner(generator->next_cycle, generator->lines[generator_first_line(left)].next_cycle);
}

static uint32_t xorshift32(uint32_t state)
{
    state ^= state << 13;
    state ^= state >> 17;
    return state ^ state << 5;
}

/* A group's period counts from its last round, so a slow round is not made up for. */
static void start_period(struct generator_line *line, uint64_t cycle)
{
    bool grouped = LINE_REGISTER(line, GROUP);
    uint64_t period = WIDE_REGISTER(line, PERIOD);
    uint64_t start = (grouped ? cycle : WIDE_REGISTER(line, START)) + period;
    LINE_REGISTER(line, START_LO) = (uint32_t)start;
    LINE_REGISTER(line, START_HI) = (uint32_t)(start >> 32);
    LINE_REGISTER(line, SEED) = xorshift32(LINE_REGISTER(line, SEED));
    if (!period && !grouped)
        LINE_REGISTER(line, CONTROL) &= ~(uint32_t)GENERATOR_CONTROL_RUN;
}

static void raise_line(struct generator_line *line, uint64_t cycle)
{
    if (LINE_REGISTER(line, CONTROL) & GENERATOR_CONTROL_LEVEL)
        line->held = true;
    else
        line->low_cycle = cycle + GENERATOR_PULSE_CYCLES;
    line->rested_cycle = cycle + GENERATOR_SPACING_CYCLES;
    line->triggered = false;
    LINE_REGISTER(line, RAISES)++;
    LINE_REGISTER(line, RAISED_AT) = (uint32_t)cycle;
}

/* Returns whether the line fires. Causes that fall in one cycle make one raise. */
static bool step(struct generator_line *line, uint64_t cycle, bool starts_period)
{
    bool rested = cycle >= line->rested_cycle;
    bool fires = line->triggered && rested;
    if (generator_line_storms(line, cycle)) {
        line->burst_left = 0;
        if (rested && cycle >= line->storm_cycle) {
            line->storm_cycle = cycle + LINE_REGISTER(line, STORM_PERIOD);
            fires = true;
        }
    } else if (starts_period || (line->burst_left && rested && cycle >= line->burst_cycle)) {
        if (starts_period) {
            line->burst_left = (uint32_t)later(LINE_REGISTER(line, BURST), 1);
            line->waiting = LINE_REGISTER(line, GROUP);
            line->impatient_cycle = cycle + LINE_REGISTER(line, PATIENCE);
        }
        line->burst_left--;
        line->burst_cycle = cycle + LINE_REGISTER(line, GAP);
        fires = true;
    }
    if (starts_period)
        start_period(line, cycle);
    if (fires)
        raise_line(line, cycle);
    return fires;
}

uint64_t generator_next_cycle(const struct generator *generator)
{
    return generator->next_cycle;
}

uint32_t generator_advance(struct generator *generator, uint64_t cycle)
{
    generator->now_cycles = cycle;
    if (cycle < generator->next_cycle)
        return 0;

    /* Every line decides from the state before the cycle, as flip-flops do. */
    uint32_t awake = 0;
    uint32_t starting = 0;
    for (uint32_t left = generator->used; left; left &= left - 1) {
        unsigned index = generator_first_line(left);
        const struct generator_line *line = &generator->lines[index];
        if (line->next_cycle > cycle && !(generator->grouped >> index & 1))
            continue;
        awake |= 1u << index;
        if (cycle >= period_cycle(generator, line, cycle))
            starting |= 1u << index;
    }
    uint32_t fired = 0;
    for (uint32_t left = awake; left; left &= left - 1) {
        unsigned index = generator_first_line(left);
        if (step(&generator->lines[index], cycle, starting >> index & 1))
            fired |= 1u << index;
    }
    generator_settle(generator, awake);
    return fired;
}
