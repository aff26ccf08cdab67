/* Platform files: the parameters of a board, each with where its value comes from. */
#ifndef IRQSIM_SCENARIO_PLATFORM_FILE_H
#define IRQSIM_SCENARIO_PLATFORM_FILE_H

#include "base/fault.h"
#include "base/quantity.h"
#include "scenario/platform.h"

#include <stdio.h>

enum {
    PARAMETER_COUNT = sizeof(struct platform) / sizeof(uint64_t)
};

/* A row of the platform_*.def lists. */
struct parameter {
    const char *key;
    enum parameter_unit unit;
    uint64_t least;
    uint64_t most;
    const char *meaning;
    size_t offset;
};

extern const struct parameter platform_parameters[PARAMETER_COUNT];

/* The index of a key in platform_parameters, or -1. */
int parameter_index(const char *key);
uint64_t parameter_get(const struct platform *platform, size_t index);
void parameter_set(struct platform *platform, size_t index, uint64_t value);

/* A value as a file or `--set platform.KEY=` takes it. */
struct quantity_text parameter_text(size_t index, uint64_t value);

/* The reverse. The caller adds the place to the fault. */
bool parameter_parse(size_t index, const char *text, uint64_t *value, struct fault *fault);

/* Refuses values that are each within their limits but make no board together. */
bool platform_check(const struct platform *platform, struct fault *fault);

enum origin {
    ORIGIN_DOCUMENTED,
    ORIGIN_CALIBRATED,
    ORIGIN_ASSUMED,
};

struct provenance {
    enum origin origin;
    bool has_range; /* the parameter is free: calibration may move it from least to most */
    uint64_t least;
    uint64_t most;
    char *source; /* or NULL */
};

/* It owns its strings, which are GLib's. */
struct platform_file {
    char *name;
    char *description;
    struct platform values;
    struct provenance provenance[PARAMETER_COUNT];
};

/* "zcu104", or the path of a file, whose parameters replace those of zcu104. */
struct platform_file *platform_file_load(const char *name, struct fault *fault);

/* The same for text in memory. */
struct platform_file *platform_file_parse(const char *path, const char *text, size_t size_bytes,
                                          struct fault *fault);

/* How far the model is from one measurement that it was fitted to. */
struct residual {
    const char *figure;
    const char *unit; /* of the two values, such as "ns"; may be empty */
    double measured;
    double model;
};

/* Writes every parameter, and the residuals as a record that loading passes over. */
void platform_file_write(const struct platform_file *file, const struct residual *residuals,
                         size_t residual_count, FILE *stream);

void platform_file_free(struct platform_file *file);

#endif
