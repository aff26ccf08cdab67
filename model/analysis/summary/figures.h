/* Shorthand for building figures as JSON, looking them up and showing them. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_FIGURES_H
#define IRQSIM_ANALYSIS_SUMMARY_FIGURES_H

#include "base/quantity.h"

#include <jansson.h>

/* 0 if the whole is. */
double share_of(double part, double whole);

json_t *json_rounded(double value, int decimals);

/* The object takes over the value. */
void put(json_t *object, const char *key, json_t *value);
void put_count(json_t *object, const char *key, uint64_t count);
void put_share(json_t *object, const char *key, double share);

/* Follows keys down from `json`. A missing value reads as NULL, 0 or "". The value belongs to the
 * JSON that it is in. */
#define AT(json, ...) value_at(json, __VA_ARGS__, NULL)
#define NUMBER_AT(json, ...) json_number_value(AT(json, __VA_ARGS__))
#define TEXT_AT(json, ...) text_or_empty(AT(json, __VA_ARGS__))
json_t *value_at(const json_t *json, const char *key, ...) __attribute__((sentinel));
const char *text_or_empty(const json_t *json);

/* Puts each number, string, truth value and null under `json` into `flat`, by its dotted path after
 * `prefix`, which may be NULL. */
void flatten(json_t *flat, const char *prefix, json_t *json);

/* For people. Use the result's `.text` as an argument. */
typedef struct quantity_text show_function(double value);
struct quantity_text show_time(double time_ns);
struct quantity_text show_count(double count);
struct quantity_text show_factor(double factor);

/* Only nothing shows as 0 %, and only the whole as 100 %. */
struct quantity_text show_share(double share);

/* A key of "by_mode" or "system_modes": "mode 2", "fail-safe", "mixed". */
struct quantity_text show_mode(const char *key);

/* A list of small numbers, as in "0-3, 6". */
struct quantity_text show_set(const json_t *list);

/* A summary's seed, and "300 ms, of which 20 ms are warm-up". Free them with g_free. */
char *show_seed(const json_t *summary);
char *show_span(const json_t *summary);

/* Every interrupt of every VM: for (struct irq_walk at = {.summary = s}; next_irq(&at);) */
struct irq_walk {
    const json_t *summary;
    const char *vm;
    const char *name;
    json_t *irq;
};
bool next_irq(struct irq_walk *at);

/* Whether handlers ran whose raises the events do not hold, as in a board's log. */
bool lacks_raises(const json_t *irq);

/* Whether any job had a deadline. */
bool has_deadlines(const json_t *summary);

/* The times of the job by which the critical VM is judged: its "execution_ns", "response_ns" and so
 * on. For a VM with no interrupts, any of them gives its background passes. */
json_t *critical_times(const json_t *summary, const char *key);

/* That job's interrupt, or NULL if it is background work. */
json_t *critical_irq(const json_t *summary);

/* "steering.control", or "steering's background work". Free it with g_free. */
char *critical_job_name(const json_t *summary);

#endif
