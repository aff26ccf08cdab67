/* A trial is the conditions of one run, and an experiment is a plan under them. */
#ifndef IRQSIM_EXPLORE_DESIGN_TRIAL_H
#define IRQSIM_EXPLORE_DESIGN_TRIAL_H

#include "explore/design/plan.h"
#include "explore/runner/point.h"

/* Has no padding. */
struct trial {
    uint64_t seed;
    uint64_t duration_ns;
    uint64_t warmup_ns;
    uint64_t storm_period_ns[MAX_VMS];
    uint32_t storming[MAX_VMS]; /* the interrupts that fire at that period throughout */
    uint16_t storms_in_turn;    /* 1: the pl lines among those fire as a group, so none starves */
    uint16_t shifts_phases;     /* 1: each periodic source starts where the seed puts it */
    uint32_t idle_vms;          /* a set, as is the next */
    uint32_t without_background;
    uint32_t deadline_margin_ppm; /* every deadline comes this much sooner */
};

struct experiment {
    struct plan plan;
    struct trial trial;
};

/* The scenario as it is written. */
struct trial trial_as_written(const struct scenario *scenario);

bool trial_has_storm(const struct trial *trial);

/* The interrupts of a VM that its own work raises. They have no phase, and cannot storm. */
uint32_t raised_by_work(const struct work *work);

/* Sets a scenario up for the experiment that is given as the probe's settings. */
extern const struct probe experiment_probe;
json_t *experiment_settings(const struct experiment *experiment);

#endif
