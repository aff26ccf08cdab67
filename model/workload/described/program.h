/* A described guest's code for one CPU: lists of actions, made before the run. */
#ifndef IRQSIM_WORKLOAD_DESCRIBED_PROGRAM_H
#define IRQSIM_WORKLOAD_DESCRIBED_PROGRAM_H

#include "path/path.h"
#include "workload/guest.h"
#include "workload/recorded/replays.h"

#include <glib.h>

/* What is known only when an action is given. */
enum operand {
    OPERAND_NONE,
    OPERAND_NEXT_RELEASE, /* of the timer whose ID the action holds */
    OPERAND_ACKNOWLEDGED, /* what GICC_IAR gave */
};

struct statement {
    struct guest_action action; /* an interrupt is taken before it, if it is `interruptible` */
    enum operand operand;
    struct path path; /* for GUEST_RUN */
};

/* What the programs of one CPU are made from. */
struct image {
    const struct platform *platform;
    const struct scenario_vm *vm;
    unsigned cpu;
    const struct space *space;
    uint64_t data_base;
    const uint64_t *buffer_addresses;
    struct replays *replays;
    struct routine vector;
    struct routine dispatch;
    struct routine leave;
};

/* A program is a GArray of statements, which owns their paths. */
GArray *program_new(void);

/* The pointer is valid until the next statement is added. */
struct statement *program_add(GArray *program, struct guest_action action);
struct statement *program_write(GArray *program, enum device device, uint32_t offset,
                                uint64_t value);
struct path *program_run(GArray *program, const struct image *image);

/* Sends one of the VM's SGIs to a set of physical CPUs. */
struct statement *program_send_sgi(GArray *program, const struct image *image, unsigned id,
                                   unsigned cpus);

bool program_add_work(GArray *program, const struct image *image, const struct work *work,
                      struct fault *fault);

#endif
