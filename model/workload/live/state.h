/* A live guest's state, and what its parts call in each other. */
#ifndef IRQSIM_WORKLOAD_LIVE_STATE_H
#define IRQSIM_WORKLOAD_LIVE_STATE_H

#include "path/path.h"
#include "qemu-bridge/launch/qemu_cpu.h"
#include "workload/guest.h"
#include "workload/live/uart.h"
#include "workload/live/watch.h"

enum {
    MAX_DEPTH = BUFFERS - 1, /* one buffer is for QEMU to fill meanwhile */
};

/* Records that QEMU has written, and how far the core has got with them. */
struct batch {
    unsigned buffer;
    uint32_t count;
    uint32_t given; /* to the job so far; a halt adds more */
    bool masked;
    bool unfinished; /* the job was interrupted */
    uint64_t resume_pc;
    struct op lead; /* time before them that no record holds */
    struct path path;
};

enum phase {
    PHASE_OFF,
    PHASE_AWAIT,  /* the next stop is not known yet */
    PHASE_BATCH,  /* the core is on its way to the stop, and can still be interrupted */
    PHASE_ACCESS, /* it has got there, and the trace has been told what it needs to know first */
    PHASE_FINISH, /* the stop's action is being carried out */
};

struct vcpu {
    unsigned index;
    enum phase phase;
    struct qemu_cpu *qemu;
    struct area *area;
    struct stop stop;
    bool answered;      /* QEMU has been let go on before the core has reached the stop */
    bool starts_masked; /* the next batch */
    bool enters_vector; /* likewise */
    unsigned depth;     /* the batches under the top one wait for an ERET to their pc */
    struct batch batches[MAX_DEPTH];
    struct guest_action access; /* of a STOP_READ or STOP_WRITE */
    uint64_t result;            /* of one that does not leave the guest, or of a call */
    struct op pause;            /* what the core does that is not the guest's records */
    struct job pause_job;
    bool pauses; /* the last action was that */
    uint64_t pass_start_ps;
    struct watch watch;
};

struct live {
    struct guest guest;
    const struct scenario *scenario;
    const struct scenario_vm *vm;
    struct recorder *recorder; /* or NULL */
    struct shared_memory *memory;
    const struct space *space;
    unsigned vcpu_count;
    bool powered_off;
    struct uart uart;
    struct vcpu vcpus[MAX_CPUS];
};

/* flow.c: QEMU's stops and batches, and the interrupts that cut them. */
bool flow_start(struct live *live, struct vcpu *vcpu, uint64_t entry, uint64_t argument,
                struct fault *fault);
void flow_power_off(struct vcpu *vcpu);
bool flow_await(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                struct fault *fault);
bool flow_resume(struct vcpu *vcpu, uint64_t value, uint64_t now_ps, struct fault *fault);

/* Has the core pass the time with OP_STALL, or with OP_COMPUTE until an interrupt. */
void flow_pause(struct vcpu *vcpu, enum op_kind kind, uint64_t time_ps,
                struct guest_action *action);

/* Gives the next action on the way to the stop, or leaves PHASE_BATCH when there is none. */
bool flow_advance(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                  struct guest_action *action, struct fault *fault);

/* address_map.c: what a stop's address is in the model. False if it is nothing. */
bool address_decode(const struct live *live, const struct stop *stop,
                    struct register_access *access);

/* firmware.c: carries out a PSCI call, and leaves its result in the vCPU. */
bool firmware_call(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                   struct fault *fault);

/* diagnose.c: each fills in the fault and returns false. All but the last need the frame. */
bool diagnose_trap(const struct live *live, const struct vcpu *vcpu, struct fault *fault);
bool diagnose_hang(const struct live *live, const struct vcpu *vcpu, const char *what,
                   struct fault *fault);
bool diagnose_access(const struct live *live, const struct vcpu *vcpu, struct fault *fault);

/* For a fault of QEMU itself. */
void diagnose_add_last_pc(const struct live *live, const struct vcpu *vcpu, struct fault *fault);

#endif
