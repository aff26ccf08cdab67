/* The programs of a described guest's CPU: what a bare-metal runtime puts round the work. */
#ifndef IRQSIM_WORKLOAD_DESCRIBED_RUNTIME_H
#define IRQSIM_WORKLOAD_DESCRIBED_RUNTIME_H

#include "workload/described/program.h"

/* It owns the programs. */
struct runtime {
    GArray *start;
    GArray *background; /* for ever */
    GArray *vector;     /* up to the read of GICC_IAR */
    GArray *spurious;   /* this and each handler: from there to the return */
    GArray *handlers[MAX_VM_IRQS];
};

/* Sets the image's routines. */
void runtime_place(struct image *image, struct layout *layout);

/* The runtime is to be freed, also after a failure. */
bool runtime_build(struct runtime *runtime, const struct image *image, struct fault *fault);
void runtime_free(struct runtime *runtime);

#endif
