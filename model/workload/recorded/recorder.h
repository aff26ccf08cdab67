/* Keeps the first whole run, after the warm-up, of each handler of a live guest, and one pass of
 * its background. The guest tells it what each CPU does, in program order. */
#ifndef IRQSIM_WORKLOAD_RECORDER_H
#define IRQSIM_WORKLOAD_RECORDER_H

#include "scenario/scenario.h"
#include "workload/recorded/recording.h"

struct recorder;

/* The scenario outlives it. */
struct recorder *recorder_create(const struct scenario *scenario, const struct scenario_vm *vm);
void recorder_destroy(struct recorder *recorder);
const struct scenario_vm *recorder_vm(const struct recorder *recorder);

void recorder_add(struct recorder *recorder, unsigned vcpu, const uint64_t *records, size_t count);
void recorder_enter(struct recorder *recorder, unsigned vcpu, unsigned id, uint64_t now_ps);
void recorder_exit(struct recorder *recorder, unsigned vcpu, unsigned id);
void recorder_pass(struct recorder *recorder, unsigned vcpu, uint64_t now_ps);

/* Whether going on can add nothing. */
bool recorder_is_done(const struct recorder *recorder);

/* What it has, which it goes on owning; or NULL if that is nothing, or too much. */
const struct recording *recorder_result(const struct recorder *recorder, struct fault *fault);

#endif
